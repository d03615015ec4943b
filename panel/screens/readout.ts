import type { Canvas } from "../../display/canvas";
import { layOutNumber, type NumberFormat } from "../../display/segments/number";
import { findGlyph, glyphWidth } from "../../fonts/font";
import { standardFont } from "../../fonts/standard";

const DIGIT_PITCH = 5;
const MOST_DIGITS = 12;
const UNIT = 0x56; // V

/** The reading as a number on a canvas, drawn without allocating. */
export class Readout {
  readonly #canvas: Canvas;
  readonly #cells: number;
  readonly #codes = new Uint8Array(MOST_DIGITS + 2);

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    // Less a column for the point.
    this.#cells = Math.min(Math.floor((canvas.width - 1) / DIGIT_PITCH), MOST_DIGITS);
  }

  showNumber(volts: number, format: NumberFormat): void {
    const codes = this.#codes;
    let count = layOutNumber(codes, this.#cells, volts, format);
    codes[count] = UNIT;
    if (this.#width(count + 1) <= this.#canvas.width) count++;
    this.#draw(count);
  }

  /** A few ASCII characters. */
  showText(text: string): void {
    for (let index = 0; index < text.length; index++) this.#codes[index] = text.charCodeAt(index);
    this.#draw(text.length);
  }

  #width(count: number): number {
    let width = -standardFont.spacing;
    for (let index = 0; index < count; index++)
      width +=
        glyphWidth(standardFont, findGlyph(standardFont, this.#codes[index])) +
        standardFont.spacing;
    return width;
  }

  #draw(count: number): void {
    const canvas = this.#canvas;
    const font = standardFont;
    const y = (canvas.height - font.height) >> 1;
    let x = Math.max(0, (canvas.width - this.#width(count)) >> 1);
    canvas.clear();
    for (let index = 0; index < count; index++)
      x += canvas.glyph(font, findGlyph(font, this.#codes[index]), x, y) + font.spacing;
    canvas.flush();
  }
}
