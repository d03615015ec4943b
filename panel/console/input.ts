import { decodeUtf8, isContinuation } from "./utf8";

export const MAX_LINE_BYTES = 1024;
/** What waiting lines may take, each counted with `LINE_OVERHEAD` for its place in the queue. */
const QUEUE_BYTES = 4096;
const LINE_OVERHEAD = 24;

const BACKSPACE = 0x08;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DELETE = 0x7f;

/** A line that was dropped, in the place of its text. */
export const TOO_LONG = 0;
export const NO_ROOM = 1;
export const OVERRUN = 2;

export type Line = string | typeof TOO_LONG | typeof NO_ROOM | typeof OVERRUN;

/** Turns received bytes into lines, and holds them, in bounded memory, until they are wanted. */
export class Input {
  readonly #bytes = new Uint8Array(MAX_LINE_BYTES);
  #length = 0;
  #afterCR = false;
  #overrun = false;
  readonly #lines: Line[] = [];
  readonly #costs: number[] = [];
  #queuedBytes = 0;
  /** Lines after the queued ones that found no room. Each still gets its reply. */
  #refused = 0;

  get hasLine(): boolean {
    return this.#lines.length + this.#refused > 0;
  }

  receive(byte: number): void {
    const endsPair = byte === LF && this.#afterCR;
    this.#afterCR = byte === CR;
    if (endsPair) return;
    if (byte === CR || byte === LF) this.#endLine();
    else if (this.#length > MAX_LINE_BYTES) return;
    else if (byte === BACKSPACE || byte === DELETE) this.#erase();
    // The byte after the last that fits is not stored; the length marks the line as too long.
    else if (this.#length++ < MAX_LINE_BYTES) this.#bytes[this.#length - 1] = Math.max(byte, SPACE);
  }

  /** Bytes may be missing from here, so the line that they belong to must not be run. */
  noteOverrun(): void {
    this.#overrun = true;
  }

  /** Call only while `hasLine`. */
  take(): Line {
    if (this.#lines.length) {
      this.#queuedBytes -= this.#costs.shift()!;
      return this.#lines.shift()!;
    }
    this.#refused--;
    return NO_ROOM;
  }

  #erase(): void {
    while (this.#length && isContinuation(this.#bytes[--this.#length]));
  }

  #endLine(): void {
    const length = this.#length;
    this.#length = 0;
    const dropped = length > MAX_LINE_BYTES ? TOO_LONG : this.#overrun ? OVERRUN : undefined;
    this.#overrun = false;
    const cost = LINE_OVERHEAD + (dropped === undefined ? length : 0);
    if (this.#refused || this.#queuedBytes + cost > QUEUE_BYTES) this.#refused++;
    else {
      this.#lines.push(dropped ?? decodeUtf8(this.#bytes, length));
      this.#costs.push(cost);
      this.#queuedBytes += cost;
    }
  }
}
