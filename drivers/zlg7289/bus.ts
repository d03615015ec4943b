import { DataLine } from "../shared/data-line";
import type { Closable, DigitalClass, DigitalPin, Level } from "../shared/io";
import { clock, Pacer } from "../shared/pacer";
import { Resources } from "../shared/resources";
import { Command, Timing } from "./commands";

/** A transfer overran a maximum time, so the chip may have lost or misread it. */
export const LATE = -1;
/** DATA did not follow what was written. */
export const DAMAGED = -2;

/** The clock is read before and after CS falls, and after each of up to 32 edges. */
const READINGS = 34;

/** The clock and data wires, which several chips can share. */
export class Bus implements Closable {
  /** No phase of the latest transfer lasted more than this many µs. */
  longestPhase = 0;
  readonly #resources = new Resources("ZLG7289");
  readonly #clock: DigitalPin;
  readonly #data: DataLine;
  readonly #pacer: Pacer;
  readonly #times = new Float64Array(READINGS);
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
   * The interpreter's own time counts against the chip's maximum, so all that can be is worked out
   * before CS falls or after it rises.
   */
  transfer(select: DigitalPin, command: number, scale: number): number {
    const clockPin = this.#clock;
    const line = this.#data;
    const { pin: data, sense } = line;
    const pacer = this.#pacer;
    const times = this.#times;
    const phase = Timing.Phase * scale;
    const byteGap = Timing.ByteGap * scale;
    const replyValid = Timing.ReplyValid * scale;
    // Where reading the clock is wait enough, even a call to the pacer is time lost.
    const waits = replyValid > pacer.credit;
    const reading = command === Command.ReadKey;
    // Bit 16 goes first, and the 1 that follows the last leaves DATA high.
    const bits = command > 0xff ? (command << 1) | 1 : (command << 9) | 0x100;
    // A key read ends on a 1, so letting go of DATA sends that bit.
    const releaseBit = reading ? 9 : -1;
    const endBit = reading ? releaseBit : command > 0xff ? 0 : 8;
    let level = (bits >> 16) as Level;
    let input: DigitalPin | undefined;
    let reply = 0;
    let damaged = false;
    let at = 2;

    data.write(level);
    times[0] = clock.microseconds;
    select.write(0);
    times[1] = pacer.hold(Timing.SelectToClock * scale);
    for (let bit = 15; bit >= endBit; bit--) {
      clockPin.write(1);
      if (sense && sense.read() !== level) damaged = true;
      times[at++] = waits ? pacer.hold(phase) : clock.microseconds;
      clockPin.write(0);
      if (bit === releaseBit) line.release();
      else data.write((level = ((bits >> bit) & 1) as Level));
      if (bit === 8) times[at++] = pacer.hold(byteGap);
      else times[at++] = waits ? pacer.hold(phase) : clock.microseconds;
    }
    const lastSent = at - 1;
    if (reading) {
      clockPin.write(1);
      input = line.listen();
      times[at++] = waits ? pacer.hold(phase) : clock.microseconds;
      clockPin.write(0);
      times[at++] = pacer.hold(byteGap);
      while (at < READINGS) {
        clockPin.write(1);
        times[at++] = waits ? pacer.hold(replyValid) : clock.microseconds;
        reply = (reply << 1) | input.read();
        clockPin.write(0);
        times[at++] = waits ? pacer.hold(phase) : clock.microseconds;
      }
    }
    select.write(1);
    pacer.hold(phase);

    // Otherwise a wire stuck low would read as key 0.
    if (input && !input.read()) damaged = true;
    if (input) line.talk();
    this.longestPhase = Math.max(this.#longest(1, lastSent), this.#longest(lastSent, at - 1));
    if (this.longestPhase > Timing.Longest * scale) return LATE;
    return damaged ? DAMAGED : reply;
  }

  /**
   * The longest phase between two of the clock's readings. A stall can fall on either side of a
   * reading, so a phase is at most the two spans around it, less the shortest span, which had no
   * stall in it. The spans of a reply are shorter than those of a command, so each has its own.
   */
  #longest(first: number, last: number): number {
    const times = this.#times;
    let before = times[first] - times[first - 1];
    let shortest = Infinity;
    let longestTwo = 0;
    for (let at = first; at < last; at++) {
      const span = times[at + 1] - times[at];
      if (span < shortest) shortest = span;
      if (before + span > longestTwo) longestTwo = before + span;
      before = span;
    }
    return longestTwo - shortest;
  }
}
