/** Each row of a digit: the bit of DP A B C D E F G that each column shows, and its stroke. */
const DIGIT_ROWS: [number, string][][] = [
  [
    [0x00, " "],
    [0x40, "_"],
    [0x00, " "],
    [0x00, " "],
  ],
  [
    [0x02, "|"],
    [0x01, "_"],
    [0x20, "|"],
    [0x00, " "],
  ],
  [
    [0x04, "|"],
    [0x08, "_"],
    [0x10, "|"],
    [0x80, "."],
  ],
];

/** Seven-segment digits with address 0 on the right, above a line of their addresses. */
export function drawDigits(segments: number[]): string[] {
  const leftToRight = segments.toReversed();
  const rows = DIGIT_ROWS.map((row) =>
    leftToRight.flatMap((lit) => row.map(([bit, stroke]) => (lit & bit ? stroke : " "))).join(""),
  );
  const addresses = leftToRight.map((_, at) => ` ${segments.length - 1 - at}  `).join("");
  return [...rows, addresses].map((row) => row.trimEnd());
}

/** `#` and `.` for each bit, lowest first. */
export function dots(bits: number, count: number): string[] {
  return Array.from({ length: count }, (_, bit) => ((bits >> bit) & 1 ? "#" : "."));
}
