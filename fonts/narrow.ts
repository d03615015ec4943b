import { NARROW, NARROW_LETTERS } from "./art/narrow";
import { createFont, extendFont } from "./draw";
import { standardFont } from "./standard";

/** Fits `12:34:56` on 32 columns. */
export const narrowDigits = createFont(NARROW);

/** `standardFont`, with digits and unaccented Latin letters that are mostly three columns wide. */
export const narrowFont = extendFont(standardFont, NARROW + NARROW_LETTERS);
