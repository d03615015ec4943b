/** `npm run soak -- [timing] [faults] [day]`: the simulator's long runs; all three by default. */
import { runDay } from "./day";
import { runDisplayFaults, runKeyFaults } from "./faults";
import { measureSpeed, measureTiming } from "./timing";

const SEQUENCES = 1000;
const LEAST_SPEED = 50;

/** Each prints its figures and returns its failures. */
const RUNS: Record<string, () => string[]> = {
  timing() {
    const figures = measureTiming();
    for (const { name, value, most } of figures)
      console.log(`${name}: ${value.toFixed(1)} (at most ${most})`);
    const speed = Math.round(measureSpeed());
    console.log(`speed: ${speed} × real time (at least ${LEAST_SPEED})`);
    const missed = figures.filter(({ value, most }) => value > most).map(({ name }) => name);
    return speed < LEAST_SPEED ? [...missed, "speed"] : missed;
  },
  faults() {
    return Object.entries({ display: runDisplayFaults, key: runKeyFaults }).flatMap(
      ([kind, run]) => {
        const failures = Array.from({ length: SEQUENCES }, (_, seed) => run(seed) ?? []).flat();
        console.log(
          `${kind} faults: ${SEQUENCES - failures.length} of ${SEQUENCES} sequences ended right`,
        );
        return failures;
      },
    );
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
