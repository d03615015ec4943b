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

/** Acts on a token or a code, and says whether it was right. */
type Guess = () => boolean;

/**
 * Lets one wrong token or code be tried a second, by everyone together. After one, guesses wait their
 * turn before they are looked at: if a right one were answered sooner, nobody would need to wait.
 */
export class Guesses {
  /** Addresses whose last guess was right. They skip the queue, so a flood does not hold the owner up. */
  #known: string[] = [];
  readonly #waiting: { peer: string; guess: Guess }[] = [];
  #penalties = 0;

  /** Has `guess` tried in its turn. False if the queue is full, or the address is in it already. */
  judge(peer: string, guess: Guess): boolean {
    const waiting = this.#waiting;
    if (!this.#penalties || this.#known.includes(peer)) this.note(peer, guess());
    else if (waiting.length >= MOST_WAITING || waiting.some((other) => other.peer === peer))
      return false;
    else waiting.push({ peer, guess });
    return true;
  }

  private note(peer: string, isRight: boolean): void {
    const others = this.#known.filter((other) => other !== peer);
    this.#known = isRight ? others.concat(peer).slice(-MOST_KNOWN) : others;
    if (isRight) return;
    this.#penalties++;
    Timer.set(() => {
      this.#penalties--;
      while (!this.#penalties && this.#waiting.length) {
        const next = this.#waiting.shift()!;
        this.note(next.peer, next.guess());
      }
    }, PENALTY_MS);
  }
}
