// The manifest preloads these through this file. In a module that it names directly, XS allocates
// each time that a string literal is evaluated.
import "./code-b";
import "./data-line";
import "./health";
import "./io";
import "./pacer";
import "./refresh";
import "./resources";
import "./settings";
