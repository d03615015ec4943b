import { findGlyph, type Font, grown } from "../../fonts/font";
import { GlyphWalker, type TextReader } from "../../fonts/text";
import type { Canvas } from "../canvas";
import { BackwardsReader } from "../lookup";
import type { Strip } from "./strip";

/** The position of one glyph in this many is noted, so that any column is quick to find. */
const LANDMARK = 32;

/** One line of text. It is never rendered whole: it takes two bytes a character. */
export class TextStrip implements Strip {
  // The glyph that is being drawn: the positions of its first column, of the spacing after it and of
  // the next glyph, and the font's column that is read first.
  #start = 0;
  #end = 0;
  #next = 0;
  #firstColumn = 0;
  #index = -1;
  /** -1 when reading from the end. */
  readonly #step: number;
  readonly #font: Font;
  /** In the order that they are read. */
  #glyphs: Uint16Array;
  #count = 0;
  #room: number;
  readonly #landmarks: number[] = [];
  #hidden: Uint16Array | undefined;
  width = 0;
  readonly height: number;
  readonly reader: TextReader;
  readonly column: ((position: number) => number) | undefined;

  /** It is empty until `reader` has read. */
  constructor(text: string, font: Font, fromEnd: boolean) {
    const { starts, spacing, columns } = font;
    this.height = font.height;
    this.#font = font;
    this.#step = fromEnd ? -1 : 1;
    this.#glyphs = new Uint16Array((this.#room = text.length));
    const take = (glyph: number): void => {
      const index = this.#count++;
      const start = index && this.width + spacing;
      if (index === this.#room) this.#room = (this.#glyphs = grown(this.#glyphs)).length;
      if (index % LANDMARK === 0) this.#landmarks.push(start);
      this.#glyphs[index] = glyph;
      this.width = start + starts[glyph + 1] - starts[glyph];
    };
    const find = (codePoint: number): number => findGlyph(font, codePoint);
    this.reader = new (fromEnd ? BackwardsReader : GlyphWalker)(text, find, take);
    if (font.bands > 1) return;
    this.column = (position) => {
      if (position >= this.#next || position < this.#start) this.findGlyph(position);
      if (position >= this.#end) return 0;
      return columns[this.#firstColumn + (position - this.#start) * this.#step];
    };
  }

  /** These glyphs keep their room, and are not drawn. */
  hide(glyphs: Uint16Array | undefined): void {
    this.#hidden = glyphs;
    this.#start = this.#end = this.#next = 0;
    this.#index = -1;
  }

  draw(position: number, count: number, canvas: Canvas, x: number, y: number): void {
    const end = position + count;
    const from = position > 0 ? position : 0;
    if (from >= end) return;
    if (from >= this.#next || from < this.#start) this.findGlyph(from);
    const { bands, columns, starts, spacing } = this.#font;
    const glyphs = this.#glyphs;
    const hidden = this.#hidden;
    const forwards = this.#step > 0;
    // The glyphs after the first are walked here, at a third of the cost of finding each.
    for (let index = this.#index, start = this.#start; index >= 0 && index < this.#count; index++) {
      const glyph = glyphs[index];
      const first = starts[glyph];
      const stop = start + starts[glyph + 1] - first;
      const near = start > from ? start : from;
      const far = stop < end ? stop : end;
      if (near < far && !(hidden && hidden.includes(glyph))) {
        const at = (first + (forwards ? near - start : stop - far)) * bands;
        const left = x + (forwards ? near - position : end - far);
        for (let band = 0; band < bands; band++)
          canvas.columns(left, y + 8 * band, columns, at + band, far - near, bands);
      }
      if ((start = stop + spacing) >= end) return;
    }
  }

  /** Past the end of the text it stops at the last glyph. */
  private findGlyph(position: number): void {
    if (position !== this.#next) this.jumpTowards(position);
    const { starts, spacing } = this.#font;
    while (position >= this.#next && this.#index + 1 < this.#count) {
      const glyph = this.#glyphs[++this.#index];
      const first = starts[glyph];
      const last = starts[glyph + 1] - 1;
      const start = (this.#start = this.#next);
      const end = start + last - first + 1;
      this.#end = this.#hidden?.includes(glyph) ? start : end;
      this.#next = end + spacing;
      this.#firstColumn = this.#step < 0 ? last : first;
      while (this.#index + 1 === this.#count && !this.reader.done) this.reader.read(1);
    }
  }

  private jumpTowards(position: number): void {
    const landmarks = this.#landmarks;
    const behind = position < this.#start;
    let landmark = behind ? 0 : (this.#index / LANDMARK) | 0;
    while (position >= landmarks[landmark + 1]) landmark++;
    if (!behind && landmark * LANDMARK <= this.#index) return;
    this.#index = landmark * LANDMARK - 1;
    this.#start = this.#next = landmarks[landmark] ?? 0;
  }
}
