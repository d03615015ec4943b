import { serve } from "bridge";
import main from "main";

export default () => serve(main);
