import type { Canvas } from "../canvas";

/**
 * Lets one routine serve four directions. It sees a canvas as lines (columns or rows) that are
 * numbered in the direction of travel: going left, line 0 is the rightmost column.
 */
export class Axis {
  readonly #vertical: boolean;
  readonly #backwards: boolean;

  constructor(direction: string) {
    this.#vertical = direction === "up" || direction === "down";
    this.#backwards = direction === "up" || direction === "left";
  }

  lines(width: number, height: number): number {
    return this.#vertical ? height : width;
  }

  /** Copies `count` lines of `source`, from `first` on, to the lines from `to` on. */
  copy(canvas: Canvas, source: Canvas, first: number, count: number, to = first): void {
    const start = this.place(source, first, count);
    const end = this.place(canvas, to, count);
    if (this.#vertical) {
      const x = (canvas.width - source.width) >> 1;
      canvas.copy(source, 0, start, source.width, count, x, end);
    } else {
      const y = (canvas.height - source.height) >> 1;
      canvas.copy(source, start, 0, count, source.height, end, y);
    }
  }

  fill(canvas: Canvas, first: number, count: number, on: boolean): void {
    const start = this.place(canvas, first, count);
    if (this.#vertical) canvas.fillRectangle(0, start, canvas.width, count, on);
    else canvas.fillRectangle(start, 0, count, canvas.height, on);
  }

  private place(canvas: Canvas, first: number, count: number): number {
    return this.#backwards ? this.lines(canvas.width, canvas.height) - first - count : first;
  }
}
