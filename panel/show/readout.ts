import type { Canvas } from "../../display/canvas";
import { layOutNumber, type NumberFormat } from "../../display/segments/number";
import { findGlyph, glyphWidth, layOutText } from "../../fonts/font";
import { standardFont } from "../../fonts/standard";

const DIGIT_PITCH = 5;
const MOST_DIGITS = 12;

/** The reading as a number on a canvas, drawn without allocating. */
export class Readout {
  readonly #canvas: Canvas;
  readonly #cells: number;
  readonly #codes = new Uint8Array(MOST_DIGITS + 1);
  readonly #glyphs = new Uint16Array(MOST_DIGITS + 1);
  readonly #unit: ReturnType<typeof layOutText>;

  constructor(canvas: Canvas, unit: string) {
    this.#canvas = canvas;
    this.#unit = layOutText(unit, standardFont);
    // Less a column for the point.
    this.#cells = Math.min(Math.floor((canvas.width - 1) / DIGIT_PITCH), MOST_DIGITS);
  }

  /** With the unit, if there is room. */
  showNumber(volts: number, format: NumberFormat): void {
    this.draw(layOutNumber(this.#codes, this.#cells, volts, format), this.#unit.width > 0);
  }

  /** A few ASCII characters. */
  showText(text: string): void {
    for (let index = 0; index < text.length; index++) this.#codes[index] = text.charCodeAt(index);
    this.draw(text.length, false);
  }

  private draw(count: number, hasUnit: boolean): void {
    const canvas = this.#canvas;
    const font = standardFont;
    const glyphs = this.#glyphs;
    const unit = this.#unit;
    let width = -font.spacing;
    for (let index = 0; index < count; index++)
      width +=
        glyphWidth(font, (glyphs[index] = findGlyph(font, this.#codes[index]))) + font.spacing;
    hasUnit &&= width + font.spacing + unit.width <= canvas.width;
    if (hasUnit) width += font.spacing + unit.width;

    const y = (canvas.height - font.height) >> 1;
    let x = Math.max(0, (canvas.width - width) >> 1);
    canvas.clear();
    for (let index = 0; index < count; index++)
      x += canvas.glyph(font, glyphs[index], x, y) + font.spacing;
    for (let index = 0; hasUnit && index < unit.glyphs.length; index++)
      x += canvas.glyph(font, unit.glyphs[index], x, y) + font.spacing;
    canvas.flush();
  }
}
