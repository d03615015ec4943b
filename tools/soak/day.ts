import { bootPanel } from "./boot";
import { liveDataBytes } from "./heap";

const HOUR_MS = 3_600_000;
const MINUTE_MS = 60_000;
/** Less than a leak of one small object a minute. */
const HEAP_TOLERANCE_BYTES = 30_000;
const COMMANDS = [
  "text The quick brown fox jumps over the lazy dog",
  "number 37.1 2",
  "status",
  "meter",
];

/** Runs the reference panel in use, with the millisecond count wrapping half way. */
export function runDay(hours: number, log: (line: string) => void): string[] {
  const sim = bootPanel([], { startTicks: 2 ** 32 - (hours * HOUR_MS) / 2 });
  const problems: string[] = [];
  const heaps: number[] = [];
  const started = performance.now();
  sim.setVolts((seconds) => 1.3 + Math.sin(seconds / 60));
  sim.advance(200);

  for (let minute = 1; minute <= hours * 60; minute++) {
    sim.console.length = 0;
    sim.send(COMMANDS[minute % COMMANDS.length]);
    for (const [source, key] of [
      ["keypad", 9],
      ["touch", 2],
      ["button", 1],
    ] as const) {
      sim.press(source, key);
      sim.advance(300);
      sim.release(source, key);
      sim.advance(300);
    }
    sim.advance(MINUTE_MS - 1800);
    const answers = sim.console.filter((line) => /^(ok|key .*)$/.test(line));
    if (answers.length !== 7) problems.push(`minute ${minute}: heard ${answers.join(", ")}`);
    if (minute % 60) continue;
    heaps.push(liveDataBytes());
    log(`hour ${minute / 60}: heap ${Math.round(heaps.at(-1)! / 1000)} kB`);
  }

  const growth = heaps.at(-1)! - heaps[0];
  const speed = (hours * HOUR_MS) / (performance.now() - started);
  log(
    `${sim.violations.length} violations, heap change ${Math.round(growth / 1000)} kB, ${Math.round(speed)} × real time`,
  );
  if (growth > HEAP_TOLERANCE_BYTES) problems.push(`the heap grew by ${growth} bytes`);
  return [...problems, ...sim.violations.map((violation) => JSON.stringify(violation))];
}
