import { bytesOf } from "../bytes";
import { nearest } from "../config/keys";
import type { LineBuffer } from "./line";
import type { Output } from "./output";

/** More than a command and the longest key take. */
const LOOKED_AT = 48;
const STAR = 0x2a;
/** What a word that names a secret holds, even with a slip in it. */
const MARKS = Object.freeze(["pas", "ssw", "swo", "sword", "pw", "psk", "tok", "oken", "secret"]);
const SEPARATORS = " =:";
/** The commands whose words are for show, whatever they say. */
const SHOWING = Object.freeze(["text ", "notify ", "alert ", "slide ", "set text "]);
/** What people type when they mean `join`. */
const JOINING = Object.freeze(["join", "wifi", "connect", "login"]);

/** Where the value starts, after the first word that may name a secret. */
function afterMark(text: string): number {
  let at = Math.min(...MARKS.map((mark) => (text.indexOf(mark) + 1 || Infinity) - 1));
  while (at < text.length && !SEPARATORS.includes(text[at])) at++;
  return at < text.length ? at + 1 : Infinity;
}

/** Sends back what is typed, with stars from where a secret may start to the end of the line. */
export class Echo {
  readonly #output: Output;
  #secretFrom = Infinity;

  constructor(output: Output) {
    this.#output = output;
  }

  /** Call it before `bytes` join the line. */
  typed(bytes: Uint8Array, line: LineBuffer): void {
    if (line.length < this.#secretFrom) this.#secretFrom = this.findSecret(bytes, line);
    const plain = Math.max(0, this.#secretFrom - line.length);
    this.#output.write(plain < bytes.length ? bytes.slice().fill(STAR, plain) : bytes);
  }

  erased(characters: number): void {
    this.#output.write(bytesOf("\b \b".repeat(characters)));
  }

  ended(): void {
    this.#output.write(bytesOf("\r\n"));
  }

  private findSecret(bytes: Uint8Array, line: LineBuffer): number {
    const more = String.fromCharCode(...bytes);
    const start = (line.part(0, LOOKED_AT) + (line.length < LOOKED_AT ? more : "")).toLowerCase();
    const words = start.trimStart();
    if (SHOWING.some((command) => words.startsWith(command))) return Infinity;
    // What is too long to be kept cannot be looked through.
    if (line.isTooLong) return 0;
    const name = words.slice(0, Math.max(0, words.indexOf(" ")));
    if (name.length > 3 && nearest(name, JOINING))
      return start.length - words.length + name.length + 1;
    const from = Math.max(0, line.length - LOOKED_AT);
    return from + afterMark((line.part(from, line.length) + more).toLowerCase());
  }
}
