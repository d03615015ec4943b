import { decodeUtf8 } from "./utf8";

const CR = 0x0d;
const LF = 0x0a;
/** Output that never ends its line is broken here, to keep memory bounded. */
const LONGEST_LINE = 65_536;

/** Gathers UTF-8 bytes into lines that end in CR, LF or both. */
export class LineGatherer {
  readonly #onLine: (line: string) => void;
  #bytes: number[] = [];
  #afterCR = false;

  constructor(onLine: (line: string) => void) {
    this.#onLine = onLine;
  }

  add(byte: number): void {
    const secondHalf = this.#afterCR && byte === LF;
    this.#afterCR = byte === CR;
    if (secondHalf) return;
    if (byte === CR || byte === LF || this.#bytes.push(byte) === LONGEST_LINE) this.#endLine();
  }

  /** Forgets the line so far, if it is just this. */
  dropIfIs(text: string): boolean {
    const isIt = this.#bytes.length === text.length && decodeUtf8(this.#bytes) === text;
    if (isIt) this.#bytes = [];
    return isIt;
  }

  /** Hands over a line that will never be finished. */
  flush(): void {
    if (this.#bytes.length) this.#endLine();
  }

  #endLine(): void {
    const line = decodeUtf8(this.#bytes);
    this.#bytes = [];
    this.#onLine(line);
  }
}
