import { readText } from "../command-line";
import { refusal, type Response } from "./message";

const MOST_BYTES = 4096;
const MOST_LINES = 64;
/** For the first line, and for each header that is kept. */
const MOST_LINE_BYTES = 512;
const MOST_KEPT_BYTES = 640;
const LINES_EACH_TURN = 12;
const KEPT = Object.freeze([
  ...["content-length", "transfer-encoding", "expect", "authorization", "host", "origin"],
  ...["accept-encoding", "if-none-match"],
]);
const CR = 13;
const LF = 10;

export const NOT_HTTP = "that is not a request; use HTTP/1.1";
const TOO_LONG = `the header is over ${MOST_BYTES} bytes or ${MOST_LINES} lines; shorten it`;

/**
 * Reads the start of a request or of a response in bounded memory. Each limit is reached at a
 * certain byte, so the outcome never depends on how the bytes arrive.
 */
export class Head {
  /** The first line, once it is whole. */
  first: string | undefined;
  isWhole = false;
  /** Why it cannot be read. */
  refusal: Response | undefined;
  readonly #values = KEPT.map((): string | undefined => undefined);
  /** As much of the current line as fits. */
  #line: Uint8Array | undefined = new Uint8Array(MOST_LINE_BYTES);
  #lineBytes = 0;
  #lastByte = 0;
  #bytes = 0;
  #keptBytes = 0;
  #lines = 0;

  /** The body's length: NaN if it is given wrongly or in chunks, and undefined if not at all. */
  get length(): number | undefined {
    const given = this.header("content-length");
    if (this.header("transfer-encoding") !== undefined) return NaN;
    if (given === undefined) return undefined;
    return parseInt(given, 10) === Number(given) && Number(given) >= 0 ? Number(given) : NaN;
  }

  header(name: string): string | undefined {
    return this.#values[KEPT.indexOf(name)];
  }

  /** Returns how many it has used. It stops after the first line, so that its reader can judge that. */
  add(bytes: Uint8Array): number {
    let at = 0;
    for (let turn = this.first ? LINES_EACH_TURN : 1; turn && at < bytes.length; turn--) {
      const end = bytes.indexOf(LF, at) + 1 || bytes.length;
      this.addToLine(bytes.subarray(at, end));
      at = end;
      if (this.isWhole || this.refusal) break;
    }
    return at;
  }

  private addToLine(bytes: Uint8Array): void {
    const count = bytes.length;
    const room = MOST_LINE_BYTES - this.#lineBytes;
    if (room > 0) this.#line!.set(count > room ? bytes.subarray(0, room) : bytes, this.#lineBytes);
    this.#lineBytes += count;
    this.#bytes += count;
    if (!this.first && count > room)
      this.refusal = refusal(
        414,
        `the path is too long; keep its line to ${MOST_LINE_BYTES} bytes`,
      );
    else if (this.#bytes > MOST_BYTES || this.#lines >= MOST_LINES)
      this.refusal = refusal(431, TOO_LONG);
    else if (bytes[count - 1] !== LF) this.#lastByte = bytes[count - 1];
    else if ((count > 1 ? bytes[count - 2] : this.#lastByte) !== CR)
      this.refusal = refusal(400, NOT_HTTP);
    else this.endLine();
  }

  private endLine(): void {
    const count = this.#lineBytes;
    const text = readText(this.#line!.subarray(0, count));
    this.#lineBytes = this.#lastByte = 0;
    this.#lines++;
    if (!this.first) {
      if (typeof text === "string") this.first = text || undefined;
      else this.refusal = refusal(400, NOT_HTTP);
    } else if (count === 2) {
      this.isWhole = true;
      this.#line = undefined;
    } else if (typeof text === "string") {
      const colon = text.indexOf(":");
      const index = colon < 0 ? -1 : KEPT.indexOf(text.slice(0, colon).toLowerCase());
      if (index < 0) return;
      this.#keptBytes += count;
      if (count > MOST_LINE_BYTES || this.#keptBytes > MOST_KEPT_BYTES)
        this.refusal = refusal(431, `${KEPT[index]} is too long; shorten it`);
      else this.#values[index] = text.slice(colon + 1).trim();
    }
  }
}
