import Time from "time";
import Timer from "timer";
import { byteLength } from "../bytes";
import { quote } from "../config/keys";
import type { Scene } from "./scene";

/** Words that take turns with the chosen screen. */
export interface PanelSlide {
  /** In lower case. */
  readonly name: string;
  /** What it shows. */
  readonly words: string;
  /** How long it has left, or Infinity. */
  readonly expiresMs: number;
}

interface Slide extends Scene {
  readonly name: string;
  readonly words: string;
  readonly keepMs: number;
  readonly ticks: number;
}

export const MOST_SLIDES = 8;
const MOST_BYTES = 256;
const LONGEST_NAME = 24;
const NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789-_";
/** Starts the names of the panel's own slides: the saved ones, and the network's advice. */
const OWN = ".";

function checkName(given: string): string {
  const name = typeof given === "string" && given.length <= LONGEST_NAME ? given.toLowerCase() : "";
  let at = 0;
  while (at < name.length && NAME_CHARACTERS.includes(name[at])) at++;
  if (name && at === name.length) return name;
  throw new RangeError(
    `a slide cannot be called ${quote(given)}; use up to ${LONGEST_NAME} letters, digits, - and _`,
  );
}

const msLeft = ({ keepMs, ticks }: Slide): number =>
  Math.max(0, keepMs - ((Time.ticks - ticks) >>> 0));

/** The slides in their order, and whose turn it is. */
export class Slides {
  readonly all: Slide[] = [];
  /** A place in `all`, or -1 for the chosen screen. */
  turn = -1;
  readonly #onExpiry: () => void;
  /** For the slide that expires first. */
  #timer: Timer | undefined;

  constructor(onExpiry: () => void) {
    this.#onExpiry = onExpiry;
  }

  /** Those that users have named. */
  get named(): PanelSlide[] {
    return this.all
      .filter(({ name }) => !name.startsWith(OWN))
      .map((slide) => ({ name: slide.name, words: slide.words, expiresMs: msLeft(slide) }));
  }

  /** With no words, it removes the slide. */
  set(given: string, words: string, keepMs = Infinity): void {
    const name = checkName(given);
    if (byteLength(words) > MOST_BYTES)
      throw new RangeError(`the slide's words are over ${MOST_BYTES} bytes; shorten them`);
    const isNew = words && !this.all.some((slide) => slide.name === name);
    if (isNew && this.named.length >= MOST_SLIDES)
      throw new RangeError(`there are ${MOST_SLIDES} slides already; remove one with slide NAME`);
    this.put(name, words, keepMs);
    this.awaitExpiry();
  }

  setOwn(name: string | number, words = ""): void {
    this.put(OWN + name, words, Infinity);
  }

  private awaitExpiry(): void {
    const ms = Math.min(...this.all.map(msLeft));
    Timer.clear(this.#timer);
    this.#timer = ms < Infinity ? Timer.set(() => this.expire(), ms) : undefined;
  }

  private expire(): void {
    for (const { name } of this.all.filter((slide) => !msLeft(slide))) this.put(name, "", 0);
    this.awaitExpiry();
    this.#onExpiry();
  }

  private put(name: string, words: string, keepMs: number): void {
    const { all } = this;
    const at = all.findIndex((slide) => slide.name === name);
    if (words) {
      all[at < 0 ? all.length : at] = { kind: "words", name, words, keepMs, ticks: Time.ticks };
    } else if (at >= 0) {
      all.splice(at, 1);
      if (at < this.turn) this.turn--;
      else if (this.turn >= all.length) this.turn = -1;
    }
  }
}
