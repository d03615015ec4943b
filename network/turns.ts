import Timer from "timer";

/** So that a slow command holds the others up no longer. */
const SHORT_TURN_MS = 1000;

export interface Taker {
  /** Of an HTTP request. */
  readonly path?: string;
  /** Whether some of its answer is still in memory. */
  readonly isBehind?: boolean;
  /** Is called in a callback of its own. */
  takeTurn(): void;
}

/** Has HTTP's requests and MQTT's commands take turns, since a C3 has room for the work and the answer of only one. */
export class Turns {
  /** The first is in hand. */
  readonly #queue: Taker[] = [];
  #timer: Timer | undefined;

  has(path: string): boolean {
    return this.#queue.some((taker) => taker.path === path);
  }

  add(taker: Taker): void {
    if (this.#queue.push(taker) === 1) this.startNext();
  }

  remove(taker: Taker): void {
    const at = this.#queue.indexOf(taker);
    if (at >= 0) this.#queue.splice(at, 1);
    if (at === 0) this.startNext();
  }

  /** Ends the turn in hand soon, unless its taker then holds an answer. */
  keepShort(): void {
    const taker = this.#queue[0];
    this.#timer = Timer.repeat(() => taker.isBehind || this.remove(taker), SHORT_TURN_MS);
  }

  private startNext(): void {
    const next = this.#queue[0];
    Timer.clear(this.#timer);
    this.#timer = next && Timer.set(() => this.start(next));
  }

  private start(taker: Taker): void {
    this.#timer = undefined;
    taker.takeTurn();
  }
}
