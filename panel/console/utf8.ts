const REPLACEMENT = 0xfffd;
/** Strings are joined from pieces this long: spreading more would strain the board's stack. */
const PIECE = 32;
/** The least code point that takes 1, 2, 3 and 4 bytes. */
const LEAST = Object.freeze([0, 0x80, 0x800, 0x10000]);

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** Each malformed sequence becomes U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, length: number): string {
  let text = "";
  const piece: number[] = [];
  for (let at = 0; at < length;) {
    let code = bytes[at++];
    if (code >= 0x80) {
      const extra = code < 0xc0 || code > 0xf7 ? 0 : code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      let missing = extra;
      code &= 0x3f >> extra;
      for (; missing && at < length && isContinuation(bytes[at]); missing--)
        code = (code << 6) | (bytes[at++] & 0x3f);
      const isScalar = code <= 0x10ffff && code >> 11 !== 0xd800 >> 11;
      if (!extra || missing || code < LEAST[extra] || !isScalar) code = REPLACEMENT;
    }
    if (piece.push(code) === PIECE) text += String.fromCodePoint(...piece.splice(0));
  }
  return text + String.fromCodePoint(...piece);
}

/** Writes `text` from `at` on. Returns where it ends, or -1 if it does not end before `limit`. */
export function encodeUtf8(text: string, bytes: Uint8Array, at: number, limit: number): number {
  for (const character of text) {
    const code = character.codePointAt(0)!;
    let extra = code < LEAST[1] ? 0 : code < LEAST[2] ? 1 : code < LEAST[3] ? 2 : 3;
    if (at + extra >= limit) return -1;
    bytes[at++] = extra ? (0xff80 >> extra) | (code >> (6 * extra)) : code;
    while (extra--) bytes[at++] = 0x80 | ((code >> (6 * extra)) & 0x3f);
  }
  return at;
}
