import fc from "fast-check";

/** Rows from a picture written in a template string. */
export const art = ([text]) => text.trim().split(/\s+/);

export function crop(rows, x, y, width, height) {
  return rows.slice(y, y + height).map((row) => row.slice(x, x + width));
}

/** Rows in which the pixels that `isLit(x, y)` picks are lit. */
export function rowsOf(width, height, isLit) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isLit(x, y) ? "#" : ".")).join(""),
  );
}

export const dark = (width, height) => rowsOf(width, height, () => false);

/** A picture with no symmetry, the same for the same seed. */
export function noise(width, height, seed) {
  const dots = fc.sample(fc.boolean(), { seed, numRuns: width * height });
  return rowsOf(width, height, (x, y) => dots[y * width + x]);
}

export function holds(numRuns, ...arbitrariesAndCheck) {
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: 7219, numRuns });
}

export const between = (min, max) => fc.integer({ min, max });

/** A rectangle inside `width` × `height`; half of its edges lie between modules. */
export function rectangleIn(width, height) {
  const edge = (size) =>
    fc.oneof(
      between(0, size),
      between(0, size >> 3).map((n) => 8 * n),
    );
  return fc
    .tuple(edge(width), edge(width), edge(height), edge(height))
    .filter(([a, b, c, d]) => a !== b && c !== d)
    .map(([a, b, c, d]) => ({
      x: Math.min(a, b),
      y: Math.min(c, d),
      width: Math.abs(a - b),
      height: Math.abs(c - d),
    }));
}

/** `rows` with `patch` laid over it at (x, y). */
export function overlay(rows, patch, x, y) {
  const dot = (atX, atY) => patch[atY - y]?.[atX - x] ?? rows[atY][atX];
  return rowsOf(rows[0].length, rows.length, (atX, atY) => dot(atX, atY) === "#");
}
