import { NARROW } from "./art/narrow";
import { createFont } from "./draw";

/** Fits `12:34:56` on 32 columns. */
export const narrowDigits = createFont(NARROW);
