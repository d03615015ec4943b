import Timer from "timer";
import { byteLength } from "../bytes";
import { MAX_LINE_BYTES, TOO_LONG, type Refusal } from "./line";

const COMMAND = "configure";
/** The lines of a paste come far closer together. */
const PAUSE_MS = 500;
/** No command starts with one of these, or has a colon in its first word. */
const CONTINUATIONS = " \"'“”‘’„{}[],/0123456789";

const count = (text: string, mark: string): number => text.split(mark).length - 1;

const continues = (line: string): boolean =>
  CONTINUATIONS.includes(line.slice(0, 1)) || line.split(" ", 1)[0].includes(":");

type OnEnd = (line: string | Refusal) => void;

/** Joins the lines of a `configure` whose JSON was pasted as a file has it, into one command. */
export class Paste {
  readonly #onEnd: OnEnd;
  readonly #onPause: () => void;
  /** How many braces are open. */
  #depth = 0;
  #text = "";
  /** One bad line refuses them all. */
  #refusal: Refusal | undefined;
  #timer: Timer | undefined;

  constructor(onEnd: OnEnd, onPause: () => void) {
    this.#onEnd = onEnd;
    this.#onPause = onPause;
  }

  /** Whether the line is part of such a command. Any other line ends one. */
  takes(line: string | Refusal): boolean {
    if (typeof line !== "string") {
      if (this.#depth) this.#refusal ??= line;
      return this.#depth > 0;
    }
    if (this.#depth && !continues(line)) this.end();
    const isFirst = !this.#depth;
    if (isFirst && line.trimStart().slice(0, COMMAND.length).toLowerCase() !== COMMAND)
      return false;
    const depth = this.#depth + count(line, "{") - count(line, "}");
    if (isFirst && depth <= 0) return false;

    if (!this.#refusal) this.#text += isFirst ? line : `\n${line.trim()}`;
    if (byteLength(this.#text) > MAX_LINE_BYTES) this.#refusal ??= TOO_LONG;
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
    this.#onEnd(this.#refusal ?? this.#text);
    this.#depth = 0;
    this.#text = "";
    this.#refusal = this.#timer = undefined;
  }
}
