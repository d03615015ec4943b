import Time from "time";
import { checkInteger, checkKeys } from "../../common/check";
import type { Canvas } from "../canvas";
import { Axis, checkCanvas } from "./axis";
import { Run } from "./run";
import { checkSource, type MeterSource, offScale } from "./source";

export interface HistoryGraphOptions {
  /** The time that one column stands for; 250 by default. */
  columnMs?: number;
}

/** A column is the two ends of its run, as `from << 16 | to`, or one of these. */
const OFF_LOW_END = -1;
const OFF_HIGH_END = -2;

const HATCH_ROWS = 3;
const ARROW_COLUMNS = 5;

/** A meter's past, a column at a time, with the newest on the right. */
export class HistoryGraph {
  readonly #source: MeterSource;
  readonly #canvas: Canvas;
  readonly #axis: Axis;
  readonly #columnMs: number;
  readonly #columns: Int32Array;
  readonly #run = new Run();
  #columnTicks = Time.ticks;
  /** How many of the newest columns are alike. Once all are, scrolling changes nothing. */
  #alike: number;
  #scrolled = true;
  #newestChanged = false;

  constructor(source: MeterSource, canvas: Canvas, options: HistoryGraphOptions = {}) {
    checkKeys("HistoryGraph", options, ["columnMs"]);
    this.#source = checkSource("HistoryGraph", source);
    this.#canvas = checkCanvas("HistoryGraph", canvas);
    this.#columnMs = checkInteger("columnMs", options.columnMs ?? 250, 1, 86_400_000);
    this.#axis = new Axis(canvas, "up");
    this.#columns = new Int32Array(canvas.width);
    this.#alike = canvas.width;
  }

  /** Keeps the history going while something else has the display. `draw()` does this too. */
  record(): void {
    const columns = this.#columns;
    const newest = columns.length - 1;
    const due = Math.floor(((Time.ticks - this.#columnTicks) >>> 0) / this.#columnMs);
    if (due) {
      this.#columnTicks = (this.#columnTicks + due * this.#columnMs) | 0;
      this.#scroll(Math.min(due, newest));
    }

    const end = offScale(this.#source);
    const run = this.#run;
    run.showReading(this.#source, this.#axis.length);
    const column = end === 0 ? (run.from << 16) | run.to : end < 0 ? OFF_LOW_END : OFF_HIGH_END;
    if (column === columns[newest]) return;
    // The arrow covers several columns, so its coming or going redraws them all.
    if (column < 0 || columns[newest] < 0) this.#scrolled = true;
    columns[newest] = column;
    this.#newestChanged = true;
    this.#alike = 1;
  }

  /** Draws and flushes if the picture has changed, or with `force`. Returns whether it did. */
  draw(force = false): boolean {
    this.record();
    const whole = force || this.#scrolled;
    if (!whole && !this.#newestChanged) return false;
    this.#scrolled = this.#newestChanged = false;
    const { length, breadth } = this.#axis;
    const first = whole ? 0 : breadth - 1;
    this.#axis.fill(0, length, first, breadth - first, false);
    for (let x = first; x < breadth; x++) this.#drawColumn(x);

    const newest = this.#columns[breadth - 1];
    if (newest < 0 && breadth > 2 * ARROW_COLUMNS) {
      this.#axis.fill(0, length, breadth - ARROW_COLUMNS - 1, ARROW_COLUMNS + 1, false);
      this.#axis.arrow(newest === OFF_LOW_END ? -1 : 1, breadth - ARROW_COLUMNS, ARROW_COLUMNS);
    }
    this.#canvas.flush();
    return true;
  }

  #scroll(by: number): void {
    const columns = this.#columns;
    if (this.#alike >= columns.length) return;
    const newest = columns[columns.length - 1];
    columns.copyWithin(0, by).fill(newest, columns.length - by);
    this.#alike += by;
    this.#scrolled = true;
  }

  /** Time spent out of range is a chequered band along that edge. */
  #drawColumn(x: number): void {
    const column = this.#columns[x];
    const axis = this.#axis;
    if (column >= 0) return axis.fill(column >> 16, (column & 0xffff) - (column >> 16), x, 1);
    for (let row = x & 1; row < HATCH_ROWS; row += 2)
      axis.fill(column === OFF_LOW_END ? row : axis.length - 1 - row, 1, x, 1);
  }
}
