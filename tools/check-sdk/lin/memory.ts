/** What the firmware does to the heap of an ESP32-C3, as scenarios whose snaps measure it. */
import type { Configured } from "../../../cli/build/builder";
import type { Findings } from "../../../cli/build/inspect";
import type { Memory } from "./machine";

export interface Trial {
  name: string;
  scenario: string;
  judge(before: Memory, after: Memory): Findings;
}

const JUNK_ROUNDS = 170;
/** In bytes. The console refuses a longer one unread. */
const LONGEST_LINE = 1024;
const MOST_COLLECTIONS_IN_A_SET = 5;
const SLOT_BYTES = 16;

/** What XS takes as it starts. A board can give it more, but only out of the radio's margin. */
export function startingBytes({ chunk, heap, stack }: Configured["creation"]): number {
  const initial = (area: object): number => (area as { initial: number }).initial;
  return initial(chunk) + SLOT_BYTES * (initial(heap) + stack);
}

const verdict = (holds: boolean, text: string): Findings =>
  holds ? { problems: [], notes: [text] } : { problems: [text], notes: [] };

/** Each has text that no other has, wherever a name could be looked up. */
const JUNK: ((id: number) => string)[] = [
  (id) => `T=20.${id},H=41`,
  (id) => `probe${id} 1`,
  (id) => `set key${id}.low 1`,
  (id) => `set meter.key${id} 1`,
  (id) => `set meter.reference {"key${id}":{"inner${id}":1}}`,
  (id) => `set meter.low {"key${id}":1}`,
  (id) => `set meter {"key${id}":1}`,
  (id) => `set matrix.wiring kind${id}`,
  (id) => `effect name${id}`,
  (id) => `{"key${id}":${id}}`,
  (id) => `configure {"key${id}":1}`,
  (id) => `configure {"matrix":{"key${id}":{"a${id}":1}}}`,
];

const JUNK_LINES = JUNK_ROUNDS * JUNK.length;

const refused = (line: string, ms: number): string =>
  `send ${line}\nwait ${ms}ms\nexpect console error`;

const junk = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, at) => refused(JUNK[at % JUNK.length](first + at), 40));

function longest(start: string, piece: string, end = ""): string {
  const room = LONGEST_LINE - Buffer.byteLength(start + end);
  return start + piece.repeat(Math.floor(room / Buffer.byteLength(piece))) + end;
}

const LONG_TAKEN = ["W", "Щ", "😀", "ê\u0323", "i "].flatMap((piece) =>
  ["text ", "set text ", "alert "].map((start) => longest(start, piece)),
);
// One can wait behind the one on show.
LONG_TAKEN.push(longest("notify ", "W"), longest("notify ", "Щ"));

const LONG_REFUSED = [
  longest("", "x"),
  longest("", "x "),
  longest("", '"\\'),
  longest("", "Щ"),
  longest("number ", "9", "x"),
  longest("effect ", "fade, ", "x"),
  longest("set ", "a.", "a 1"),
  longest("set matrix.wiring ", "x"),
  longest("set meter.calibration ", "["),
  longest("set meter.calibration [", "[],", "[]]"),
  longest("set meter.calibration [", "{},", "{}]"),
  longest("set matrix.rotations [", "1,", "1]"),
  // The longest list that is parsed, and not refused unread.
  `set matrix.rotations [${Array(64).fill(90)}]`,
];

const SETS = Array.from({ length: 10 }, (_, level) => `send set brightness ${level}`);

const between = (warmUp: string[], lines: string[]): string =>
  ["wait 500ms", ...warmUp, "wait 3s", "snap before", ...lines, "wait 3s", "snap after"].join("\n");

const inUse = ({ slots, chunkBytes, keys }: Memory): string =>
  `${slots} slots, ${chunkBytes} bytes of chunks and ${keys} keys`;

export const TRIALS: Trial[] = [
  {
    name: "junk",
    // The numbers are of one length, and the last line is of one kind, in case a line is kept.
    scenario: between(junk(1000, JUNK.length), junk(2000, JUNK_LINES)),
    judge: (before, after) =>
      verdict(
        // A timer may be pending at either snap. What one kind of line left would grow each round.
        after.keys === before.keys &&
          after.slots - before.slots < JUNK_ROUNDS &&
          after.chunkBytes - before.chunkBytes < JUNK_ROUNDS,
        `${JUNK_LINES} different junk lines: ${inUse(before)} before, and ${inUse(after)} after`,
      ),
  },
  {
    name: "longest lines",
    scenario: between(
      [],
      [
        ...LONG_TAKEN.map((line) => `send ${line}\nwait 600ms\nexpect console ok`),
        ...LONG_REFUSED.map((line) => refused(line, 300)),
        ...["save", "status"].map((line) => `send ${line}\nwait 600ms\nexpect console ok`),
      ],
    ),
    // XS would have stopped the run if one had not fitted.
    judge: (_, { reservedBytes }) =>
      verdict(
        true,
        `${LONG_TAKEN.length + LONG_REFUSED.length} lines of up to ${LONGEST_LINE} bytes, taken and refused: the machine ends at ${reservedBytes} bytes`,
      ),
  },
  {
    name: "set",
    scenario: between(
      [],
      SETS.map((line) => `${line}\nwait 50ms\nexpect console ok`),
    ),
    judge(before, after) {
      const each = (after.collections - before.collections) / SETS.length;
      const text = `collections in one set: ${each}, as the mean of ${SETS.length} and their save`;
      return verdict(each <= MOST_COLLECTIONS_IN_A_SET, text);
    },
  },
];
