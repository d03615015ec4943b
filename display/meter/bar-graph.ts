import { checkBoolean, checkChoice, checkKeys } from "../../common/check";
import type { Canvas } from "../canvas";
import { Axis, checkCanvas, type GraphDirection } from "./axis";
import { Run } from "./run";
import { checkSource, type MeterSource, offScale } from "./source";

export interface BarGraphOptions {
  /** The way that the bar grows: by default right, or up on a canvas taller than it is wide. */
  direction?: GraphDirection;
  /** A scale beside the bar, where there is room. On by default. */
  ticks?: boolean;
}

/** Two lit pixels and a gap. */
const LEAST_PITCH = 3;

/** A meter as a bar graph that fills a canvas. For a part of a matrix, pass a view. */
export class BarGraph {
  readonly #source: MeterSource;
  readonly #canvas: Canvas;
  readonly #axis: Axis;
  readonly #tickBreadth: number;
  readonly #barBreadth: number;
  readonly #reading = new Run();
  readonly #peak = new Run();
  #offScale = 0;
  /** The steps that the layout is for. A cell is a segment, or in a solid bar one pixel. */
  #steps = 0;
  #cells = 0;
  #pitch = 1;
  #margin = 0;

  constructor(source: MeterSource, canvas: Canvas, options: BarGraphOptions = {}) {
    checkKeys("BarGraph", options, ["direction", "ticks"]);
    this.#source = checkSource("BarGraph", source);
    this.#canvas = checkCanvas("BarGraph", canvas);
    const { direction = canvas.height > canvas.width ? "up" : "right", ticks = true } = options;
    checkChoice("direction", direction, ["right", "left", "up", "down"]);
    this.#axis = new Axis(canvas, direction);
    const { breadth } = this.#axis;
    this.#tickBreadth = !checkBoolean("ticks", ticks) || breadth < 5 ? 0 : breadth < 8 ? 1 : 2;
    this.#barBreadth = this.#tickBreadth ? breadth - this.#tickBreadth - 1 : breadth;
  }

  /** Draws and flushes if the picture has changed, or with `force`. Returns whether it did. */
  draw(force = false): boolean {
    const rescaled = this.#source.steps !== this.#steps;
    if (rescaled) this.#layOut();
    if (!this.#follow() && !rescaled && !force) return false;
    if (rescaled || force) {
      this.#canvas.clear();
      if (this.#tickBreadth) this.#drawTicks();
    } else this.#axis.fill(0, this.#axis.length, 0, this.#barBreadth, false);
    this.#drawRun(this.#reading, 0, this.#barBreadth);
    // The marker is shorter than the bar, so that it cannot be taken for a dot.
    const inset = this.#barBreadth > 2 ? Math.max(this.#barBreadth >> 2, 1) : 0;
    this.#drawRun(this.#peak, inset, this.#barBreadth - 2 * inset);
    if (this.#offScale) this.#axis.arrow(this.#offScale, 0, this.#barBreadth);
    this.#canvas.flush();
    return true;
  }

  /** Segments have a gap on each side, where their ticks stand. */
  #layOut(): void {
    const { length } = this.#axis;
    const steps = (this.#steps = this.#source.steps);
    const pitch = Math.floor((length - 1) / steps);
    const segmented = pitch >= LEAST_PITCH;
    this.#pitch = segmented ? pitch : 1;
    this.#cells = segmented ? steps : length;
    this.#margin = segmented ? (length - 1 - steps * pitch) >> 1 : 0;
  }

  #follow(): boolean {
    const source = this.#source;
    const { blanked } = source;
    const end = blanked ? 0 : offScale(source);
    const reading = this.#reading;
    const moved = blanked || end ? reading.hide() : reading.showReading(source, this.#cells);
    const peakMoved = blanked ? this.#peak.hide() : this.#peak.showPeak(source, this.#cells);
    const crossed = end !== this.#offScale;
    this.#offScale = end;
    return moved || peakMoved || crossed;
  }

  #drawRun({ from, to }: Run, across: number, breadth: number): void {
    const pitch = this.#pitch;
    if (pitch === 1) return this.#axis.fill(from, to - from, across, breadth);
    for (let cell = from; cell < to; cell++)
      this.#axis.fill(this.#margin + cell * pitch + 1, pitch - 1, across, breadth);
  }

  /** At each step, or each quarter of a solid bar; longer at the ends and in the middle. */
  #drawTicks(): void {
    const { length, breadth } = this.#axis;
    const segmented = this.#pitch > 1;
    const divisions = segmented ? this.#steps : length < 16 ? 2 : 4;
    for (let tick = 0; tick <= divisions; tick++) {
      const size = (2 * tick) % divisions === 0 ? this.#tickBreadth : 1;
      if (segmented) {
        this.#axis.fill(this.#margin + tick * this.#pitch, 1, breadth - size, size);
        continue;
      }
      // The middle of an even length falls between two pixels, and gets both.
      const along = (tick * (length - 1)) / divisions;
      const between = 2 * tick === divisions && length % 2 === 0;
      this.#axis.fill(
        between ? along - 0.5 : Math.round(along),
        between ? 2 : 1,
        breadth - size,
        size,
      );
    }
  }
}
