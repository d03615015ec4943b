/** Simulated times of the reference panel, at a board's speed. */
import { MS } from "../../host-sim/signals/timeline";
import { TOUCH_ASSUMED, ZLG7289_ASSUMED } from "../../host-sim/chips/assumptions";
import type { KeySource } from "../../host-sim/circuit/panel-view";
import type { Simulator } from "../../host-sim/circuit/simulator";
import { bootPanel } from "./boot";
import { MOST_LATE_MS } from "./use";

export interface Figure {
  name: string;
  value: number;
  most: number;
}

/** The models' response times, after which a chip knows of a key. */
const RESPONSE_MS = {
  keypad: ZLG7289_ASSUMED.keyResponse / MS,
  touch: TOUCH_ASSUMED.response / MS,
  button: 0,
};
const UART_BYTE_MS = 10 / 115.2;
const PRESSES = 60;

function started(mips: number, set: string[] = []): Simulator {
  const sim = bootPanel(set, { mips });
  sim.setVolts(1.3);
  sim.advance(500);
  sim.resetCpu();
  return sim;
}

/** Over every command and every key, with the input sweeping the scale. */
function longestCallbackMs(mips: number): number {
  const sim = started(mips);
  sim.setVolts((seconds) => 1.3 + 1.3 * Math.sin(7 * seconds));
  // oxfmt-ignore
  for (const line of [
    "text The quick brown fox", "number -1234567", "effect wipe, fade", "status", "help", "pattern",
    "set meter.steps 120", "set brightness 2", "save", "selftest", "meter", "defaults",
  ]) {
    sim.send(line);
    sim.advance(1200);
  }
  for (let key = 1; key <= 8; key++)
    for (const source of ["keypad", "touch", "button"] as const) {
      sim.press(source, key);
      sim.advance(200);
      sim.release(source, key);
      sim.advance(200);
    }
  return sim.cpu!.longestCallbackUs / 1000;
}

function loadPercent(mips: number, volts: (seconds: number) => number): number {
  const sim = started(mips);
  sim.setVolts(volts);
  sim.advance(5000);
  return 100 * sim.cpu!.load;
}

function idleBusPercent(mips: number): number {
  const sim = started(mips);
  let busyUs = 0;
  sim.on("transfer", ({ startUs, endUs }) => (busyUs += endUs - startUs));
  sim.advance(10_000);
  return busyUs / 100_000;
}

/** To the first byte of the console line, while text scrolls. */
function longestKeyDelayMs(
  mips: number,
  presses: number,
  source: KeySource,
  set?: string[],
): number {
  const sim = started(mips, set);
  const line = `key ${source} 7 down`;
  const heardUs: number[] = [];
  let longest = 0;
  sim.on("console", (text, timeUs) => text === line && heardUs.push(timeUs));
  sim.send("text The quick brown fox jumps over the lazy dog");
  for (let press = 0; press < presses; press++) {
    sim.advance(200.7);
    const pressedUs = sim.timeUs;
    sim.press(source, 7);
    sim.advance(250);
    sim.release(source, 7);
    const delay =
      ((heardUs[press] ?? Infinity) - pressedUs) / 1000 -
      RESPONSE_MS[source] -
      (line.length + 2) * UART_BYTE_MS;
    longest = Math.max(longest, delay);
  }
  return longest;
}

export function measureTiming(mips: number, presses = PRESSES): Figure[] {
  const delay = longestKeyDelayMs.bind(undefined, mips, presses);
  const sweep = (seconds: number): number => 1.3 + Math.sin(3 * seconds);
  return [
    // The benchmark's 8.5 M and 29 M instructions a second.
    { name: "load when idle, %", value: loadPercent(mips, () => 1.3), most: 850 / mips },
    {
      name: "load while the input sweeps, %",
      value: loadPercent(mips, sweep),
      most: 2900 / mips,
    },
    // A longer one could by itself make a step of scrolling too late.
    { name: "longest callback, ms", value: longestCallbackMs(mips), most: MOST_LATE_MS },
    { name: "time on the buses when idle, %", value: idleBusPercent(mips), most: 10 },
    { name: "keypad delay, ms", value: delay("keypad"), most: 25 },
    {
      name: "keypad delay without /KEY, ms",
      value: delay("keypad", ["keypad.key=false"]),
      most: 25,
    },
    { name: "touch delay, ms", value: delay("touch"), most: 25 },
    { name: "button delay, ms", value: delay("button"), most: 60 },
  ];
}

/** Virtual seconds for each real one, with text scrolling and the input moving. */
export function measureSpeed(mips: number): number {
  const sim = started(mips);
  const VIRTUAL_MS = 600_000;
  sim.setVolts((seconds) => 1.3 + Math.sin(seconds));
  sim.send("text The quick brown fox jumps over the lazy dog");
  // Processor time, so that other work on the machine does not count.
  const start = process.cpuUsage();
  sim.advance(VIRTUAL_MS);
  const { user, system } = process.cpuUsage(start);
  return VIRTUAL_MS / ((user + system) / 1000);
}
