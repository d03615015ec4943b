import type { MeterSource } from "./source";

/** A run of a meter's LEDs, scaled to a display that has another number of cells. */
export class Run {
  from = 0;
  to = 0;

  /** Each of these three returns whether the run changed. */
  showReading(source: MeterSource, cells: number): boolean {
    const dot = source.settings.style === "dot";
    return this.#scale(source, cells, source.litFrom, source.litTo, dot);
  }

  showPeak(source: MeterSource, cells: number): boolean {
    const led = source.peakLed;
    return led < 0 ? this.hide() : this.#scale(source, cells, led, led + 1, true);
  }

  hide(): boolean {
    return this.#set(0, 0);
  }

  has(cell: number): boolean {
    return cell >= this.from && cell < this.to;
  }

  /** A bar lights a cell once it has covered it; a dot always has a cell. */
  #scale(source: MeterSource, cells: number, from: number, to: number, dot: boolean): boolean {
    if (from === to) return this.hide();
    const { steps } = source;
    // Below a zero centre the run is worked out as its mirror image, so that both halves match.
    const mirrored = source.settings.zeroCentre && from + to < steps;
    let start = Math.floor(((mirrored ? steps - to : from) * cells) / steps);
    let end = Math.floor(((mirrored ? steps - from : to) * cells) / steps);
    if (start === end) {
      if (!dot) return this.hide();
      const origin = source.settings.zeroCentre ? cells >> 1 : 0;
      if (start > origin) start--;
      else end++;
    }
    return mirrored ? this.#set(cells - end, cells - start) : this.#set(start, end);
  }

  #set(from: number, to: number): boolean {
    const changed = from !== this.from || to !== this.to;
    this.from = from;
    this.to = to;
    return changed;
  }
}
