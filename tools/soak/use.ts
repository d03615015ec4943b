/** The reference panel in hard use, with nothing wrong with its hardware. */
import { isDeepStrictEqual } from "node:util";
import type { KeySource } from "../../host-sim/circuit/panel-view";
import type { Simulator } from "../../host-sim/circuit/simulator";
import { violationLines } from "../../host-sim/views/report";
import { bootPanel } from "./boot";
import { watchScroll } from "./scroll";

/** Slower than a C3 is thought to be, an ESP32, and faster than any of them can be. */
export const SPEEDS = [40, 100, 240];
export const MOST_LATE_MS = 35;

/** Over three minutes' worth. */
const LONG_TEXT = "The quick brown fox jumps over the lazy dog. ".repeat(22);
/** The settings are saved 2 s after the last change. */
const SAVE_MS = 2500;
/** The ration gives eight saves at once, and the text takes one. */
const MOST_SAVES = 7;

/** Dimmer, brighter, bar or dot; then B 2 * 2 #, which sets the high end to 2.2 V. */
// oxfmt-ignore
const KEYS: [KeySource, number][] = [
  ["touch", 3], ["button", 4], ["touch", 2],
  ["keypad", 11], ["keypad", 1], ["keypad", 24], ["keypad", 1], ["keypad", 26],
];

/** Three times what the UART holds. Each leaves a reply, and the last ones show that they ran. */
// oxfmt-ignore
const PASTED = [
  "set brightness 3", "set meter.style dot", "text The quick brown fox jumps over the lazy dog",
  "status", "set meter.high 2", "set meter.low 0.2", "number -37.125 3", "help", "set meter.steps 20",
  "effect wipe left, fade", "text Pack my box with five dozen jugs", "save", "effect none", "meter",
  "set meter.hysteresis 0.02", "set meter.style bar", "pattern", "set brightness 12", "status",
  "number 1234.5 1",
];

function started(mips: number, seed: number): Simulator {
  const sim = bootPanel([], { mips, seed });
  sim.setVolts((seconds) => 1.3 + Math.sin(3 * seconds + seed));
  sim.advance(500);
  return sim;
}

function falseAlarms(sim: Simulator): string[] {
  const complaints = sim.console.filter((line) => /^(fault|warning|error)\b/.test(line));
  return [...violationLines(sim.violations), ...complaints];
}

/** Keys change settings, which are then saved, while text scrolls and the input sweeps. */
export function runKeysWhileScrolling(
  mips: number,
  rounds: number,
  seed = 1,
): { lateMs: number; problems: string[] } {
  const sim = started(mips, seed);
  sim.send(`text ${LONG_TEXT}`);
  sim.advance(2000);
  const lateness = watchScroll(sim);
  const wanted: string[] = [];
  let saves = 0;
  for (let round = 0; round < rounds; round++) {
    for (const [source, key] of KEYS) {
      // Odd lengths bring the presses to every phase of the scroll and the polls.
      const holdMs = (source === "touch" ? 200 : 90) + ((seed + wanted.length * 3.7) % 40);
      for (const move of ["press", "release"] as const) {
        sim[move](source, key);
        sim.advance(holdMs);
        wanted.push(`key ${source} ${key} ${move === "press" ? "down" : "up"}`);
      }
    }
    const { writes } = sim.flash;
    sim.advance(SAVE_MS);
    if (sim.flash.writes > writes) saves++;
  }

  const problems = falseAlarms(sim);
  const seen = sim.console.filter((line) => /^key .* (down|up)$/.test(line));
  const wrong = wanted.findIndex((line, index) => line !== seen[index]);
  if (!isDeepStrictEqual(seen, wanted))
    problems.push(`key event ${wrong} is "${seen.at(wrong)}", not "${wanted.at(wrong)}"`);
  if (saves < Math.min(rounds, MOST_SAVES)) problems.push(`${saves} saves in ${rounds} rounds`);
  const lateMs = lateness();
  if (!(lateMs <= MOST_LATE_MS)) problems.push(`a step was ${lateMs.toFixed(1)} ms late`);
  return { lateMs, problems: problems.map((what) => `${mips} MIPS, seed ${seed}: ${what}`) };
}

/** Twenty commands arrive back to back at 115200 baud, while the input sweeps. */
export function runPaste(mips: number, seed = 1): string[] {
  const sim = started(mips, seed);
  sim.advance((seed * 37.3) % 1000);
  for (const line of PASTED) sim.send(line);
  sim.advance(3000);

  const problems = falseAlarms(sim);
  const replies = sim.console.filter((line) => /^ok\b/.test(line)).length;
  if (replies !== PASTED.length) problems.push(`${replies} of ${PASTED.length} commands said ok`);
  const digits = sim.view().keypad!.text.trim();
  if (digits !== "1234.5") problems.push(`the digits show "${digits}", not the last number`);
  return problems.map((what) => `${mips} MIPS, paste ${seed}: ${what}`);
}
