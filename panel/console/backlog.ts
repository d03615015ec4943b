import type { Input } from "./input";
import { FIFO_BYTES } from "./uart";

const BACKLOG_BYTES = 1536;

/**
 * Received bytes that have not been looked at. Copying them out of the UART costs little, but a
 * slow board that is busy cannot also find the lines in them as fast as they come.
 */
export class Backlog {
  length = 0;
  readonly #bytes: Uint8Array;
  readonly #input: Input;
  /** Where bytes may be missing, because the FIFO was full. */
  #gaps: number[] = [];

  /** USB waits until all has been looked at, so without a UART little room is needed. */
  constructor(input: Input, hasUart: boolean) {
    this.#bytes = new Uint8Array(hasUart ? BACKLOG_BYTES : FIFO_BYTES);
    this.#input = input;
  }

  /** Takes the first `count` bytes of a buffer the size of the FIFO. */
  add(received: Uint8Array, count: number): void {
    while (this.length + FIFO_BYTES > this.#bytes.length) this.passOn();
    this.#bytes.set(received, this.length);
    this.length += count;
    if (count === FIFO_BYTES) this.#gaps.push(this.length);
  }

  /** Gives the input as much as one callback has time for. */
  passOn(): void {
    const gap = this.#gaps[0] ?? Infinity;
    const count = Math.min(this.length, FIFO_BYTES, gap);
    this.#input.receive(this.#bytes, count);
    if (count === gap) this.#input.noteOverrun();
    this.#bytes.copyWithin(0, count, this.length);
    this.length -= count;
    if (gap !== Infinity) this.#gaps = this.#gaps.map((at) => at - count).filter((at) => at > 0);
  }
}
