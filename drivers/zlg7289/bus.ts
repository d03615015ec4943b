import { DataLine } from "../shared/data-line";
import type { Closable, DigitalClass, DigitalPin, Level } from "../shared/io";
import { clock, Pacer } from "../shared/pacer";
import { Resources } from "../shared/resources";
import { Command, Timing } from "./commands";

/** A transfer overran a maximum time, so the chip may have lost or misread it. */
export const LATE = -1;
/** DATA did not follow what was written. */
export const DAMAGED = -2;

/** The clock and data wires, which several chips can share. */
export class Bus implements Closable {
  /** No phase of the latest transfer lasted more than this many µs. */
  longestPhase = 0;
  readonly #resources = new Resources("ZLG7289");
  readonly #clock: DigitalPin;
  readonly #data: DataLine;
  readonly #pacer: Pacer;
  #users = 1;

  constructor(io: DigitalClass, clockPin: number, data: number, sense: number | undefined) {
    try {
      this.#clock = this.#resources.output("clock", io, clockPin, 0);
      this.#data = new DataLine(this.#resources, io, data, sense);
      this.#pacer = new Pacer(this.#clock, 0);
    } catch (error) {
      this.#resources.close();
      throw error;
    }
  }

  share(): Bus {
    this.#users++;
    return this;
  }

  /** The pins are freed with the last chip. */
  close(): void {
    if (--this.#users === 0) this.#resources.close();
  }

  /**
   * Sends a command: one byte, or `byte << 8 | data`. `scale` is 16 MHz over the chip's crystal.
   * Returns the reply to a key read, 0 for any other command, or else LATE or DAMAGED.
   *
   * The clock is read once after each edge. A stall can fall on either side of that reading, so a
   * phase is at most the two spans around it, less the shortest span, which had no stall in it.
   */
  transfer(select: DigitalPin, command: number, scale: number): number {
    const clockPin = this.#clock;
    const line = this.#data;
    const pacer = this.#pacer;
    const sense = line.sense;
    const reading = command === Command.ReadKey;
    const edges = reading || command > 0xff ? 32 : 16;
    const bits = command > 0xff ? command : command << 8;
    const phase = Timing.Phase * scale;
    let input: DigitalPin | undefined;
    let reply = 0;
    let damaged = false;
    let level = (bits >> 15) as Level;

    line.pin.write(level);
    let before = clock.microseconds;
    select.write(0);
    let last = pacer.hold(Timing.SelectToClock * scale);
    let shortest = Infinity;
    let longestTwo = 0;

    for (let edge = 0; edge < edges; edge++) {
      let wait = phase;
      if (edge & 1) {
        if (input && edge > 16) reply = (reply << 1) | input.read();
        clockPin.write(0);
        if (edge === 15) wait = Timing.ByteGap * scale;
        // A key read ends on a 1, so letting go of DATA sends that bit.
        level = edge === edges - 1 ? 1 : (((bits >> (14 - (edge >> 1))) & 1) as Level);
        if (reading && edge === 13) line.release();
        else if (!input) line.pin.write(level);
      } else {
        clockPin.write(1);
        if (input) wait = Timing.ReplyValid * scale;
        else if (reading && edge === 14) input = line.listen();
        else if (sense && sense.read() !== level) damaged = true;
      }
      const now = pacer.hold(wait);
      if (now - last < shortest) shortest = now - last;
      if (now - before > longestTwo) longestTwo = now - before;
      before = last;
      last = now;
    }

    select.write(1);
    pacer.hold(phase);
    // Otherwise a wire stuck low would read as key 0.
    if (input && !input.read()) damaged = true;
    if (input) line.talk();
    this.longestPhase = longestTwo - shortest;
    if (this.longestPhase > Timing.Longest * scale) return LATE;
    return damaged ? DAMAGED : reply;
  }
}
