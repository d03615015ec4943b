/**
 * The fonts of Adafruit GFX. A GFXfont names its bitmap, its glyphs, and the first and last codes.
 * A glyph is an offset into the bitmap, a width, a height, an advance, and its top left corner from
 * the baseline. Its rows follow each other with no padding, from the highest bit.
 */
import { InputError } from "../../host-sim/errors/input-error";
import type { ArrayChoice } from "./array";
import type { Bdf, BdfGlyph } from "./bdf";
import { bareCode, type CArray, openingComments, valueOf } from "./c-source";

const FONT = /\bGFXfont\s+(?:PROGMEM\s+)?(\w+)[\w\s]*=\s*\{([^{}]*)\}/g;
const GLYPHS = /\bGFXglyph\s+(?:PROGMEM\s+)?(\w+)\s*\[[^\]]*\][\w\s]*=\s*\{([^;]*)\}\s*;/g;

const fieldsOf = (list: string): string[] =>
  list.split(",").map((field) => field.replace(/\([^)]*\)/g, "").trim());

const signed = (word: string): number =>
  word.startsWith("-") ? -valueOf(word.slice(1).trim()) : valueOf(word);

function glyphOf(encoding: number, fields: number[], bitmap: number[]): BdfGlyph {
  const [offset, width, height, advance, left, top] = fields;
  const bit = (at: number): number => (bitmap[offset + (at >> 3)] >> (7 - (at & 7))) & 1;
  const rows = Array.from({ length: height }, (_, y) => {
    const bits = Array.from({ length: width }, (_, x) => bit(y * width + x)).join("");
    return bits.replace(/.{1,4}/g, (four) => parseInt(four.padEnd(4, "0"), 2).toString(16));
  });
  return { encoding, advance, width, left, bottom: -top - height, rows };
}

/** Nothing if the file holds no font of this kind. */
export function readGfxFont(
  text: string,
  arrays: CArray[],
  file: string,
  choice: ArrayChoice,
): Bdf | undefined {
  const code = bareCode(text);
  if (!/\bGFXglyph\b/.test(code)) return undefined;
  const refuse = (problem: string): never => {
    throw new InputError(`${file} ${problem}`);
  };
  const fonts = [...code.matchAll(FONT)];
  if (!fonts.length) refuse("has glyphs for Adafruit GFX, but no GFXfont. Copy all of the file");
  if (choice.doubleHeight) refuse("is an Adafruit GFX font, which needs no --double-height");
  const chosen = fonts.filter(([, name]) => choice.array?.includes(name) ?? true);
  if (chosen.length !== 1)
    refuse(`has the fonts ${fonts.map(([, name]) => name).join(", ")}. Choose one with --array`);

  const [, name, description] = chosen[0];
  const [bitmapName, tableName, ...range] = fieldsOf(description);
  const [first, last] = range.map(valueOf);
  if (!(first <= last)) refuse(`gives ${name} no first and last code. Write them as numbers`);
  const lacks = (what: string): never => refuse(`lacks ${what}, of ${name}. Copy all of the file`);
  const bitmap = arrays.find((array) => array.name === bitmapName)?.bytes() ?? lacks(bitmapName);
  const table = [...code.matchAll(GLYPHS)].find((it) => it[1] === tableName) ?? lacks(tableName);
  const entries = [...table[2].matchAll(/\{([^{}]*)\}/g)].slice(0, last - first + 1);
  const glyphs = entries.map(([, entry], index) => {
    const fields = fieldsOf(entry).filter(Boolean).map(signed);
    const [offset, width, height] = fields;
    const isSound =
      fields.length === 6 && fields.every((it, at) => (at ? Math.abs(it) < 256 : it >= 0));
    if (!isSound || Math.min(width, height) < 0 || offset + (width * height) / 8 > bitmap.length)
      refuse(
        `has a bad glyph for character ${first + index}. It needs six numbers that fit ${bitmapName}`,
      );
    return glyphOf(first + index, fields, bitmap);
  });

  const isShort = glyphs.length <= last - first;
  const warnings = isShort
    ? [`${tableName} has ${glyphs.length} glyphs, but ${name} says ${last - first + 1}`]
    : [];
  const properties = new Map([
    ["FONT", name],
    ["CHARSET_REGISTRY", "ISO10646"],
    ["CHARSET_ENCODING", "1"],
  ]);
  // It states a distance between lines but no height, so its ink gives that.
  const comments = openingComments(text);
  return { properties, comments, ascent: 0, descent: 0, glyphs, spacing: 0, warnings };
}
