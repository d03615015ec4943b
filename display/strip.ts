import Timer from "timer";
import { type Font, layOutText } from "../fonts/font";
import type { Canvas } from "./canvas";

/** What a zone shows, read a column at a time from its leading end. */
export interface Strip {
  /** It may grow, but stays ahead of the columns that have been drawn. */
  readonly width: number;
  readonly height: number;
  /** Draws into a dark column of `canvas`. A `position` past the end draws nothing. */
  draw(position: number, canvas: Canvas, x: number, y: number): void;
  close?(): void;
}

export function bitmapStrip(bitmap: Canvas, fromEnd: boolean): Strip {
  const { width, height } = bitmap;
  return {
    width,
    height,
    draw(position, canvas, x, y) {
      canvas.copy(bitmap, fromEnd ? width - 1 - position : position, 0, 1, height, x, y);
    },
  };
}

/** Looking this many characters up takes about as long as a few frames. */
const PIECE = 24;

/** An accent, or the second half of a surrogate pair. */
function continuesCharacter(code: number): boolean {
  if (code < 0x370) return code >= 0x300;
  return code === 0x3099 || code === 0x309a || (code >= 0xdc00 && code <= 0xdfff);
}

/**
 * Text is never rendered whole: it takes two bytes a character. A long text is looked up a piece at
 * a time, in callbacks of its own, so that neither `show()` nor a frame has to wait for it.
 */
export class TextStrip implements Strip {
  width = 0;
  readonly height: number;
  readonly #font: Font;
  /** -1 when reading from the end. */
  readonly #step: number;
  /** What has not been looked up yet. */
  #rest: string;
  #timer: Timer | undefined;
  /** In the order that they are read. */
  #glyphs: Uint16Array;
  #count = 0;
  // The glyph that is being drawn: the positions of its first column, of the spacing after it and of
  // the next glyph, and the font's column that is read first.
  #index = -1;
  #start = 0;
  #end = 0;
  #next = 0;
  #firstColumn = 0;

  /** More than `wanted` columns are ready at once, if the text has them. */
  constructor(text: string, font: Font, fromEnd: boolean, wanted: number) {
    this.height = font.height;
    this.#font = font;
    this.#step = fromEnd ? -1 : 1;
    this.#rest = text;
    this.#glyphs = new Uint16Array(text.length);
    while (this.#rest && this.width <= wanted) this.#lookUpPiece();
    if (this.#rest) this.#timer = Timer.repeat(() => this.#lookUpPiece(), 1);
  }

  draw(position: number, canvas: Canvas, x: number, y: number): void {
    if (position >= this.#next || position < this.#start) this.#findGlyph(position);
    if (position >= this.#end) return;
    const font = this.#font;
    const at = (this.#firstColumn + (position - this.#start) * this.#step) * font.bands;
    let band = 0;
    do canvas.column(x, y + 8 * band, font.columns[at + band]);
    while (++band < font.bands);
  }

  close(): void {
    if (this.#timer) Timer.clear(this.#timer);
    this.#timer = undefined;
  }

  /** Past the end of the text it stops at the last glyph. */
  #findGlyph(position: number): void {
    if (position < this.#start) {
      this.#index = -1;
      this.#next = 0;
    }
    const { starts, spacing } = this.#font;
    while (position >= this.#next && this.#index + 1 < this.#count) {
      const glyph = this.#glyphs[++this.#index];
      this.#start = this.#next;
      this.#end = this.#start + starts[glyph + 1] - starts[glyph];
      this.#next = this.#end + spacing;
      this.#firstColumn = this.#step < 0 ? starts[glyph + 1] - 1 : starts[glyph];
      while (this.#rest && this.#index + 1 === this.#count) this.#lookUpPiece();
    }
  }

  #lookUpPiece(): void {
    const rest = this.#rest;
    const fromEnd = this.#step < 0;
    let cut = fromEnd ? Math.max(0, rest.length - PIECE) : PIECE;
    while (cut && continuesCharacter(rest.charCodeAt(cut))) cut += this.#step;
    this.#rest = fromEnd ? rest.slice(0, cut) : rest.slice(cut);
    if (!this.#rest) this.close();

    const { glyphs, width } = layOutText(
      fromEnd ? rest.slice(cut) : rest.slice(0, cut),
      this.#font,
    );
    if (!width) return;
    const count = this.#count + glyphs.length;
    if (count > this.#glyphs.length) {
      // A stand-in, such as "..." for an ellipsis, took more glyphs than it had characters.
      const full = this.#glyphs;
      this.#glyphs = new Uint16Array(count + this.#rest.length);
      this.#glyphs.set(full);
    }
    this.#glyphs.set(fromEnd ? glyphs.reverse() : glyphs, this.#count);
    this.width += this.#count ? this.#font.spacing + width : width;
    this.#count = count;
  }
}
