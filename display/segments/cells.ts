import { grown } from "../../fonts/font";
import { isPicture } from "../../fonts/stand-ins";
import { forEachGlyph, GlyphWalker } from "../../fonts/text";
import { FALLBACK, PER_CENT_START, POINT_BIT, type Shapes } from "./shapes";

// A cell is what one digit shows: its segments in the low byte, and these.
/** Its point was typed as a colon. */
const COLON = 0x100;
export const SHAPE_BLINKS = 0x200;
export const POINT_BLINKS = 0x400;

const SPACE_CODE = 0x20;
const COLON_CODE = 0x3a;
const PER_CENT_CODE = 0x25;

/** A row of cells, which may still be growing. */
export interface Cells {
  readonly cells: Uint16Array;
  readonly count: number;
}

/** A cell for each digit that a text needs. A point or colon joins the cell before it if it can. */
export class TextCells implements Cells {
  cells: Uint16Array;
  count = 0;
  readonly text: string;
  readonly reader: GlyphWalker;
  readonly #shapes: Shapes;
  #blinking: number[] | undefined;
  #isAfterIcon = false;
  #isOnlyIcons = false;

  /** It is empty until `reader` has read. */
  constructor(text: string, shapes: Shapes, blinking: string) {
    const find = (code: number): number => shapes.find(code);
    this.text = text;
    this.#shapes = shapes;
    this.cells = new Uint16Array(text.length);
    this.reader = new GlyphWalker(text, find, (found, code) => this.take(found, code));
    if (blinking) forEachGlyph(blinking, find, (_, code) => (this.#blinking ??= []).push(code));
  }

  private take(found: number, codePoint: number): void {
    if ((!found || this.#isAfterIcon) && this.skipIcon(found, codePoint)) return;
    const shape = found ? found & 0xff : FALLBACK;
    const blinks = this.#blinking?.includes(codePoint);
    if (codePoint === PER_CENT_CODE && !this.#shapes.isOwn(codePoint))
      this.add(PER_CENT_START | (blinks ? SHAPE_BLINKS : 0));
    let cell = shape;
    if (blinks) cell |= (shape & ~POINT_BIT && SHAPE_BLINKS) | (shape & POINT_BIT && POINT_BLINKS);
    if (shape !== POINT_BIT) return this.add(cell);
    if (codePoint === COLON_CODE) cell |= COLON;
    const last = this.count - 1;
    if (last < 0 || this.cells[last] & POINT_BIT) this.add(cell);
    else this.cells[last] |= cell;
  }

  /**
   * Takes spaces for colons that are dark, as in "10 45", where that alone makes the text fit and
   * each falls on one of the board's `colons`.
   */
  closeGaps(digits: number, colons: readonly number[]): void {
    const { cells, count } = this;
    if (count <= digits || count > digits + colons.length || !this.reader.done) return;
    const closed: number[] = [];
    for (let at = 0; at < count; at++) {
      const last = closed.length - 1;
      const isGap = !cells[at] && cells[at + 1] && closed[last] && !(closed[last] & POINT_BIT);
      if (isGap) closed[last] |= COLON;
      else closed.push(cells[at]);
    }
    if (startOnColons(closed, closed.length, digits, colons, 0) === undefined) return;
    cells.set(closed);
    this.count = closed.length;
  }

  /**
   * Digits cannot draw an icon, so it is left out, and with it a space that it leaves spare. Icons
   * alone show as one unknown character, so that they are seen.
   */
  private skipIcon(found: number, codePoint: number): boolean {
    if (!found && isPicture(codePoint)) {
      this.#isOnlyIcons ||= !this.count;
      if (!this.count) this.add(FALLBACK);
      return (this.#isAfterIcon = true);
    }
    if (codePoint === SPACE_CODE && (this.#isOnlyIcons || !this.cells[this.count - 1])) return true;
    if (this.#isOnlyIcons) this.count = 0;
    return (this.#isAfterIcon = this.#isOnlyIcons = false);
  }

  private add(cell: number): void {
    if (this.count === this.cells.length) this.cells = grown(this.cells);
    this.cells[this.count++] = cell;
  }
}

/** The position nearest to `aligned` from which the cells fit, with their colons on the board's. */
export function startOnColons(
  cells: ArrayLike<number>,
  count: number,
  digits: number,
  colons: readonly number[],
  aligned: number,
): number | undefined {
  let best: number | undefined;
  for (let start = 0; start <= digits - count; start++) {
    let at = 0;
    while (at < count && (!(cells[at] & COLON) || colons.includes(start + at))) at++;
    if (at < count) continue;
    if (best === undefined || Math.abs(start - aligned) < Math.abs(best - aligned)) best = start;
  }
  return best;
}
