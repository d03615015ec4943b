/** `npm run soak -- [timing] [use] [faults] [network] [wifi] [day]`: long runs; all by default. */
import { runDay } from "./day";
import { runDisplayFaults, runKeyFaults } from "./faults";
import { soakNetwork } from "./network";
import { runWiFiChanges } from "./network-wifi";
import { measureSpeed, measureTiming } from "./timing";
import { MOST_LATE_MS, runKeysWhileScrolling, runPaste, SPEEDS } from "./use";

const SEQUENCES = 1000;
const LEAST_SPEED = 50;
/** A C3 and an ESP32. */
const BOARD_MIPS = [50, 100];
const SCROLLS = 5;
const ROUNDS_OF_KEYS = 20;
const PASTES = 50;

const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

/** Each prints its figures and returns its failures. */
const RUNS: Record<string, () => string[]> = {
  timing: () =>
    BOARD_MIPS.flatMap((mips) => {
      const figures = measureTiming(mips);
      for (const { name, value, most } of figures)
        console.log(`${mips} MIPS, ${name}: ${value.toFixed(1)} (at most ${most})`);
      const speed = Math.round(measureSpeed(mips));
      console.log(`${mips} MIPS, speed: ${speed} × real time (at least ${LEAST_SPEED})`);
      const missed = figures.filter(({ value, most }) => value > most).map(({ name }) => name);
      if (speed < LEAST_SPEED) missed.push("speed");
      return missed.map((name) => `${mips} MIPS, ${name}`);
    }),
  use: () =>
    SPEEDS.flatMap((mips) => {
      const scrolls = seeds(SCROLLS).map((seed) =>
        runKeysWhileScrolling(mips, ROUNDS_OF_KEYS, seed),
      );
      const lateMs = Math.max(...scrolls.map((run) => run.lateMs));
      console.log(`${mips} MIPS, latest step: ${lateMs.toFixed(1)} ms (at most ${MOST_LATE_MS})`);
      const pastes = seeds(PASTES).map((seed) => runPaste(mips, seed));
      const whole = pastes.filter((problems) => !problems.length).length;
      console.log(`${mips} MIPS, pastes: ${whole} of ${PASTES} lost nothing`);
      return [...scrolls.flatMap((run) => run.problems), ...pastes.flat()];
    }),
  faults: () =>
    Object.entries({ display: runDisplayFaults, key: runKeyFaults }).flatMap(([kind, run]) =>
      [50, undefined].flatMap((mips) => {
        const failures = seeds(SEQUENCES).flatMap((seed) => run(seed, mips) ?? []);
        const title = `${kind} faults, ${mips ? `${mips} MIPS` : "with only calls timed"}`;
        console.log(`${title}: ${SEQUENCES - failures.length} of ${SEQUENCES} ended right`);
        return failures.map((failure) => `${title}, ${failure}`);
      }),
    ),
  network: () => soakNetwork(SEQUENCES, console.log),
  wifi: () => {
    const failures = seeds(SEQUENCES).flatMap((seed) => runWiFiChanges(seed) ?? []);
    console.log(`Wi-Fi changes: ${SEQUENCES - failures.length} of ${SEQUENCES} ended within reach`);
    return failures;
  },
  day: () => runDay(24, console.log),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(RUNS, name));
if (unknown !== undefined) {
  console.error(`There is no run "${unknown}"; use ${Object.keys(RUNS).join(", ")}`);
  process.exit(2);
}
for (const name of asked.length ? asked : Object.keys(RUNS))
  for (const failure of RUNS[name]()) {
    console.error(`FAILED ${failure}`);
    process.exitCode = 1;
  }
