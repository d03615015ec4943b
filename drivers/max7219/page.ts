import type { Packets } from "./packets";
import type { Bank } from "./registers";
import { countLit, litIn } from "./supply";

/**
 * The digits of a whole chain, kept as ready packets. Moving them along is native copying, so a
 * scroll built on pages does no interpreted work for each module.
 *
 * @internal
 */
export class Page {
  readonly #digits: Bank;
  readonly #packets: Packets;
  readonly #show: (page: Page, words: Uint16Array) => void;
  /** Laid out as `Packets.words` is. */
  readonly #words: Uint16Array;
  /** The same picture, laid out as the bank is. */
  readonly #picture: Int32Array;
  readonly #lastModule: number;
  /** -1 until someone asks. From then on it is kept up as the picture moves. */
  #lit = -1;

  constructor(digits: Bank, packets: Packets, show: (page: Page, words: Uint16Array) => void) {
    this.#digits = digits;
    this.#packets = packets;
    this.#show = show;
    // One buffer for both saves a little on each of a scroll's eight pages.
    const buffer = new ArrayBuffer(digits.held.length + packets.words.byteLength);
    this.#picture = new Int32Array(buffer, 0, digits.heldWords.length);
    this.#words = new Uint16Array(buffer, digits.held.length);
    this.#lastModule = (digits.heldWords.length >> 1) - 1;
  }

  /** How many LEDs the picture lights. */
  get lit(): number {
    return this.#lit < 0 ? (this.#lit = countLit(this.#picture)) : this.#lit;
  }

  /** Takes what the chain shows now. */
  capture(): void {
    this.#lit = -1;
    this.#picture.set(this.#digits.heldWords);
    for (let digit = 0; digit < 8; digit++)
      this.#packets.fill(this.#words, digit, this.#digits, digit);
  }

  /** Moves the picture one module along, with new digits at the end that it leaves, and shows it. */
  feed(low: number, high: number, atFarEnd: boolean): void {
    const picture = this.#picture;
    const words = this.#words;
    const stride = this.#packets.stride;
    let word = 0;
    let at = 0;
    if (this.#lit >= 0) this.recount(low, high, atFarEnd ? 0 : 2 * this.#lastModule);
    // One copy moves all eight packets. What spills from one into the next is overwritten below.
    if (atFarEnd) {
      picture.copyWithin(0, 2);
      words.copyWithin(1, 0);
      word = 2 * this.#lastModule;
    } else {
      picture.copyWithin(2, 0);
      words.copyWithin(0, 1);
      at = this.#lastModule;
    }
    picture[word] = low;
    picture[word + 1] = high;
    // Written out, because a loop costs more than twice as much.
    words[at] = 1 | (low << 8);
    words[(at += stride)] = 2 | (low & 0xff00);
    words[(at += stride)] = 3 | ((low >> 8) & 0xff00);
    words[(at += stride)] = 4 | ((low >> 16) & 0xff00);
    words[(at += stride)] = 5 | (high << 8);
    words[(at += stride)] = 6 | (high & 0xff00);
    words[(at += stride)] = 7 | ((high >> 8) & 0xff00);
    words[at + stride] = 8 | ((high >> 16) & 0xff00);
    this.#digits.wantedWords.set(picture);
    this.#show(this, words);
  }

  private recount(low: number, high: number, leaving: number): void {
    const picture = this.#picture;
    this.#lit += litIn(low) + litIn(high) - litIn(picture[leaving]) - litIn(picture[leaving + 1]);
  }
}
