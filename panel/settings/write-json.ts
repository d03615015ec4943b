/**
 * As `JSON.stringify`, which takes a board 10 ms for each KB, and 672 bytes of its C stack for each
 * level of nesting. That is left only the single items of a list, and plain values.
 */
import { isTree } from "../config/keys";
import { freezeJobs, type Job } from "../jobs";

const PIECE_CHARACTERS = 320;

/** A group or a list that has been opened, and how far it has got. */
interface Open {
  readonly values: unknown[];
  readonly keys: string[] | undefined;
  at: number;
}

const isLong = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 1 && typeof value[0] !== "number";

/** The JSON of `tree`, in pieces that take a callback each. No value in it may be `undefined`. */
export function* jsonPieces(tree: object): Generator<string, void, void> {
  const stack: Open[] = [{ values: Object.values(tree), keys: Object.keys(tree), at: 0 }];
  let piece = "{";
  while (stack.length) {
    const open = stack[stack.length - 1];
    const { values, keys } = open;
    const at = open.at++;
    if (at === values.length) {
      piece += stack.pop()!.keys ? "}" : "]";
      continue;
    }
    const value = values[at];
    piece += (at ? "," : "") + (keys ? `${JSON.stringify(keys[at])}:` : "");
    if (keys && isTree(value)) {
      piece += "{";
      stack.push({ values: Object.values(value), keys: Object.keys(value), at: 0 });
    } else if (keys && isLong(value)) {
      piece += "[";
      stack.push({ values: value, keys: undefined, at: 0 });
    } else piece += JSON.stringify(value);
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/** `before` starts the text, which saves a copy of it. */
export function* writeJson(tree: object, before = ""): Job<string> {
  const pieces = [before];
  for (const piece of jsonPieces(tree)) {
    if (piece.length >= PIECE_CHARACTERS) yield;
    pieces.push(piece);
  }
  return pieces.splice(0).join("");
}

freezeJobs(jsonPieces, writeJson);
