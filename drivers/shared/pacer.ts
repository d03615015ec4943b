import "microseconds";
import Time from "time";
import type { DigitalPin, Level } from "./io";

/** `microseconds` adds this property, which the typings call optional. */
export const clock = Time as { readonly microseconds: number };

const BATCH = 16;
/** The fastest batch counts, so that a collection or an interrupt cannot inflate the result. */
const BATCHES = 3;

/**
 * Keeps a bit-banged bus's minimum times at any CPU speed. It waits by the clock, and because a
 * clock call can itself outlast a short wait, it first times the calls and credits half of that.
 */
export class Pacer {
  /** Two writes in a row are surely this many µs apart. */
  readonly writeMicros: number;
  /** The same for two writes with one clock call between them. */
  readonly credit: number;

  /** Times writes of the level that `pin` already has, so the wire does not move. */
  constructor(pin: DigitalPin, level: Level) {
    let pairs = Infinity;
    let writes = Infinity;
    for (let batch = 0; batch < BATCHES; batch++) {
      const start = clock.microseconds;
      let middle = start;
      for (let i = 0; i < BATCH; i++) {
        pin.write(level);
        middle = clock.microseconds;
      }
      for (let i = 0; i < BATCH; i++) pin.write(level);
      writes = Math.min(writes, clock.microseconds - middle);
      pairs = Math.min(pairs, middle - start);
    }
    // The clock counts whole µs, so any reading may be one too long.
    const pair = Math.max(0, pairs - 1) / BATCH;
    this.credit = pair / 2;
    this.writeMicros = Math.max(0, writes - 1 - pair) / BATCH / 2;
  }

  /** Call after an edge: the next IO call then comes `micros` or more later. Returns the time. */
  hold(micros: number): number {
    const start = clock.microseconds;
    if (micros > this.credit) {
      const end = start + micros - this.credit + 1;
      while (clock.microseconds < end);
    }
    return start;
  }
}
