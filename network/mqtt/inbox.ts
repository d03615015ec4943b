import { byteLength, fingerprint } from "../../panel/bytes";
import { hasKeep } from "../../panel/commands/built-in";
import { splitWord } from "../../panel/commands/words";
import { readCommand, readText, TOO_LONG } from "../command-line";

const MOST_LINES = 32;
/** Room for every slide and the words, which a broker sends all at once if they are retained. */
const MOST_BYTES = 3584;
const SLIDE = "slide/";
/** A retained one of these would run at every start, and could keep the panel from running. */
const NEVER_RETAINED: readonly string[] = Object.freeze(["restart", "configure", "join"]);

/** The topics on which a retained message is run only if it is news. */
const REMEMBERED: readonly string[] = Object.freeze(["command", "text", "alert"]);

/** A console line, or why a message is none. */
type Entry = string | Error;

const sizeOf = (entry: Entry): number => (typeof entry === "string" ? byteLength(entry) : 0);

function slideLine(name: string, words: string): Entry {
  if (name && splitWord(name)[0] === name) return `slide ${name} ${words}`;
  return new Error(
    "a slide's topic must end in its name, with no space; use letters, digits, - and _",
  );
}

/** Turns messages into console lines, and holds them in bounded memory until their turn. */
export class Inbox {
  readonly #entries: Entry[] = [];
  #bytes = 0;
  #dropped = 0;
  /** The topic of the newest entry, if newer words there take its place. */
  #replaceable: string | undefined;
  /**
   * The last line from each of `REMEMBERED`, or its fingerprint once it has left the queue. Taking
   * that of every message would slow a flood down.
   */
  readonly #latest: (Entry | number)[] = [];

  get isEmpty(): boolean {
    return !this.#entries.length;
  }

  /**
   * `topic` is below `faceplate/NAME/`, and `wordsOff` is the line for an empty `text`. The broker
   * sends a retained message again at each connection, and it is then run only if it is news.
   */
  add(topic: string, payload: Uint8Array | undefined, isRetained: boolean, wordsOff: string): void {
    const isCommand = topic === "command";
    const text = !payload
      ? new Error(TOO_LONG)
      : isCommand
        ? readCommand(payload)
        : readText(payload);
    const line = isCommand || typeof text !== "string" ? text : `${topic} ${text}`;
    const at = REMEMBERED.indexOf(topic);
    if (at >= 0) {
      const latest = this.#latest[at];
      if (
        isRetained &&
        typeof line === "string" &&
        (line === latest || fingerprint(line) === latest)
      )
        return;
      this.#latest[at] = line;
    }
    if (typeof text !== "string") return this.push(text);
    if (isCommand) {
      if (!isRetained || !NEVER_RETAINED.includes(splitWord(text)[0].toLowerCase()))
        this.push(text);
    } else if (topic === "text") this.push(text ? line : wordsOff, topic);
    else if (topic === "alert") this.push(text ? line : "dismiss");
    // Nothing says how old a retained message is, so what is meant to pass is not shown again.
    else if (topic === "notify") this.push(text && !isRetained ? line : "");
    else if (topic.startsWith(SLIDE) && !(isRetained && hasKeep(text)))
      this.push(slideLine(topic.slice(SLIDE.length), text), topic);
  }

  /** Call only while it is not empty. */
  take(): Entry {
    const entry = this.#entries.shift()!;
    const at = this.#latest.indexOf(entry);
    if (at >= 0 && typeof entry === "string") this.#latest[at] = fingerprint(entry);
    this.#bytes -= sizeOf(entry);
    return entry;
  }

  /** How many lines have been dropped since it was last asked. */
  takeDropped(): number {
    const dropped = this.#dropped;
    this.#dropped = 0;
    return dropped;
  }

  /** The oldest go first, so that the panel ends as the last message asks. */
  private push(entry: Entry, replaceable?: string): void {
    if (replaceable && replaceable === this.#replaceable && !this.isEmpty)
      this.#bytes -= sizeOf(this.#entries.pop()!);
    this.#replaceable = entry ? replaceable : undefined;
    if (!entry) return;
    this.#entries.push(entry);
    this.#bytes += sizeOf(entry);
    while (this.#entries.length > MOST_LINES || this.#bytes > MOST_BYTES) {
      this.take();
      this.#dropped++;
    }
  }
}
