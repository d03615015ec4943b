import { ASCII } from "./art/ascii";
import { CYRILLIC } from "./art/cyrillic";
import { GREEK } from "./art/greek";
import { ICONS } from "./art/icons";
import { LATIN_1 } from "./art/latin-1";
import { LATIN_EXTENDED } from "./art/latin-extended";
import { SYMBOLS } from "./art/symbols";
import { createFont } from "./draw";

/** Proportional and 8 rows high, with digits of equal width, and icons. */
export const standardFont = createFont(
  ASCII + LATIN_1 + LATIN_EXTENDED + GREEK + CYRILLIC + SYMBOLS + ICONS,
);
