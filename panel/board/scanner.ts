import { byteLength } from "../bytes";
import { plain } from "../commands/words";

const CURLY_DOUBLE = "“”„";
const CURLY_SINGLE = "‘’";
export const QUOTES = `"'\`${CURLY_DOUBLE}${CURLY_SINGLE}`;

const LF = 0x0a;
const SPACE = 0x20;
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const LEAST_LEAD = 0xc0;
const CONTINUATION = 0x80;
const SPACES_AT_ONCE = 512;
const SEARCHED_AT_ONCE = 256;

/** The quotes that can close a string which `opener` began. */
function closersOf(opener: string): string {
  if (CURLY_DOUBLE.includes(opener)) return `${CURLY_DOUBLE}"`;
  return CURLY_SINGLE.includes(opener) ? `${CURLY_SINGLE}'` : opener;
}

/** The marks and words of loose JSON. It walks bytes, since XS counts its way to a string's index. */
export class Scanner {
  /** In bytes. */
  at = 0;
  #bytes: Uint8Array;

  /** `bytes` are UTF-8, and all of their buffer. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    const hasOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    if (hasOrderMark) this.at = 3;
  }

  /** Lets go of the bytes. On XS, a job that has ended still holds all that it used. */
  close(): void {
    this.#bytes = new Uint8Array(0);
  }

  get whole(): string {
    return this.text(0, this.#bytes.length);
  }

  /** Moves past a callback's worth of spaces. Returns whether more may follow. */
  skipSomeSpace(): boolean {
    const bytes = this.#bytes;
    let { at } = this;
    const end = at + SPACES_AT_ONCE;
    while (at < end && bytes[at] <= SPACE) at++;
    this.at = at;
    return at === end;
  }

  /** The next character that is no space and in no comment, or none at the end. */
  peek(): string {
    const bytes = this.#bytes;
    for (;;) {
      const byte = bytes[this.at];
      if (byte === undefined) return "";
      if (byte === SLASH && this.skipComment()) continue;
      if (byte > SPACE && byte < LEAST_LEAD) return String.fromCharCode(byte);
      const character = byte > SPACE ? this.character() : " ";
      if (character !== " ") return character;
      this.at += this.size();
    }
  }

  /** Moves past the next character, if it is one of `marks`. */
  skip(marks: string): boolean {
    const next = this.peek();
    if (!next || !marks.includes(next)) return false;
    this.at += this.size();
    return true;
  }

  /** It says where, and not what is there, which may be a password. */
  fail(wanted: string): never {
    const isAtEnd = this.at >= this.#bytes.length;
    const place = isAtEnd ? "its end" : `character ${this.text(0, this.at).length + 1}`;
    throw new Error(
      `the JSON needs ${wanted} at ${place}; write it as in {"matrix": {"columns": 8}}`,
    );
  }

  /** What comes before one of `ends`. */
  bare(ends: string): string {
    const start = this.at;
    while (!ends.includes(this.character())) this.at += this.size();
    return this.text(start, this.at).trim();
  }

  /** The string that comes next, if one does. */
  quoted(): string | undefined {
    const opener = this.peek();
    if (!opener || !QUOTES.includes(opener)) return;
    const bytes = this.#bytes;
    const closers = closersOf(opener);
    const closer = closers.charCodeAt(closers.length - 1);
    const start = this.at + this.size();
    let at = closers.length > 1 ? start : this.skipOrdinary(start, closers);
    for (let byte = bytes[at]; byte !== closer; byte = bytes[++at]) {
      if (byte === BACKSLASH) at++;
      else if (byte < LEAST_LEAD) continue;
      this.at = at;
      if (byte === undefined) this.fail("a closing quote");
      if (byte !== BACKSLASH && closers.length > 1 && closers.includes(this.character())) break;
    }
    this.at = at;
    this.at += this.size();
    return this.unescape(this.text(start, at));
  }

  /** To the first `closer` or backslash, or short of it. XS searches text far sooner than bytes. */
  private skipOrdinary(from: number, closer: string): number {
    const bytes = this.#bytes;
    for (;;) {
      let to = Math.min(from + SEARCHED_AT_ONCE, bytes.length);
      while (to > from && (bytes[to] & LEAST_LEAD) === CONTINUATION) to--;
      let text;
      try {
        text = this.text(from, to);
      } catch {
        // What is not UTF-8 may lie beyond the string, in a comment.
        return from;
      }
      const ordinary = text.split(closer, 1)[0].split("\\", 1)[0];
      const end = from + byteLength(ordinary);
      // Text that does not come back as the same bytes, as with a NUL, is left to the caller.
      if (byteLength(text) !== to - from) return from;
      if (end < to || to === from) return end;
      from = to;
    }
  }

  private unescape(word: string): string {
    if (!word.includes("\\")) return word;
    const json = word
      .split("\\\\")
      .map((part) => part.replaceAll("\\'", "'").replaceAll('\\"', '"').replaceAll('"', '\\"'));
    try {
      return JSON.parse(`"${json.join("\\\\")}"`);
    } catch {
      return this.fail("each backslash doubled in the string that ends");
    }
  }

  private skipComment(): boolean {
    const bytes = this.#bytes;
    const kind = bytes[this.at + 1];
    if (kind !== SLASH && kind !== STAR) return false;
    let at = this.at + (kind === STAR ? 3 : 2);
    const isEnd = (): boolean =>
      kind === STAR ? bytes[at] === SLASH && bytes[at - 1] === STAR : bytes[at] === LF;
    while (at < bytes.length && !isEnd()) at++;
    this.at = at + 1;
    return true;
  }

  /** Of the character here: a lead byte starts with as many ones as it has bytes. */
  private size(): number {
    return Math.clz32(~(this.#bytes[this.at] << 24)) || 1;
  }

  /** The one here, made plain, or none at the end. */
  private character(): string {
    const byte = this.#bytes[this.at];
    if (byte < LEAST_LEAD) return String.fromCharCode(byte);
    return byte === undefined ? "" : plain(this.text(this.at, this.at + this.size()));
  }

  private text(from: number, to: number): string {
    return String.fromArrayBuffer((this.#bytes.buffer as ArrayBuffer).slice(from, to));
  }
}
