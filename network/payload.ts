/** Enough that a long reply takes few writes. */
const PIECE_CHARACTERS = 400;

/** Bytes that are sent a piece at a time. */
export interface Source {
  /** How many have not been taken. */
  readonly left: number;
  /** Gives at least one. Call only while some are `left`. */
  take(most: number): Uint8Array;
}

export const toBytes = (text: string): Uint8Array => new Uint8Array(ArrayBuffer.fromString(text));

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

/** Lines that are to be sent. They become bytes a piece at a time, since all at once strains a C3. */
export class Payload implements Source {
  left: number;
  readonly #lines: readonly string[];
  #next = 0;
  #piece: Uint8Array | undefined;

  /** There is no line break after the last. */
  constructor(lines: readonly string[]) {
    let bytes = Math.max(lines.length - 1, 0);
    for (let index = 0; index < lines.length; index++)
      bytes += ArrayBuffer.fromString(lines[index]).byteLength;
    this.#lines = lines;
    this.left = bytes;
  }

  take(most: number): Uint8Array {
    const piece = this.#piece ?? this.#makePiece();
    const bytes = piece.subarray(0, most);
    this.#piece = piece.length > most ? piece.subarray(most) : undefined;
    this.left -= bytes.length;
    return bytes;
  }

  #makePiece(): Uint8Array {
    const lines = this.#lines;
    const first = this.#next;
    for (let size = 0; size < PIECE_CHARACTERS && this.#next < lines.length;)
      size += lines[this.#next++].length;
    const text = lines.slice(first, this.#next).join("\n");
    return toBytes(first ? `\n${text}` : text);
  }
}
