/** What the `pattern` command looks like, by how the modules are wired and chained. */

export interface Layout {
  columns: number;
  rows: number;
  wiring: string;
  input: string;
  order: string;
  rotations: number[];
}

/** By DR, CR and RR as three bits: digits are rows, columns are reversed, rows are reversed. */
// oxfmt-ignore
export const WIRINGS = [
  "dr0cr0rr0", "dr0cr0rr1", "generic", "dr0cr1rr1", "fc16", "dr1cr0rr1", "parola", "icstation",
];

/** The layouts that the guide offers for the modules' order. */
export function chainings(rows: number): Pick<Layout, "input" | "order" | "rotations">[] {
  const corners = ["top-right", "top-left", "bottom-right", "bottom-left"];
  return corners.slice(0, rows > 1 ? 4 : 2).flatMap((input) =>
    [
      { input, order: "zigzag", rotations: [] },
      { input, order: "snake", rotations: [] },
      { input, order: "snake", rotations: [0] },
    ].slice(0, rows > 1 ? 3 : 1),
  );
}

export function isLitInPattern(layout: Layout, x: number, y: number): boolean {
  const { columns, rows, input, order, rotations } = layout;
  const line = input.startsWith("top") ? y >> 3 : rows - 1 - (y >> 3);
  const isReturning = order === "snake" && line % 2 === 1;
  const along = input.endsWith("right") !== isReturning ? columns - 1 - (x >> 3) : x >> 3;
  const dots = ((line * columns + along) % 16) + 1;
  const turn = isReturning && !rotations.length ? 7 : 0;
  const [fromRight, down] = [(7 - (x % 8)) ^ turn, (y % 8) ^ turn];
  const code = WIRINGS.indexOf(layout.wiring);
  const digit = (code & 4 ? down : fromRight) ^ (code & 1 ? 7 : 0);
  const bit = (code & 4 ? fromRight : down) ^ (code & 2 ? 7 : 0);
  if (digit < 3) return digit ? bit === 7 : bit > 1;
  return digit < 7 && bit >= 1 && bit <= 4 && 4 * (digit - 3) + 4 - bit < dots;
}
