import { join } from "node:path";
import { bundleFirmware } from "../../host-sim/engine/bundle";
import { loadProject } from "../../host-sim/project/project";
import { checkConfig } from "../../panel/config/check";
import { measure } from "./measure";
import type { Program } from "./program";

export interface Workload {
  what: string;
  /** Without one, the workload is the reference panel's own firmware. */
  program?: Program;
  /** Moves the input. A step is then each callback that reads it. */
  sweep?: boolean;
  /** 40 by default. */
  stepMs?: number;
  steps: number;
}

/** For each step, but for `peak`, which is the dearest single callback. */
export interface Figures {
  compute: number;
  slots: number;
  chunkBytes: number;
  peak: number;
  /** LOADs on the MAX7219 chain: evidence that the step did its work. */
  loads: number;
}

/** The steps take in the end of one sentence's pass, and the start of the next. */
function scrolling(what: string, program: Omit<Program, "kind">): Workload {
  return { what, program: { kind: "text", ...program }, steps: 400 };
}

export const WORKLOADS: Record<string, Workload> = {
  "baseline-8": {
    what: "set each pixel, send all eight rows",
    program: { kind: "baseline" },
    steps: 20,
  },
  "scroll-zone-8": scrolling("a scroll step by the general path", { inset: 1 }),
  "marquee-8": scrolling("a step of a full-width scroll", {}),
  "marquee-32": scrolling("the same on 32 modules", { modules: 32 }),
  "marquee-8-long": scrolling("text ten times as long", { sentences: 10 }),
  "marquee-8-limited": scrolling("under a current limit", { maxMilliamps: 500 }),
  "still-text": scrolling("40 ms of text that fits", { sentences: 0 }),
  "every-effect": {
    what: "13 zones of two modules, each with another effect",
    program: { kind: "effects", modules: 32 },
    steps: 50,
  },
  "meter-update": { what: "a reading that moves every display", sweep: true, steps: 50 },
  "key-poll": {
    what: "40 ms of polling keypad, touch keys and buttons",
    program: { kind: "keys" },
    steps: 25,
  },
  "idle-second": { what: "the whole firmware, with a steady input", stepMs: 1000, steps: 2 },
};

const scripts = new Map<string | undefined, string>();

/** Without the simulator's guards and its preload checks, which a board does not run. */
function scriptOf(manifest: string | undefined): string {
  if (!scripts.has(manifest)) {
    const project = { ...loadProject({ manifest }), preload: [] };
    scripts.set(manifest, bundleFirmware(project, { guards: false }).script);
  }
  return scripts.get(manifest)!;
}

export async function runWorkload(workload: Workload): Promise<Figures> {
  const { program, sweep = false, stepMs = 40 } = workload;
  const config = { ...loadProject().config, program };
  const setup = { config, panel: checkConfig(config.panel).config, sweep };
  const script = scriptOf(program && join(__dirname, "firmware"));
  const total = await measure(script, setup, workload.steps * stepMs);
  if (/fault|error|not idle|^key /im.test(total.output))
    throw new Error(`the firmware did not find its chips idle. It said:\n${total.output}`);
  const steps = sweep ? total.callbacks : workload.steps;
  return {
    compute: Math.round(total.compute / steps),
    slots: total.slots / steps,
    chunkBytes: total.chunkBytes / steps,
    peak: total.peak,
    loads: total.loads / steps,
  };
}
