/** How large requests and answers are made to fit in a C3. */
import type { Source } from "../payload";
import type { Request } from "./message";

/** A source of `left` bytes, which are made a piece at a time. */
export function inPieces(left: number, next: () => Uint8Array): Source {
  let rest: Uint8Array | undefined;
  const source = {
    left,
    take(most: number): Uint8Array {
      const piece = rest ?? next();
      rest = piece.length > most ? piece.subarray(most) : undefined;
      source.left -= rest ? most : piece.length;
      return piece.subarray(0, most);
    },
  };
  return source;
}

/** Has requests take turns, each from reading its body to sending its answer. */
export class Turns {
  /** The first is in hand. */
  readonly #queue: { path: string; start(): void }[] = [];

  has(path: string): boolean {
    return this.#queue.some((turn) => turn.path === path);
  }

  /** It never settles if the client leaves first. */
  wait(request: Request): Promise<void> {
    const queue = this.#queue;
    return new Promise((start) => {
      const turn = { path: request.path, start };
      queue.push(turn);
      request.onEnd(() => {
        queue.splice(queue.indexOf(turn), 1);
        queue[0]?.start();
      });
      queue[0]?.start();
    });
  }
}
