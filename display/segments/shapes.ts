import { baseLetter } from "../../fonts/compose";
import { forEachGlyph } from "../../fonts/text";

/** The segments in the order of a DigitTarget's bits, 7 to 0. */
export const SEGMENTS = "PABCDEFG";
export const POINT_BIT = 0x80;
/** Marks, beside POINT_BIT, a cell whose point was typed as a colon. */
export const COLON_BIT = 0x100;
/** Tells a blank shape from none. */
const KNOWN_BIT = 0x200;

/**
 * Characters, and the segments that they light.    A
 * K, M, V, W and X can only be hinted at.       F   B
 *                                                 G
 *                                               E   C
 *                                                 D   P
 */
// prettier-ignore
const SHAPES: Readonly<Record<string, string>> = Object.freeze({
  "0OО": "ABCDEF", "1": "BC", "2Zz": "ABDEG", "3ЗзЭэ": "ABCDG", "4Чч": "BCFG", "5Ss$": "ACDFG",
  "6Бб": "ACDEFG", "7": "ABC", "8В": "ABCDEFG", "9g": "ABCDFG",
  "AА": "ABCEFG", "aа": "ABCDEG", "BbЬь": "CDEFG", "C([{С": "ADEF", "cс": "DEG", "Dd": "BCDEG",
  "EЕ€": "ADEFG", "eе": "ABDEFG", "Ff": "AEFG", "G": "ACDEF", "HXxНнХх": "BCEFG", "h": "CEFG",
  "Il|І": "EF", "iі": "E", "JЈ": "BCDE", "jј": "BCD", "Kk": "ACEFG", "L": "DEF", "Mm": "ACEG",
  "NПΩ": "ABCEF", "nп": "CEG", "oо": "CDEG", "PpРр": "ABEFG", "Qq": "ABCFG", "Rrг": "EG",
  "Г": "AEF", "Tt": "DEFG", "UV": "BCDEF", "uv": "CDE", "Ww": "BDFG", "YyУу": "BCDFG", "µ": "BEFG",
  " ": "", "-": "G", "_": "D", "¯~": "A", "=": "DG", "°*": "ABFG", "'`": "B", '"': "BF",
  ")]}": "ABCD", "/": "BEG", "\\": "CFG", "^": "ABF", "?": "ABEG", "!": "BP",
});

function bitsOf(segments: string): number {
  let bits = 0;
  for (const segment of segments) bits |= POINT_BIT >> SEGMENTS.indexOf(segment);
  return bits;
}

/** Three bars, which no character uses. */
const FALLBACK = bitsOf("ADG");

function findShape(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  if (".,:".includes(character)) return KNOWN_BIT | POINT_BIT | (character === ":" ? COLON_BIT : 0);
  for (const characters in SHAPES)
    if (characters.includes(character)) return KNOWN_BIT | bitsOf(SHAPES[characters]);
  const base = baseLetter(codePoint);
  return base === codePoint ? 0 : findShape(base);
}

/** By ASCII code, for numbers and as the quick way for most text. */
export const ASCII_SHAPES = new Uint16Array(128).map((_, code) => findShape(code));

/** A cell for each digit that `text` needs. A point or colon joins the cell before it if it can. */
export function layOutCells(text: string): Uint16Array {
  const cells: number[] = [];
  forEachGlyph(
    text,
    (codePoint) => ASCII_SHAPES[codePoint] ?? findShape(codePoint),
    (shape) => {
      const cell = shape ? shape & ~KNOWN_BIT : FALLBACK;
      const last = cells.length - 1;
      if ((cell & 0xff) === POINT_BIT && last >= 0 && !(cells[last] & POINT_BIT))
        cells[last] |= cell;
      else cells.push(cell);
    },
  );
  return new Uint16Array(cells);
}
