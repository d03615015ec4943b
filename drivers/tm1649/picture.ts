import { Command, type DisplayBus } from "./display-bus";

const BYTES = 16;
const EVERY_BYTE = 0xffff;
const REFRESH_BYTES = 4;
/** The RAM in parts, then the display control. */
export const REFRESH_STEPS = BYTES / REFRESH_BYTES + 1;

/** The display RAM and control byte: what is wanted, and what the chip holds. */
export class Picture {
  readonly #bus: DisplayBus;
  readonly #wanted: number[] = new Array(BYTES).fill(0);
  readonly #held: number[] = new Array(BYTES).fill(0);
  /** A bit for each address that may differ. */
  #touched = 0;
  #allLit = false;
  #control: number = Command.DisplayOff;

  /** The RAM is random at power-up, so the display is off until it has been cleared. */
  constructor(bus: DisplayBus) {
    this.#bus = bus;
    bus.command(this.#control);
    this.writeRun(0, BYTES - 1);
    // Its supply may still be rising.
    bus.mode = 0;
  }

  /** Both count from 0. */
  set(grid: number, segment: number, on: boolean): void {
    const address = 2 * grid + (segment >> 3);
    if (on) this.#wanted[address] |= 1 << (segment & 7);
    else this.#wanted[address] &= ~(1 << (segment & 7));
    this.#touched |= 1 << address;
  }

  /** As `set`, for segments from `segment` on that lie in one byte. */
  setRun(grid: number, segment: number, count: number, on: boolean): void {
    const address = 2 * grid + (segment >> 3);
    const bits = ((1 << count) - 1) << (segment & 7);
    this.#wanted[address] = on ? this.#wanted[address] | bits : this.#wanted[address] & ~bits;
    this.#touched |= 1 << address;
  }

  clear(): void {
    this.#wanted.fill(0);
    this.#touched = EVERY_BYTE;
  }

  /** Sends what has changed, in the address mode that takes fewer bytes. */
  update(control: number, allLit: boolean): void {
    const held = this.#held;
    const touched = allLit === this.#allLit ? this.#touched : EVERY_BYTE;
    this.#allLit = allLit;
    this.#touched = 0;
    let changed = 0;
    let count = 0;
    let first = 0;
    let last = 0;
    for (let address = 0; touched >> address; address++) {
      // There is no SEG16.
      const value = allLit ? 0xff >> (address & 1) : this.#wanted[address];
      if (value === held[address]) continue;
      held[address] = value;
      changed |= 1 << address;
      last = address;
      if (count++ === 0) first = address;
    }
    if (count && last - first + 2 <= 2 * count) this.writeRun(first, last);
    else if (count) this.writeEach(changed);
    if (control !== this.#control) this.#bus.command((this.#control = control));
  }

  rewrite(step: number): void {
    const first = step * REFRESH_BYTES;
    this.#bus.mode = 0;
    if (first < BYTES) this.writeRun(first, first + REFRESH_BYTES - 1);
    else this.#bus.command(this.#control);
  }

  private writeRun(first: number, last: number): void {
    this.#bus.useMode(Command.WriteIncrementing);
    this.#bus.write(this.#held, first, last);
  }

  private writeEach(addresses: number): void {
    this.#bus.useMode(Command.WriteFixed);
    for (let address = 0; addresses >> address; address++)
      if (addresses & (1 << address)) this.#bus.write(this.#held, address, address);
  }
}
