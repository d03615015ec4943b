/**
 * A run of a display's cells is one number, `from << 16 | to`, where `to` is the cell after the last.
 * An empty run is 0. So views can compare runs, and keep them, at little cost.
 */
import type { MeterSource } from "./source";

/** A bar lights a cell once it has covered it; a dot always has a cell. */
function scale(source: MeterSource, cells: number, from: number, to: number, dot: boolean): number {
  const { steps, settings } = source;
  // Below a zero centre the run is worked out as its mirror image, so that both halves match.
  const mirrored = settings.zeroCentre && from + to < steps;
  let start = (((mirrored ? steps - to : from) * cells) / steps) | 0;
  let end = (((mirrored ? steps - from : to) * cells) / steps) | 0;
  if (start === end) {
    if (!dot && settings.style !== "dot") return 0;
    if (start > (settings.zeroCentre ? cells >> 1 : 0)) start--;
    else end++;
  }
  return mirrored ? ((cells - end) << 16) | (cells - start) : (start << 16) | end;
}

/** The meter's bar or dot, on a display of so many cells. */
export function readingOn(source: MeterSource, cells: number): number {
  const from = source.litFrom;
  const to = source.litTo;
  if (from === to) return 0;
  return cells === source.steps ? (from << 16) | to : scale(source, cells, from, to, false);
}

/** The shortest run that covers both. */
function span(a: number, b: number): number {
  if (!a || !b) return a | b;
  return ((a < b ? a : b) & ~0xffff) | ((a & 0xffff) > (b & 0xffff) ? a & 0xffff : b & 0xffff);
}

/** The reading and the peak marker on one display. */
export class Marks {
  reading = 0;
  peak = 0;

  /** Returns a run that covers every cell that changed. With `peakOnly` there is no reading. */
  follow(source: MeterSource, cells: number, peakOnly: boolean): number {
    const was = this.reading;
    let reading = 0;
    let peak = 0;
    if (!source.blanked) {
      if (!peakOnly) reading = readingOn(source, cells) || this.leastForAlarm(source, cells);
      const led = source.peakLed;
      if (led >= 0) peak = scale(source, cells, led, led + 1, true);
    }
    this.reading = reading;
    let changed = 0;
    // Most often a bar has grown or shrunk at its far end.
    if ((reading ^ was) >> 16) changed = span(reading, was);
    else if (reading > was) changed = (was << 16) | (reading & 0xffff);
    else if (reading < was) changed = (reading << 16) | (was & 0xffff);
    if (peak === this.peak) return changed;
    changed = span(changed, span(peak, this.peak));
    this.peak = peak;
    return changed;
  }

  /** An alarm below the first step would otherwise have nothing to flash. */
  private leastForAlarm(source: MeterSource, cells: number): number {
    if (!source.alarming) return 0;
    const origin = source.settings.zeroCentre ? cells >> 1 : 0;
    return (origin << 16) | (origin + 1);
  }
}
