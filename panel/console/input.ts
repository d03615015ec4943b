import { byteLength } from "../bytes";
import type { Echo } from "./echo";
import { ESCAPE, followEscape, type Escape } from "./escape";
import { HEADER, type Improv, VERSION } from "./improv";
import { LineBuffer, MAX_LINE_BYTES, refusal, TOO_LONG, type Refusal } from "./line";
import { Paste } from "./paste";

/** What waiting lines may take, each counted with `LINE_OVERHEAD` for its place in the queue. */
export const QUEUE_BYTES = 4096;
const LINE_OVERHEAD = 24;

const CTRL_C = 0x03;
const BACKSPACE = 0x08;
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const CTRL_U = 0x15;
const CTRL_W = 0x17;
const SPACE = 0x20;
const DELETE = 0x7f;
/** XS would decode these leads to numbers beyond Unicode. All else that they start is private. */
const LEAST_BAD_LEAD = 0xf4;

export { TOO_LONG };
export const NO_ROOM = refusal("busy; wait for each reply");
const OVERRUN = refusal("the UART overflowed during this line; send it again");
const NOT_UTF8 = refusal(
  "the line is not UTF-8; set the terminal to UTF-8, and check its baud rate",
);

const costOf = (line: string | Refusal): number =>
  LINE_OVERHEAD + (typeof line === "string" ? byteLength(line) : 0);

/** Turns received bytes into lines, and holds them, in bounded memory, until they are wanted. */
export class Input {
  echo: Echo | undefined;
  queuedBytes = 0;
  readonly #improv: Improv;
  readonly #paste: Paste;
  readonly #line = new LineBuffer();
  #afterCR = false;
  #escape: Escape;
  #overrun = false;
  /** Where the first byte that is never UTF-8 lies in the line. */
  #badAt = Infinity;
  readonly #lines: (string | Refusal)[] = [];
  /** Lines after the queued ones that found no room. Each still gets its reply. */
  #refused = 0;

  /** `onLate` is told of a line that is ready though no byte has come. */
  constructor(improv: Improv, onLate: () => void) {
    this.#improv = improv;
    this.#paste = new Paste(
      (line) => this.add(line),
      () => {
        // The last line of a paste often waits for Enter.
        if (!this.#line.length) this.#paste.end();
        onLate();
      },
    );
  }

  get hasLine(): boolean {
    return this.#lines.length + this.#refused > 0;
  }

  /** Ordinary bytes are copied a run at a time: a call for each would not keep up with a paste. */
  receive(bytes: Uint8Array, count: number): void {
    const improv = this.#improv;
    for (let at = improv.resume(bytes, count); at < count;) {
      const from = at;
      if (!this.#escape)
        for (; at < count; at++) {
          const byte = bytes[at];
          if (byte >= SPACE && byte < DELETE) continue;
          if (byte <= DELETE) break;
          if (byte >= LEAST_BAD_LEAD)
            this.#badAt = Math.min(this.#badAt, this.#line.length + at - from);
        }
      if (at > from) this.append(bytes.subarray(from, at));
      if (at === count) break;
      if (bytes[at] === VERSION && improv.startsAt(bytes, at)) {
        // Only now is it plain that the header was not typed.
        this.#escape = undefined;
        this.#line.takeBack(HEADER);
        this.echo?.ended();
        at = improv.take(bytes, at + 1, count);
      } else this.control(bytes[at++]);
    }
    improv.remember(bytes, count);
  }

  /** Bytes may be missing from here, so the line that they belong to must not be run. */
  noteOverrun(): void {
    this.#overrun = true;
  }

  /** Call only while `hasLine`. */
  take(): string | Refusal {
    if (this.#lines.length) {
      this.queuedBytes -= costOf(this.#lines[0]);
      return this.#lines.shift()!;
    }
    this.#refused--;
    return NO_ROOM;
  }

  private append(bytes: Uint8Array): void {
    this.#afterCR = false;
    this.echo?.typed(bytes, this.#line);
    this.#line.append(bytes);
  }

  private control(byte: number): void {
    const endsPair = byte === LF && this.#afterCR;
    this.#afterCR = byte === CR;
    if (endsPair) return;
    if (byte === CR || byte === LF) {
      this.queue();
      this.startLine();
    } else if (byte === CTRL_C || byte === CTRL_U) {
      this.startLine();
      this.#paste.end();
    } else if (byte === ESCAPE || this.#escape) this.#escape = followEscape(this.#escape, byte);
    else if (byte === BACKSPACE || byte === DELETE) this.erase(false);
    else if (byte === CTRL_W) this.erase(true);
    else if (byte === TAB) this.append(Uint8Array.of(SPACE));
  }

  private erase(isWord: boolean): void {
    const line = this.#line;
    let erased = 0;
    while (isWord && line.isBetweenWords && line.eraseCharacter()) erased++;
    while (line.eraseCharacter() && ++erased && isWord && !line.isBetweenWords);
    if (line.length <= this.#badAt) this.#badAt = Infinity;
    this.echo?.erased(erased);
  }

  private startLine(): void {
    this.#line.length = 0;
    this.#escape = undefined;
    this.#overrun = false;
    this.#badAt = Infinity;
    this.echo?.ended();
  }

  private queue(): void {
    const { length } = this.#line;
    let dropped = length > MAX_LINE_BYTES ? TOO_LONG : this.#overrun ? OVERRUN : undefined;
    if (this.#badAt < length) dropped ??= NOT_UTF8;
    const line = dropped ?? this.#line.decode() ?? NOT_UTF8;
    if (!this.#paste.takes(line)) this.add(line);
  }

  private add(line: string | Refusal): void {
    const cost = costOf(line);
    if (this.#refused || this.queuedBytes + cost > QUEUE_BYTES) this.#refused++;
    else {
      this.#lines.push(line);
      this.queuedBytes += cost;
    }
  }
}
