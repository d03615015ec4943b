import type { Violation } from "../signals/violation";
import { InputError } from "../errors/input-error";
import type { PanelView } from "../circuit/panel-view";
import type { Simulator } from "../circuit/simulator";
import type { CpuUsage } from "../esp32/usage";
import { describeCrash } from "../views/report";
import { checkScenario, stepsBeforeRewiring } from "./check";
import { Doubts } from "./doubts";
import { digitsMismatch, dotsMismatch, type Failure, gpioMismatch, type Mismatch } from "./expect";
import { AnalogInputs } from "./inputs";
import { NetworkSteps } from "./network/steps";
import { Peripherals } from "./peripherals";
import type { Place, Step, StepOf } from "./step";
import { Transcript } from "./transcript";

/** The shortest frame that browsers play at its true speed. */
const FRAME_MS = 20;
const PROGRESS_MS = 1000;

/** What a run tells its caller as it goes. Arguments are plain JSON, and nothing is returned. */
export interface ScenarioHooks {
  wire?(name: string, state: "0" | "1" | "x" | "z", timeNs: number): void;
  console?(line: string, timeUs: number): void;
  trace?(line: string, timeUs: number): void;
  snap?(name: string, view: PanelView): void;
  png?(path: string, view: PanelView): void;
  /** A frame lasts until the next one, or until `gifEnd`. */
  gifFrame?(path: string, view: PanelView): void;
  gifEnd?(path: string, timeUs: number): void;
  progress?(doneMs: number, totalMs: number): void;
}

export interface ScenarioResult {
  snaps: { name: string; view: PanelView }[];
  console: string[];
  violations: Violation[];
  faultViolations: Violation[];
  /** All that there were: `violations` is bounded. */
  violationCount: number;
  /** How many `expect` lines were reached. */
  expectations: number;
  failures: Failure[];
  /** Lines that checked or did less than they seem to, each with its file and line. */
  warnings: string[];
  /** What else looks wrong, such as a chip that never took a command. */
  notes: string[];
  cpu?: CpuUsage;
  /** The uncaught firmware error that ended the run early, with its stack. */
  crash?: string;
  endUs: number;
}

/** Yields the milliseconds of each slice of a wait once it is simulated. `true` ends that wait. */
type Slices<Result> = Generator<number, Result, boolean | void>;

class Run {
  readonly #simulator: Simulator;
  readonly #steps: readonly Step[];
  readonly #hooks: ScenarioHooks;
  readonly #inputs: AnalogInputs;
  readonly #peripherals: Peripherals;
  readonly #network: NetworkSteps;
  readonly #doubts: Doubts;
  readonly #transcript = new Transcript();
  readonly #snaps: ScenarioResult["snaps"] = [];
  readonly #failures: Failure[] = [];
  #expectations = 0;
  #violationCount = 0;
  #crash: string | undefined;
  #gifPath: string | undefined;
  #doneMs = 0;
  #totalMs = 0;

  constructor(simulator: Simulator, steps: readonly Step[], hooks: ScenarioHooks) {
    this.#simulator = simulator;
    this.#steps = steps;
    this.#hooks = hooks;
    this.#inputs = new AnalogInputs(simulator);
    this.#peripherals = new Peripherals(simulator);
    this.#network = new NetworkSteps(simulator.network);
    this.#doubts = new Doubts(simulator, steps);
    for (const step of steps) if (step.kind === "wait") this.#totalMs += step.ms;
  }

