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
  readonly #starts: (() => void)[] = [];

  /** It never settles if the client leaves first. */
  wait(request: Request): Promise<void> {
    const starts = this.#starts;
    return new Promise((start) => {
      starts.push(start);
      request.onEnd(() => {
        starts.splice(starts.indexOf(start), 1);
        starts[0]?.();
      });
      starts[0]?.();
    });
  }
}
