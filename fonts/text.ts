import { compose } from "./compose";

/** What to show for any of the characters on the left that a font lacks. */
const STAND_INS: readonly (readonly string[])[] = Object.freeze(
  [
    ["\t\n\v\f\r\u0085\u00a0\u2028\u2029\u202f\u205f\u3000", " "],
    ["\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a", " "],
    ["‘’‛′ʼʻ", "'"],
    ["“”„‟″", '"'],
    ["‚", ","],
    ["‹", "<"],
    ["›", ">"],
    ["‐‑‒–—―−", "-"],
    ["⁄∕", "/"],
    ["…", "..."],
    ["℃", "°C"],
    ["℉", "°F"],
    ["˚º", "°"],
    // Look-alikes: micro and mu, ohm and omega, then the kelvin and ångström signs.
    ["\u00b5", "\u03bc"],
    ["\u03bc", "\u00b5"],
    ["\u2126", "\u03a9"],
    ["\u03a9", "\u2126"],
    ["\u212a", "K"],
    ["\u212b", "\u00c5"],
  ].map((row) => Object.freeze(row)),
);

/** Soft hyphens, joiners, direction marks, byte-order marks, variation selectors and tags. */
function isInvisible(code: number): boolean {
  if (code < 0x200b) return code === 0xad || code === 0x34f || code === 0x61c;
  return (
    code <= 0x200f ||
    (code >= 0x202a && code <= 0x202e) ||
    (code >= 0x2060 && code <= 0x206f) ||
    (code >= 0xfe00 && code <= 0xfe0f) ||
    code === 0xfeff ||
    (code >= 0xe0000 && code <= 0xe0fff)
  );
}

/** Visits each visible character, with its accents joined to it. */
export function forEachCharacter(text: string, visit: (codePoint: number) => void): void {
  let held = -1;
  // Only the iterator walks a string in linear time on XS, and by code point on both engines.
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (isInvisible(code)) continue;
    const joined = held < 0 ? 0 : compose(held, code);
    if (!joined && held >= 0) visit(held);
    held = joined || code;
  }
  if (held >= 0) visit(held);
}

/**
 * Turns text as people type it into glyphs. `find` gives 0 for a code point that it lacks; if no
 * stand-in serves either, `visit` gets that 0, once.
 */
export function forEachGlyph(
  text: string,
  find: (codePoint: number) => number,
  visit: (glyph: number, codePoint: number) => void,
): void {
  forEachCharacter(text, (codePoint) => {
    const glyph = find(codePoint);
    const standIn = glyph ? undefined : findStandIn(codePoint, find);
    if (standIn) standIn.forEach((code) => visit(find(code), code));
    else visit(glyph, codePoint);
  });
}

function findStandIn(codePoint: number, find: (codePoint: number) => number): number[] | undefined {
  const character = String.fromCodePoint(codePoint);
  const row = STAND_INS.find((candidate) => candidate[0].includes(character));
  if (!row) return undefined;
  const codes = Array.from(row[1], (part) => part.codePointAt(0)!);
  return codes.every(find) ? codes : undefined;
}