  *play(sliceMs: number): Slices<ScenarioResult> {
    const stops = this.#listen();
    try {
      const checked = stepsBeforeRewiring(this.#steps);
      for (const [index, step] of this.#steps.entries()) {
        if (index >= checked) checkScenario(this.#simulator, [step]);
        if (step.kind === "wait") yield* this.#wait(step.ms, sliceMs);
        else this.#perform(step);
        if (this.#crash !== undefined) break;
        this.#doubts.follow(step);
      }
    } finally {
      for (const stop of stops) stop();
      this.#endGif();
    }
    for (const step of this.#steps) if (step.kind === "expect-never") this.#ruleOut(step, "all");
    const result = this.#result();
    if (result.crash === undefined) this.#attempt(() => this.#simulator.finish());
    return { ...result, crash: this.#crash };
  }

  #result(): ScenarioResult {
    const simulator = this.#simulator;
    const finished = this.#crash === undefined;
    return {
      snaps: this.#snaps,
      console: this.#transcript.lines,
      violations: [...simulator.violations],
      faultViolations: [...simulator.faultViolations],
      violationCount: this.#violationCount,
      expectations: this.#expectations,
      failures: this.#failures,
      warnings: finished ? this.#doubts.warnings() : [],
      notes: simulator.notes(!finished),
      cpu: simulator.cpu,
      crash: this.#crash,
      endUs: simulator.timeUs,
    };
  }

  #listen(): (() => void)[] {
    const simulator = this.#simulator;
    const { wire, trace } = this.#hooks;
    const stops = [
      simulator.on("console", (line: string, timeUs: number) => {
        this.#transcript.lines.push(line);
        this.#hooks.console?.(line, timeUs);
      }),
      simulator.on("violation", (_: Violation, excused: boolean) => {
        if (!excused) this.#violationCount++;
      }),
    ];
    if (wire) stops.push(simulator.on("wire", wire));
    if (trace) stops.push(simulator.on("trace", trace));
    return stops;
  }

  #perform(step: Step): void {
    const simulator = this.#simulator;
    switch (step.kind) {
      case "volts":
      case "tone":
        return this.#inputs.change(step);
      case "i2c":
        return this.#peripherals.change(step);
      case "press":
      case "release":
        return simulator[step.kind](step.source, step.key);
      case "send":
        this.#transcript.skipUnread();
        return simulator.send(step.text);
      case "fault":
        return this.#doubts.awaitFault(step, simulator.inject(step.fault));
      case "snap": {
        const view = simulator.view();
        this.#snaps.push({ name: step.name, view });
        return this.#hooks.snap?.(step.name, view);
      }
      case "png":
        return this.#hooks.png?.(step.path, simulator.view());
      case "gif":
        this.#gifPath = step.path;
        return this.#recordFrame();
      case "gif-end":
        return this.#endGif();
      case "network":
        return void this.#network.perform(step);
      case "expect-network":
        return this.#judge(step, this.#network.perform(step));
      case "expect-dots":
        return this.#judge(step, dotsMismatch(step, simulator.view()));
      case "expect-digits":
        return this.#judge(step, digitsMismatch(step, simulator.view()));
      case "expect-gpio":
        return this.#judge(step, gpioMismatch(step, simulator));
      case "expect-console":
        if (!step.present) return this.#ruleOut(step, "unread");
        return this.#judge(step, this.#transcript.expect(step.text));
    }
  }

  #judge({ file, line }: Place, found: Mismatch | undefined): void {
    this.#expectations++;
    if (found) this.#failures.push({ file, line, timeUs: this.#simulator.timeUs, ...found });
  }

  #ruleOut(step: StepOf<"expect-console" | "expect-never">, lines: "unread" | "all"): void {
    const found = this.#transcript.ruleOut(step.text, lines);
    this.#judge(step, found);
    const nearMiss = !found && this.#transcript.nearMiss(step.text, lines);
    if (nearMiss) this.#doubts.add(step, `this holds, but ${nearMiss}`);
  }

  *#wait(ms: number, mostMs: number): Slices<void> {
    const longestMs = this.#gifPath === undefined ? mostMs : Math.min(mostMs, FRAME_MS);
    let leftMs = ms;
    do {
      const sliceMs = Math.min(leftMs, longestMs);
      this.#attempt(() => this.#simulator.advance(sliceMs));
      if (this.#crash !== undefined) return;
      leftMs -= sliceMs;
      this.#doneMs += sliceMs;
      this.#recordFrame();
      this.#hooks.progress?.(this.#doneMs, this.#totalMs);
      if (yield sliceMs) return;
    } while (leftMs > 0);
  }

  #attempt(runFirmware: () => void): void {
    try {
      runFirmware();
    } catch (error) {
      if (error instanceof InputError) throw error;
      this.#crash = describeCrash(error);
    }
  }

  #recordFrame(): void {
    if (this.#gifPath !== undefined) this.#hooks.gifFrame?.(this.#gifPath, this.#simulator.view());
  }

  #endGif(): void {
    if (this.#gifPath !== undefined) this.#hooks.gifEnd?.(this.#gifPath, this.#simulator.timeUs);
    this.#gifPath = undefined;
  }
}

/** Plays `steps`, and pauses after each `sliceMs` of a wait. */
export function playInSlices(
  simulator: Simulator,
  steps: readonly Step[],
  hooks: ScenarioHooks,
  sliceMs: number,
): Slices<ScenarioResult> {
  checkScenario(simulator, steps);
  return new Run(simulator, steps, hooks).play(sliceMs);
}

/** Plays `steps` in virtual time. A step that this panel cannot take is an InputError. */
export function runScenario(
  simulator: Simulator,
  steps: readonly Step[],
  hooks: ScenarioHooks = {},
): ScenarioResult {
  const run = playInSlices(simulator, steps, hooks, PROGRESS_MS);
  for (let slice = run.next(); ; slice = run.next()) if (slice.done) return slice.value;
}
