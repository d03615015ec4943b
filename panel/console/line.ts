export const MAX_LINE_BYTES = 1024;

const SPACE = 0x20;

/** A line that was dropped, in the place of its text. */
export interface Refusal {
  readonly reason: string;
}

export const refusal = (reason: string): Refusal => Object.freeze({ reason });
export const TOO_LONG = refusal(`the line is over ${MAX_LINE_BYTES} bytes; shorten it`);

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The bytes of the line that is being typed. */
export class LineBuffer {
  /** Once it is past `MAX_LINE_BYTES` the line is too long, whatever is erased. */
  length = 0;
  readonly #bytes = new Uint8Array(MAX_LINE_BYTES);

  append(bytes: Uint8Array): void {
    const end = this.length + bytes.length;
    if (end <= MAX_LINE_BYTES) this.#bytes.set(bytes, this.length);
    this.length = end > MAX_LINE_BYTES ? MAX_LINE_BYTES + 1 : end;
  }

  /** Takes off a UTF-8 character, or else one byte. Returns whether there was one. */
  eraseCharacter(): boolean {
    const { length } = this;
    if (!length || length > MAX_LINE_BYTES) return false;
    let size = 1;
    while (size < 4 && size < length && isContinuation(this.#bytes[length - size])) size++;
    // A lead byte starts with as many ones as its character has bytes.
    const announced = Math.clz32(~(this.#bytes[length - size] << 24));
    this.length -= announced === size ? size : 1;
    return true;
  }

  get isTooLong(): boolean {
    return this.length > MAX_LINE_BYTES;
  }

  /** Whether the last byte is a space, or there is none. */
  get isBetweenWords(): boolean {
    return !this.length || this.#bytes[this.length - 1] === SPACE;
  }

  /** Takes off as much of the end of `ascii` as the line ends with. */
  takeBack(ascii: string): void {
    for (let at = ascii.length - 1; at >= 0; at--)
      if (this.#bytes[this.length - 1] === ascii.charCodeAt(at)) this.length--;
  }

  /** A few bytes, each as a character. */
  part(from: number, to: number): string {
    return String.fromCharCode(...this.#bytes.subarray(from, Math.min(to, this.length)));
  }

  /** `undefined` if it is not UTF-8. */
  decode(): string | undefined {
    try {
      return String.fromArrayBuffer(this.#bytes.buffer.slice(0, this.length));
    } catch {
      return undefined;
    }
  }
}
