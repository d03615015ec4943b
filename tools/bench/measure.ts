import { portableExpression } from "../../host-sim/engine/portable";
import { XSWorker } from "../../host-sim/engine/xs/worker";
import type { Setup, Tally } from "./guest";

/** What one run of the board cost in all. */
export interface Measurement extends Tally {
  slots: number;
  /** Strings and buffers lie outside the slot heap. */
  chunkBytes: number;
  loads: number;
}

/** Long enough for start-up to end, and for a scroll to reach its steady state. */
const WARM_UP_MS = 2000;

/** xsnap collects when this much chunk memory is full. */
const CHUNK_SPACE = 32 * 1024 * 1024;

/** The script's length is the same for any arguments, and so is what compiling it allocates. */
function call(name: string, ...numbers: number[]): string {
  return `${name}(${numbers.map((number) => `+"${String(number).padStart(9, "0")}"`)})`;
}

const HELPERS = `
  var canary;
  function collect() { gc(); canary = new WeakRef({}); }
  function report(value) { issueCommand(new TextEncoder().encode(JSON.stringify(value)).buffer); }
  function run(ms) { board.run(ms); }
  function runThenFill(ms, bytes) {
    board.run(ms);
    // In two parts, so that running out of room collects the first instead of growing the space.
    new ArrayBuffer(bytes >> 1 & ~63);
    new ArrayBuffer(bytes - (bytes >> 1 & ~63));
  }`;

async function ask<T>(xs: XSWorker, expression: string): Promise<T> {
  let answer = "";
  await xs.evaluate(`report(${expression})`, (text) => (answer = text));
  return JSON.parse(answer) as T;
}

const hasCollected = (xs: XSWorker): Promise<boolean> => ask(xs, "!canary.deref()");

/** The growth of the slot heap in a run, which includes that of compiling the call. */
async function slotsUsed(xs: XSWorker, ms: number): Promise<number> {
  const before = await xs.evaluate("collect()");
  const after = await xs.evaluate(call("run", ms));
  if (await hasCollected(xs))
    throw new Error("the run allocated so much that XS collected, so its slots cannot be counted");
  return after.currentHeapCount - before.currentHeapCount;
}

/** xsnap does not report chunk memory. This finds what a run leaves of it, by filling it up. */
async function chunkBytesLeft(xs: XSWorker, ms: number, atMost: number): Promise<number> {
  let fitting = 0;
  for (let tooMany = atMost + 1, bytes = atMost; fitting + 1 < tooMany;) {
    await xs.evaluate("collect()");
    await xs.evaluate(call("runThenFill", ms, bytes));
    if (await hasCollected(xs)) tooMany = bytes;
    else fitting = bytes;
    bytes = (fitting + tooMany) >> 1;
  }
  return fitting;
}

/** Boots a bundled firmware on XS, lets it settle, and measures the next `ms`. */
export async function measure(script: string, setup: Setup, ms: number): Promise<Measurement> {
  const xs = new XSWorker();
  try {
    const guest = portableExpression("tools/bench/guest.ts");
    await xs.evaluate(
      `${HELPERS} var board = new (${guest}.Board)(${script}, ${JSON.stringify(setup)})`,
    );
    await xs.evaluate(call("run", WARM_UP_MS));
    // The first round makes what the helpers keep, such as the names in a report.
    await slotsUsed(xs, 0);
    const overhead = await slotsUsed(xs, 0);
    const slots = (await slotsUsed(xs, ms)) - overhead;
    const tally = await ask<Tally>(xs, "board.tally()");
    const room = await chunkBytesLeft(xs, 0, CHUNK_SPACE);
    const chunkBytes = room - (await chunkBytesLeft(xs, ms, room));
    return { ...tally, slots, chunkBytes, loads: await ask(xs, call("board.countLoads", ms)) };
  } finally {
    await xs.close();
  }
}
