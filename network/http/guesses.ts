import Timer from "timer";

const PENALTY_MS = 1000;
/** Each holds one of the server's four places. */
const MOST_WAITING = 3;
const MOST_KNOWN = 4;

/** Takes as long wherever the first wrong character is. */
export function isToken(given: string, token: string): boolean {
  let difference = given.length ^ token.length;
  for (let index = 0, end = token.length; index < end; index++)
    difference |= given.charCodeAt(index) ^ token.charCodeAt(index);
  return token !== "" && !difference;
}

/**
 * Lets one wrong token or code be tried a second, by everyone together. After one, guesses wait their
 * turn before they are looked at: if a right one were answered sooner, nobody would need to wait.
 */
export class Guesses {
  /** Addresses whose last guess was right. They skip the queue, so a flood does not hold the owner up. */
  #known: string[] = [];
  readonly #waiting: { peer: string; judge(): void }[] = [];
  #penalties = 0;

  /** Whether `isRight`, in its turn. Nothing if the queue is full, or the address is in it already. */
  judge(peer: string, isRight: () => boolean): Promise<boolean> | boolean | undefined {
    if (!this.#penalties || this.#known.includes(peer)) return this.#note(peer, isRight());
    const waiting = this.#waiting;
    if (waiting.length >= MOST_WAITING || waiting.some((other) => other.peer === peer)) return;
    return new Promise((resolve) => {
      waiting.push({ peer, judge: () => resolve(this.#note(peer, isRight())) });
    });
  }

  #note(peer: string, isRight: boolean): boolean {
    const others = this.#known.filter((other) => other !== peer);
    this.#known = isRight ? others.concat(peer).slice(-MOST_KNOWN) : others;
    if (isRight) return true;
    this.#penalties++;
    Timer.set(() => {
      this.#penalties--;
      while (!this.#penalties && this.#waiting.length) this.#waiting.shift()!.judge();
    }, PENALTY_MS);
    return false;
  }
}
