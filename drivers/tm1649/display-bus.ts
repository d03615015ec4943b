import { checkKeys } from "../../common/check";
import { DataLine } from "../shared/data-line";
import type { DigitalClass, DigitalPin, Level } from "../shared/io";
import { Pacer } from "../shared/pacer";
import type { Resources } from "../shared/resources";

export interface DisplayPins {
  io: DigitalClass;
  /** STB */
  select: number;
  /** SCLK */
  clock: number;
  /** DIO */
  data: number;
  /** A second GPIO on DIO. */
  sense?: number;
}

export const Command = Object.freeze({
  WriteIncrementing: 0x40,
  WriteFixed: 0x44,
  ReadButtons: 0x42,
  /** Plus a duty from 0 to 7. */
  DisplayOff: 0x80,
  DisplayOn: 0x88,
  /** Plus an address from 0 to 15. */
  Address: 0xc0,
});

/** What `readButtons` returns when DIO is held low. */
export const STUCK_LOW = -1;
/** With no chip on the wire, the pull-up reads as every button pressed. */
export const ALL_BUTTONS = 0xff;

/** Covers the clock phases, the strobe times, and DIO's rise through its pull-up. */
const PHASE_MICROS = 1;
/** Twait: the timing table says 1 µs and its note 2. */
const TURNAROUND_MICROS = 2;

/** STB, SCLK and DIO. The clock idles high, and bytes go lowest bit first. */
export class DisplayBus {
  readonly #strobe: DigitalPin;
  readonly #clock: DigitalPin;
  readonly #data: DataLine;
  readonly #pacer: Pacer;
  /** The pacer again, or nothing where a write alone outlasts a phase. */
  readonly #phasePacer: Pacer | undefined;
  #level: Level = 1;

  constructor(resources: Resources, pins: DisplayPins) {
    checkKeys("digital", pins, ["io", "select", "clock", "data", "sense"]);
    this.#strobe = resources.output("select", pins.io, pins.select, 1);
    this.#clock = resources.output("clock", pins.io, pins.clock, 1);
    this.#data = new DataLine(resources, pins.io, pins.data, pins.sense);
    this.#pacer = new Pacer(this.#clock, 1);
    this.#phasePacer = this.#pacer.writeMicros < PHASE_MICROS ? this.#pacer : undefined;
  }

  command(command: number): void {
    this.#begin(command);
    this.#end();
  }

  /** Writes `ram[first]` to `ram[last]` to the same addresses. */
  write(ram: Uint8Array, first: number, last: number): void {
    this.#begin(Command.Address + first);
    for (let address = first; address <= last; address++) this.#writeByte(ram[address]);
    this.#end();
  }

  /** Returns KS1 in bit 0 to KS8 in bit 7, or STUCK_LOW. */
  readButtons(): number {
    const clock = this.#clock;
    const pacer = this.#phasePacer;
    const line = this.#data;
    this.#begin(Command.ReadButtons);
    line.release();
    this.#level = 1;
    const input = line.listen();
    this.#pacer.hold(TURNAROUND_MICROS);

    let buttons = 0;
    for (let bit = 0; bit < 32; bit++) {
      clock.write(0);
      pacer?.hold(PHASE_MICROS);
      clock.write(1);
      // Only bits 3 and 7 of each byte mean anything.
      if ((bit & 3) === 3) buttons |= input.read() << (bit >> 2);
      pacer?.hold(PHASE_MICROS);
    }
    this.#end();
    const isFree = input.read();
    line.talk();
    return isFree ? buttons : STUCK_LOW;
  }

  #begin(command: number): void {
    this.#strobe.write(0);
    this.#phasePacer?.hold(PHASE_MICROS);
    this.#writeByte(command);
  }

  #end(): void {
    this.#strobe.write(1);
    if (!this.#level) this.#data.pin.write((this.#level = 1));
    this.#phasePacer?.hold(PHASE_MICROS);
  }

  #writeByte(byte: number): void {
    const clock = this.#clock;
    const data = this.#data.pin;
    const pacer = this.#phasePacer;
    let last = this.#level;
    for (let bit = 0; bit < 8; bit++) {
      const level = ((byte >> bit) & 1) as Level;
      clock.write(0);
      if (level !== last) data.write((last = level));
      pacer?.hold(PHASE_MICROS);
      clock.write(1);
      pacer?.hold(PHASE_MICROS);
    }
    this.#level = last;
  }
}
