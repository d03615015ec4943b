import { join } from "node:path";
import type { Simulator } from "../../host-sim/circuit/simulator";
import { keypadPhase, startUp, useEverything, USES } from "./drives";
import type { Program } from "./program";

export interface Workload {
  what: string;
  /** Without one, the workload is the firmware of `manifest`, by default the reference panel. */
  program?: Program;
  manifest?: string;
  set?: string[];
  /** 100 by default. It decides what a wait for the clock or for SPI costs. */
  mips?: number;
  /** Called at power-up. Measuring starts `settleMs` later, 2 s by default. */
  prepare?(sim: Simulator): void;
  settleMs?: number;
  steps: number;
  /** 40 by default. */
  stepMs?: number;
  /** Takes the place of waiting for the steps. A number that it returns is the step's figure. */
  drive?(sim: Simulator): number | void;
  /** Makes a step of each callback that calls this member, and leaves out the others. */
  onlyWith?: string;
}

const C3_MIPS = 50;
const VOLTS_PER_CODE = 2.45 / 4095;
const STEADY_VOLTS = 2000.5 * VOLTS_PER_CODE;

const SIGN = ["keypad=false", "touch=false", "meter=false"];
const LONG_WORDS = "The quick brown fox jumps over the lazy dog, and earns some applause.";

const steady = (sim: Simulator): void => sim.setVolts(STEADY_VOLTS);

function noisy(sim: Simulator): void {
  steady(sim);
  sim.inject({ kind: "noise", volts: 8 * VOLTS_PER_CODE });
}

/** Every 20 ms the input is a step of the meter away from where it was. */
function sweeping(sim: Simulator): void {
  sim.setVolts((seconds) => (400 + ((Math.floor(50 * seconds) * 401) % 3500)) * VOLTS_PER_CODE);
}

/** A tone of 440 Hz about the middle of the ADC's range, which swells and fades twice a second. */
function sound(sim: Simulator): void {
  const wave = (hertz: number, seconds: number): number => Math.sin(2 * Math.PI * hertz * seconds);
  sim.setVolts((seconds) => 1.2 + (0.5 + 0.4 * wave(2, seconds)) * wave(440, seconds));
}

/** The steps take in the end of one sentence's pass, and the start of the next. */
function scrolling(what: string, program: Omit<Program, "kind">): Workload {
  return { what, program: { kind: "text", ...program }, mips: C3_MIPS, steps: 400 };
}

function second(what: string, prepare: Workload["prepare"], set?: string[]): Workload {
  return { what, prepare, set, stepMs: 1000, steps: 2 };
}

export const WORKLOADS: Record<string, Workload> = {
  "baseline-8": {
    what: "set each pixel, send all eight rows",
    program: { kind: "baseline" },
    mips: 240,
    settleMs: 200,
    steps: 10,
  },
  "scroll-zone-8": scrolling("a scroll step by the general path", { inset: 1 }),
  "marquee-4": scrolling("a step of a full-width scroll on a 4-in-1 board", { modules: 4 }),
  "marquee-8": scrolling("the same on 8 modules", {}),
  "marquee-32": scrolling("the same on 32 modules", { modules: 32 }),
  "marquee-8-long": scrolling("text ten times as long", { sentences: 10 }),
  "marquee-8-limited": scrolling("under a current limit", { maxMilliamps: 500 }),
  "still-text": scrolling("40 ms of text that fits", { sentences: 0 }),
  "every-effect": {
    what: "13 zones of two modules, each with another effect",
    program: { kind: "effects", modules: 32 },
    mips: 240,
    steps: 50,
  },
  "meter-update": {
    what: "a reading that moves every display",
    prepare: sweeping,
    onlyWith: "Analog.read",
    steps: 25,
  },
  "key-poll": {
    what: "40 ms of polling keypad, touch keys and buttons",
    program: { kind: "keys" },
    steps: 25,
  },
  "keypad-phase": {
    what: "the ZLG7289A's longest clock phase, over writes and key reads",
    prepare: sweeping,
    mips: C3_MIPS,
    settleMs: 500,
    drive: keypadPhase,
    steps: 1,
  },
  "start-up": {
    what: "from main to the console's first line",
    prepare: steady,
    settleMs: 0,
    drive: startUp,
    steps: 1,
  },
  "idle-second": second("the whole firmware, with a steady input", steady),
  "noisy-second": second("the same with ±8 codes of ADC noise", noisy),
  "sweep-second": second("the input moves all the time", sweeping),
  "rms-second": second("the RMS meter, on a tone", sound, [
    "meter.detector=rms",
    "meter.bias=1.2",
    "meter.high=0.8",
  ]),
  "idle-sign": second("one matrix with still text, and the console", undefined, [
    ...SIGN,
    "text=Hi",
  ]),
  "scroll-sign": {
    ...second("the same while its text scrolls", undefined, [...SIGN, `text=${LONG_WORDS}`]),
    mips: C3_MIPS,
  },
  "slide-change": {
    what: "a second of a sign that goes from slide to slide",
    set: [
      ...SIGN,
      "text=Hello",
      "slideSeconds=1",
      'slides=["21°C ☀", "Bus 7 leaves in 4 min", "Tea"]',
    ],
    stepMs: 1000,
    steps: 12,
  },
  "idle-clock": {
    what: "a second of the Wi-Fi clock, connected to its broker",
    manifest: join(__dirname, "../../examples/wifi-panel"),
    set: ["network.mqtt.host=broker.lan", "network.http.token=a-token-for-the-benchmark"],
    settleMs: 15_000,
    stepMs: 1000,
    steps: 60,
  },
  commands: {
    what: "a command, key or save, and the time until the next",
    prepare: steady,
    drive: useEverything,
    steps: USES.length,
  },
};
