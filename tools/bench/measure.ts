import { portableExpression } from "../../host-sim/engine/portable";
import { XSWorker } from "../../host-sim/engine/xs/worker";
import type { Setup, Tally } from "./guest";
import { poolStrings } from "./pool-strings";

/** What one run of the board cost in all. */
export interface Measurement extends Tally {
  slots: number;
  /** Strings and buffers lie outside the slot heap. */
  chunkBytes: number;
  loads: number;
}

/** Long enough for start-up to end, and for a scroll to reach its steady state. */
const WARM_UP_MS = 2000;

/** xsnap collects when its 32 MB of chunk memory are full. Ballast leaves less to fill. */
const CHUNK_SPACE = 4 << 20;
const BALLAST = (32 << 20) - CHUNK_SPACE;

/** Left before a slot count: more than a run is likely to add again after a collection. */
const MUCH_LITTER = 100_000;
const LITTLE_LITTER = 500;

/** Runs in XS, beside `board`. */
const HELPERS = `
  var ballast = new ArrayBuffer(${BALLAST});
  function report(value) { issueCommand(new TextEncoder().encode(JSON.stringify(value)).buffer); }
  function collectThenLitter(slots) { gc(); while (slots--) ({}); }
  function runThenFill(ms, bytes) {
    board.run(ms);
    // In two parts, so that running out of room collects the first instead of growing the space.
    new ArrayBuffer(bytes >> 1 & ~63);
    new ArrayBuffer(bytes - (bytes >> 1 & ~63));
  }`;

/**
 * A script whose compiling allocates the same each time: its length does not depend on the
 * arguments, and it has a name, or XS would make and keep a new one.
 */
function call(name: string, ...numbers: number[]): string {
  const digits = numbers.map((number) => `+"${String(number).padStart(9, "0")}"`);
  return `${name}(${digits})\n//# sourceURL=call\n`;
}

async function ask<T>(xs: XSWorker, expression: string): Promise<T> {
  let answer = "";
  await xs.evaluate(`report(${expression})`, (text) => (answer = text));
  return JSON.parse(answer) as T;
}

/**
 * The slots that a script adds, garbage included. It is negative if XS collected meanwhile, because
 * the litter goes too. (A WeakRef would not tell: xsnap clears those only in `gc()`.)
 */
async function heapGrowth(xs: XSWorker, script: string, litter: number): Promise<number> {
  const before = await xs.evaluate(call("collectThenLitter", litter));
  return (await xs.evaluate(script)).currentHeapCount - before.currentHeapCount;
}

async function slotsUsed(xs: XSWorker, ms: number): Promise<number> {
  const overhead = await heapGrowth(xs, call("board.run", 0), LITTLE_LITTER);
  const growth = await heapGrowth(xs, call("board.run", ms), MUCH_LITTER);
  if (growth < 0)
    throw new Error("the run allocated so much that XS collected, so its slots cannot be counted");
  return growth - overhead;
}

/** xsnap does not report chunk memory. This finds what a run leaves of it, by filling it up. */
async function chunkBytesLeft(xs: XSWorker, ms: number, atMost: number): Promise<number> {
  let fitting = 0;
  for (let tooMany = atMost + 1, bytes = atMost; fitting + 1 < tooMany;) {
    if ((await heapGrowth(xs, call("runThenFill", ms, bytes), LITTLE_LITTER)) < 0) tooMany = bytes;
    else fitting = bytes;
    bytes = (fitting + tooMany) >> 1;
  }
  if (fitting === CHUNK_SPACE) throw new Error("filling the chunk space caused no collection");
  return fitting;
}

/** Boots a bundled firmware on XS, lets it settle, and measures the next `ms`. */
export async function measure(script: string, setup: Setup, ms: number): Promise<Measurement> {
  const xs = new XSWorker();
  try {
    await xs.evaluate(HELPERS);
    const guest = portableExpression("tools/bench/guest.ts");
    const board = `new (${guest}.Board)(${poolStrings(script)}, ${JSON.stringify(setup)})`;
    await xs.evaluate(`var board = ${board}; board.run(${WARM_UP_MS})`);
    const slots = await slotsUsed(xs, ms);
    const tally = await ask<Tally>(xs, "board.tally()");
    const room = await chunkBytesLeft(xs, 0, CHUNK_SPACE);
    const chunkBytes = room - (await chunkBytesLeft(xs, ms, room));
    return { ...tally, slots, chunkBytes, loads: await ask(xs, call("board.countLoads", ms)) };
  } finally {
    await xs.close();
  }
}
