import { Command } from "./commands";

/** Slots 0-7 are the digits. */
export const BLINK = 8;
export const BLANK = 9;
export const SLOTS = 10;

/** What the chip should show, and the commands that it still needs to get there. */
export class Picture {
  readonly #staged = new Uint8Array(SLOTS).fill(0xff, BLINK);
  /** The command that the caller chose for a staged digit; 0 for a raw write. */
  readonly #chosen = new Uint16Array(SLOTS);
  readonly #committed = new Uint8Array(SLOTS).fill(0xff, BLINK);
  /** The command that each slot is waiting for, or 0. */
  readonly #queued = new Uint16Array(SLOTS);
  #dark = false;

  stage(slot: number, value: number, command = 0): void {
    this.#staged[slot] = value;
    this.#chosen[slot] = command;
  }

  stageBit(slot: number, bit: number, on: boolean): void {
    const mask = 1 << bit;
    const value = on ? this.#staged[slot] | mask : this.#staged[slot] & ~mask;
    if (value === this.#staged[slot]) return;
    const isOneLed = slot < BLINK && (value ^ this.#committed[slot]) === mask;
    const command = ((on ? Command.LedOn : Command.LedOff) << 8) | (8 * slot + bit);
    this.stage(slot, value, isOneLed ? command : 0);
  }

  /** Queues what has changed. */
  commit(on: boolean): void {
    // The chip refuses to hide every digit, so darkness is one blank digit left showing.
    const dark = !on || this.#staged[BLANK] === 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      let value = this.#staged[slot];
      if (dark && slot === 0) value = 0;
      if (dark && slot === BLANK) value = 1;
      const chosen = dark || this.#dark || this.#queued[slot] ? 0 : this.#chosen[slot];
      this.#chosen[slot] = 0;
      if (value === this.#committed[slot]) continue;
      this.#committed[slot] = value;
      this.rewrite(slot);
      if (chosen) this.#queued[slot] = chosen;
    }
    this.#dark = dark;
  }

  /** Queues a command that makes `slot` right whatever the chip holds. */
  rewrite(slot: number): void {
    let command: number = Command.Raw + slot;
    if (slot >= BLINK) command = slot === BLINK ? Command.Blink : Command.Blank;
    this.#queued[slot] = (command << 8) | this.#committed[slot];
  }

  /** Queues all that a chip which has just been reset is missing. */
  rewriteAfterReset(): void {
    this.#queued.fill(0);
    for (let slot = 0; slot < SLOTS; slot++)
      if (this.#committed[slot] !== (slot < BLINK ? 0 : 0xff)) this.rewrite(slot);
  }

  /** Returns the next queued command, or 0. Masks go first, so that a hidden digit never shows. */
  take(): number {
    for (let slot = SLOTS - 1; slot >= 0; slot--) {
      const command = this.#queued[slot];
      if (!command) continue;
      this.#queued[slot] = 0;
      return command;
    }
    return 0;
  }

  /**
   * Moves the staged digits one address up or down. Returns true if the chip's own command would
   * give the same result; the move then counts as sent.
   */
  move(up: boolean, wrap: boolean, chipIsReady: boolean): boolean {
    const staged = this.#staged;
    const leaving = wrap ? staged[up ? 7 : 0] : 0;
    if (up) staged.copyWithin(1, 0, 7);
    else staged.copyWithin(0, 1, 8);
    staged[up ? 0 : 7] = leaving;
    if (!chipIsReady || this.#dark) return false;
    for (let slot = 0; slot < BLINK; slot++) if (this.#queued[slot]) return false;
    this.#committed.set(staged);
    return true;
  }
}
