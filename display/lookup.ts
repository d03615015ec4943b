/** Looks long text up over several callbacks, so that it holds up neither the caller nor a frame. */
import Timer from "timer";
import {
  continuesCharacter,
  type FindGlyph,
  GlyphWalker,
  type TextReader,
  type VisitGlyph,
} from "../fonts/text";

/** The effort that one callback can spare: about 300,000 instructions. */
export const SHARE = 32;
/** The effort between two looks at whether enough has been read. */
const GLANCE = 4;
/** Characters that are read together from the end, and the most marks that may trail a letter. */
const PIECE = 4;

/** Reads a text from its end, a few characters at a time. */
export class BackwardsReader implements TextReader {
  done: boolean;
  readonly #text: string;
  readonly #find: FindGlyph;
  readonly #visit: VisitGlyph;
  #end: number;

  constructor(text: string, find: FindGlyph, visit: VisitGlyph) {
    this.#text = text;
    this.#find = find;
    this.#visit = visit;
    this.#end = text.length;
    this.done = !text;
  }

  read(effort: number): number {
    let spent = 0;
    while (spent < effort && !this.done) spent += this.readPiece();
    return spent;
  }

  private readPiece(): number {
    const end = this.#end;
    const near = this.#text.slice(Math.max(0, end - 2 * PIECE), end);
    let cut = Math.max(0, near.length - PIECE);
    while (cut && continuesCharacter(near.charCodeAt(cut))) cut--;
    this.#end = end - (near.length - cut);
    this.done = !this.#end;
    const found: number[] = [];
    const collect = (glyph: number, code: number): number => found.push(code, glyph);
    const spent = new GlyphWalker(near.slice(cut), this.#find, collect).read(Infinity);
    while (found.length) this.#visit(found.pop()!, found.pop()!);
    return spent + 2 * PIECE;
  }
}

/** Reads texts to their ends, and says when enough of each is there. */
export class Lookup {
  readonly #readers: readonly TextReader[];
  readonly #enough: (reader: number) => boolean;
  readonly #beforeWork: (() => void) | undefined;
  #then: (() => void) | undefined;
  #timer: Timer | undefined;

  constructor(
    readers: readonly TextReader[],
    enough: (reader: number) => boolean,
    beforeWork?: () => void,
  ) {
    this.#readers = readers;
    this.#enough = enough;
    this.#beforeWork = beforeWork;
  }

  /** Calls `then` now if `effort` is enough, and otherwise from a timer. */
  start(effort: number, then: () => void): void {
    const isReady = this.catchUp(effort);
    if (!isReady) this.#then = then;
    if (!isReady || this.firstUnread()) this.#timer = Timer.repeat(() => this.goOn(), 1);
    if (isReady) then();
  }

  close(): void {
    if (this.#timer) Timer.clear(this.#timer);
    this.#timer = this.#then = undefined;
  }

  /** Returns whether enough has been read. */
  private catchUp(effort: number): boolean {
    for (let at = 0, count = this.#readers.length; at < count; at++) {
      const reader = this.#readers[at];
      while (!reader.done && !this.#enough(at)) {
        if (effort <= 0) return false;
        effort -= reader.read(GLANCE);
      }
    }
    return true;
  }

  private firstUnread(): TextReader | undefined {
    return this.#readers.find((reader) => !reader.done);
  }

  /** Either reads or calls `then`, since each can take a callback's time. */
  private goOn(): void {
    this.#beforeWork?.();
    const then = this.#then;
    if (then && !this.catchUp(0)) {
      // A scroll moves on meanwhile, so this reads beyond what is enough for now.
      const behind = this.#readers.find((reader, at) => !reader.done && !this.#enough(at));
      return void behind!.read(SHARE);
    }
    this.#then = undefined;
    if (!then) this.firstUnread()?.read(SHARE);
    if (!this.firstUnread()) this.close();
    then?.();
  }
}
