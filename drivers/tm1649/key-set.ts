/** Keys are numbered 1 to 8, as on the chip's pins. */
export type KeyCallback = (key: number, down: boolean) => void;

/** Turns the state of eight keys, key 1 in bit 0, into events. */
export class KeySet {
  readonly #onKey: KeyCallback;
  #down = 0;
  #candidate = 0;

  constructor(onKey: KeyCallback) {
    this.#onKey = onKey;
  }

  /** For readings with no check of their own. True if `keys` repeats the reading before. */
  isSteady(keys: number): boolean {
    const isSteady = keys === this.#candidate;
    this.#candidate = keys;
    return isSteady;
  }

  /** Releases come first, so that a finger sliding to the next key is never on two. */
  update(keys: number): void {
    const was = this.#down;
    if (keys === was) return;
    this.#down = keys;
    for (let bit = 0; bit < 8; bit++) if (was & ~keys & (1 << bit)) this.#onKey(bit + 1, false);
    for (let bit = 0; bit < 8; bit++) if (keys & ~was & (1 << bit)) this.#onKey(bit + 1, true);
  }
}
