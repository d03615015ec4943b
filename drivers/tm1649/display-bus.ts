import { busOutput, HIGH, type BusPin } from "../shared/bus-pin";
import { DataLine } from "../shared/data-line";
import type { DigitalClass } from "../shared/io";
import { Pacer, wait } from "../shared/pacer";
import { checkConnection } from "../shared/peripheral";
import type { Resources } from "../shared/resources";

/** The pins of the display and the buttons. */
export interface DisplayPins {
  /** `embedded:io/digital`, or a class like it. */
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

/** What `readButtons` returns when DIO is low while nothing should be pulling it. */
export const STUCK_LOW = -1;
/** With no chip on the wire, the pull-up reads as every button pressed. */
export const ALL_BUTTONS = 0xff;

/** Covers the clock phases, the strobe times, and DIO's rise through its pull-up. */
const PHASE_MICROS = 1;
/** Twait: the timing table says 1 µs and its note 2. */
const TURNAROUND_MICROS = 2;

/** STB, SCLK and DIO. The clock idles high, and bytes go lowest bit first. */
export class DisplayBus {
  /** The latest data command. Set it to 0 where the chip may have lost it. */
  mode = 0;
  readonly #strobe: Pick<BusPin, "write">;
  readonly #clock: Pick<BusPin, "write">;
  readonly #data: DataLine;
  readonly #turnaround: number;
  /** What DIO was last set to: 0 or 1. */
  #level = 1;

  constructor(resources: Resources, pins: DisplayPins) {
    checkConnection("digital", pins, ["io", "select", "clock", "data", "sense"]);
    const strobe = busOutput(resources, "select", pins.io, pins.select, HIGH);
    const clock = busOutput(resources, "clock", pins.io, pins.clock, HIGH);
    this.#data = new DataLine(resources, pins.io, pins.data, pins.sense);
    const pacer = new Pacer(clock, HIGH);
    this.#strobe = pacer.pace(strobe, PHASE_MICROS);
    this.#clock = pacer.pace(clock, PHASE_MICROS);
    this.#turnaround = pacer.waitFor(TURNAROUND_MICROS);
  }

  command(command: number): void {
    this.#strobe.write(0);
    this.writeByte(command);
    this.end();
  }

  /** Sends a data command, unless it was the latest one. */
  useMode(mode: number): void {
    if (mode !== this.mode) this.command((this.mode = mode));
  }

  /** Writes `ram[first]` to `ram[last]` to the same addresses. */
  write(ram: readonly number[], first: number, last: number): void {
    this.#strobe.write(0);
    this.writeByte(Command.Address + first);
    for (let address = first; address <= last; address++) this.writeByte(ram[address]);
    this.end();
  }

  /** Returns KS1 in bit 0 to KS8 in bit 7, or STUCK_LOW. */
  readButtons(): number {
    const clock = this.#clock;
    const line = this.#data;
    const { sense } = line;
    const wasLow = sense?.read() === 0;
    this.#strobe.write(0);
    this.writeByte((this.mode = Command.ReadButtons));
    if (sense) line.pin.write(HIGH);
    else line.pin.close();
    const input = sense ?? line.listen();
    this.#level = 1;
    wait(this.#turnaround);

    // Only every fourth bit means anything. The others may be anything.
    let buttons = 0;
    for (let button = 1; button <= 0x80; button <<= 1) {
      clock.write(0);
      clock.write(HIGH);
      clock.write(0);
      clock.write(HIGH);
      clock.write(0);
      clock.write(HIGH);
      clock.write(0);
      clock.write(HIGH);
      if (input.read()) buttons |= button;
    }
    this.#strobe.write(HIGH);
    const isLow = !input.read();
    if (!sense) line.talk();
    return wasLow || isLow ? STUCK_LOW : buttons;
  }

  private end(): void {
    if (!this.#level) this.#data.pin.write(HIGH);
    this.#level = 1;
    this.#strobe.write(HIGH);
  }

  /** Written out, because a loop costs a fifth more. DIO has the whole low phase in which to rise. */
  private writeByte(byte: number): void {
    const clock = this.#clock;
    const data = this.#data.pin;
    const changes = byte ^ ((byte << 1) | this.#level);
    this.#level = byte >> 7;
    if (changes & 0x01) data.write(byte & 0x01 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x02) data.write(byte & 0x02 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x04) data.write(byte & 0x04 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x08) data.write(byte & 0x08 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x10) data.write(byte & 0x10 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x20) data.write(byte & 0x20 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x40) data.write(byte & 0x40 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
    if (changes & 0x80) data.write(byte & 0x80 ? HIGH : 0);
    clock.write(0);
    clock.write(HIGH);
  }
}
