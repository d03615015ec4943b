import { byteLength, bytesOf } from "../panel/bytes";

/** Enough that a long reply takes few writes. */
const PIECE_CHARACTERS = 400;
const LOW_SURROGATE = 0xdc00;

/** Bytes that are sent a piece at a time. */
export interface Source {
  /** How many have not been taken. */
  readonly left: number;
  /** Call only while some are `left`. */
  take(most: number): Uint8Array;
}

export function sourceOf(bytes: Uint8Array): Source {
  const source = {
    left: bytes.length,
    take(most: number): Uint8Array {
      const at = bytes.length - source.left;
      source.left -= Math.min(most, source.left);
      return bytes.subarray(at, at + most);
    },
  };
  return source;
}

/** A source of `left` bytes, whose pieces are made as they are wanted, and made again if cut. */
export function inPieces(left: number, make: (index: number) => Uint8Array): Source {
  let index = 0;
  let at = 0;
  const source = {
    left,
    take(most: number): Uint8Array {
      const piece = make(index);
      const bytes = piece.subarray(at, at + most);
      at = (at + bytes.length) % piece.length;
      if (!at) index++;
      source.left -= bytes.length;
      return bytes;
    },
  };
  return source;
}

/** Lines that are to be sent. They become bytes a piece at a time, since all at once strains a C3. */
export class Payload implements Source {
  left = 0;
  readonly #lines: string[];
  #next = 0;
  /** How much of a long line has gone. */
  #at = 0;
  #piece: Uint8Array | undefined;

  /** There is no line break after the last. */
  constructor(lines: readonly string[]) {
    this.#lines = lines.slice();
    while (this.#next < lines.length) {
      const line = lines[this.#next];
      if (line.length <= PIECE_CHARACTERS) this.left += byteLength(this.nextText());
      else this.left += byteLength(line) + Number(++this.#next < lines.length);
    }
    this.#next = 0;
  }

  take(most: number): Uint8Array {
    const piece = this.#piece ?? bytesOf(this.nextText());
    // A client that stalls then holds only what it has yet to be sent.
    this.#lines.splice(0, this.#next);
    this.#next = 0;
    const bytes = piece.subarray(0, most);
    this.#piece = piece.length > most ? piece.subarray(most) : undefined;
    this.left -= bytes.length;
    return bytes;
  }

  /** A few short lines, or part of a long one. */
  private nextText(): string {
    const lines = this.#lines;
    const first = this.#next;
    const line = lines[first];
    if (line.length > PIECE_CHARACTERS) {
      const at = this.#at;
      // Some engines count a character above U+FFFF as two, which must stay together.
      const isHalf = (line.charCodeAt(at + PIECE_CHARACTERS) & ~0x3ff) === LOW_SURROGATE;
      const end = at + PIECE_CHARACTERS + Number(isHalf);
      this.#at = end < line.length ? end : 0;
      return line.slice(at, end) + (!this.#at && ++this.#next < lines.length ? "\n" : "");
    }
    let size = line.length;
    while (++this.#next < lines.length && (size += lines[this.#next].length) <= PIECE_CHARACTERS);
    return lines.slice(first, this.#next).join("\n") + (this.#next < lines.length ? "\n" : "");
  }
}
