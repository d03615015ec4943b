import { bandsFor, buildFont, type Glyphs } from "./build";
import type { Font } from "./font";

/**
 * What `faceplate font` writes. Each line holds whole glyphs, six bits to a character and lowest
 * bit first: a code point, a width, then each column from the top down.
 */
export interface PackedFont {
  readonly height: number;
  readonly spacing: number;
  readonly glyphs: readonly string[];
}

export const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
export const CODE_POINT_BITS = 21;
export const WIDTH_BITS = 8;

function unpackLine(line: string, height: number, glyphs: Glyphs): void {
  const bands = bandsFor(height);
  let at = 0;
  let held = 0;
  let heldBits = 0;
  const take = (bits: number): number => {
    for (; heldBits < bits; heldBits += 6) {
      const six = ALPHABET.indexOf(line[at++]);
      if (six < 0)
        throw new SyntaxError(`font line "${line}" is damaged; run faceplate font again`);
      held |= six << heldBits;
    }
    const value = held & ((1 << bits) - 1);
    held >>= bits;
    heldBits -= bits;
    return value;
  };
  while (at < line.length) {
    const codePoint = take(CODE_POINT_BITS);
    const columns = new Uint8Array(take(WIDTH_BITS) * bands);
    for (let byte = 0; byte < columns.length; byte++)
      columns[byte] = take(Math.min(8, height - 8 * (byte % bands)));
    glyphs.set(codePoint, columns);
  }
}

/** Called by the modules that `faceplate font` writes. */
export function unpackFont(packed: PackedFont): Font {
  const glyphs: Glyphs = new Map();
  for (const line of packed.glyphs) unpackLine(line, packed.height, glyphs);
  return buildFont(glyphs, packed.height, packed.spacing);
}
