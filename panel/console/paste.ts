import Timer from "timer";
import { MAX_LINE_BYTES } from "./line";

const COMMAND = "configure";
/** The lines of a paste come far closer together. */
const PAUSE_MS = 500;
/** No command starts with one of these, or has a colon in its first word. */
const CONTINUATIONS = " \"'“”‘’„{}[],/0123456789";

const count = (text: string, mark: string): number => text.split(mark).length - 1;

/** Joins the lines of a `configure` whose JSON was pasted as a file has it, into one command. */
export class Paste {
  readonly #onEnd: (line: string | undefined) => void;
  readonly #onPause: () => void;
  /** How many braces are open. */
  #depth = 0;
  /** Undefined once it is too long. */
  #text: string | undefined;
  #timer: Timer | undefined;

  constructor(onEnd: (line: string | undefined) => void, onPause: () => void) {
    this.#onEnd = onEnd;
    this.#onPause = onPause;
  }

  /** Whether the line is part of such a command. Any other line ends one. */
  takes(line: string): boolean {
    if (this.#depth && !CONTINUATIONS.includes(line.slice(0, 1)))
      if (!line.split(" ", 1)[0].includes(":")) this.end();
    const isFirst = !this.#depth;
    if (isFirst && line.trimStart().slice(0, COMMAND.length).toLowerCase() !== COMMAND)
      return false;
    const depth = this.#depth + count(line, "{") - count(line, "}");
    if (isFirst && depth <= 0) return false;

    const text = isFirst ? line : this.#text && `${this.#text}\n${line.trim()}`;
    const fits = text && ArrayBuffer.fromString(text).byteLength <= MAX_LINE_BYTES;
    this.#text = fits ? text : undefined;
    if (depth <= 0) this.end();
    else {
      this.#depth = depth;
      Timer.clear(this.#timer);
      this.#timer = Timer.repeat(this.#onPause, PAUSE_MS);
    }
    return true;
  }

  end(): void {
    if (!this.#depth) return;
    Timer.clear(this.#timer);
    this.#onEnd(this.#text);
    this.#depth = 0;
    this.#text = this.#timer = undefined;
  }
}
