import { boardModule } from "./board";

/** The current board's stand-in for `faceplate/native/NAME`, whether an object or a class. */
export function native(name) {
  const real = () => boardModule(`faceplate/native/${name}`).default;
  return new Proxy(function () {}, {
    get: (_, key) => real()[key],
    construct: (_, values) => new (real())(...values),
  });
}
