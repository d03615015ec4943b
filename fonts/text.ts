import { compose, isMark } from "./compose";
import { findStandIn, mayHaveStandIn } from "./stand-ins";

/** Soft hyphens, joiners, direction marks, byte-order marks, variation selectors, skin tones, tags. */
function isInvisible(code: number): boolean {
  if (code < 0x200b) return code === 0xad || code === 0x34f || code === 0x61c;
  return (
    code <= 0x200f ||
    (code >= 0x202a && code <= 0x202e) ||
    (code >= 0x2060 && code <= 0x206f) ||
    (code >= 0xfe00 && code <= 0xfe0f) ||
    code === 0xfeff ||
    (code >= 0x1f3fb && code <= 0x1f3ff) ||
    (code >= 0xe0000 && code <= 0xe0fff)
  );
}

/** A mark, or the second half of a surrogate pair: a text must not be cut just before one. */
export function continuesCharacter(code: number): boolean {
  return isMark(code) || (code >= 0xdc00 && code <= 0xdfff);
}

/** Gives 0 for a code point that has no glyph. */
export type FindGlyph = (codePoint: number) => number;
/** Gets 0, once, for a character that has neither a glyph nor a stand-in. */
export type VisitGlyph = (glyph: number, codePoint: number) => void;

export interface TextReader {
  readonly done: boolean;
  /** Reads on for about `effort`, where a plain ASCII character takes 1. Returns what it took. */
  read(effort: number): number;
}

// The effort of harder work.
const SEARCH = 2;
const JOIN = 3;
const STAND_IN = 10;

/** Turns text as people type it into glyphs, and can stop and go on at any character. */
export class GlyphWalker implements TextReader {
  done = false;
  /** Only the iterator walks a string in linear time on XS, and by code point on both engines. */
  readonly #characters: IterableIterator<string>;
  readonly #find: FindGlyph;
  readonly #visit: VisitGlyph;
  /** The last character, which an accent may yet join; or -1. */
  #held = -1;

  constructor(text: string, find: FindGlyph, visit: VisitGlyph) {
    this.#characters = text[Symbol.iterator]();
    this.#find = find;
    this.#visit = visit;
  }

  read(effort: number): number {
    const find = this.#find;
    const visit = this.#visit;
    let held = this.#held;
    let spent = 0;
    for (const character of this.#characters) {
      const code = character.codePointAt(0)!;
      const joined = code >= 0x300 && held >= 0 && isMark(code) ? compose(held, code) : -1;
      if (joined >= 0) spent += JOIN;
      if (joined > 0) held = joined;
      else if (code < 0xad || !isInvisible(code)) {
        const glyph = held >= 0 && held < 0x7f ? find(held) : 0;
        if (glyph) visit(glyph, held);
        else spent += this.#lookHarder(held);
        held = code;
      }
      if (++spent < effort) continue;
      this.#held = held;
      return spent;
    }
    this.#held = -1;
    this.done = true;
    return spent + this.#lookHarder(held);
  }

  #lookHarder(code: number): number {
    if (code < 0) return 0;
    const glyph = this.#find(code);
    if (glyph) this.#visit(glyph, code);
    // An accent that joins nothing is left off, as one is from a letter that the font lacks.
    if (glyph || isMark(code)) return SEARCH;
    if (!mayHaveStandIn(code)) {
      this.#visit(0, code);
      return SEARCH + 1;
    }
    const standIn = findStandIn(code, this.#find);
    if (!standIn.length) this.#visit(0, code);
    for (let at = 0; at < standIn.length; at++) this.#visit(this.#find(standIn[at]), standIn[at]);
    return STAND_IN + SEARCH * standIn.length;
  }
}

/** Walks a whole text at once. */
export function forEachGlyph(text: string, find: FindGlyph, visit: VisitGlyph): void {
  new GlyphWalker(text, find, visit).read(Infinity);
}

/** The code point of a text that is one character, with any accents joined to it; otherwise 0. */
export function oneCharacter(text: string): number {
  const codes: number[] = [];
  forEachGlyph(
    text,
    () => 1,
    (_, code) => codes.push(code),
  );
  return codes.length === 1 ? codes[0] : 0;
}
