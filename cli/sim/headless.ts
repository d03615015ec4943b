import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import { readTextFile } from "../../host-sim/project/text-file";
import { checkScenario } from "../../host-sim/scenario/check";
import { parseScenario, type Step } from "../../host-sim/scenario/parse";
import { runScenarioInRealTime } from "../../host-sim/scenario/real-time";
import { runScenario, type ScenarioHooks, type ScenarioResult } from "../../host-sim/scenario/run";
import { Simulator } from "../../host-sim/circuit/simulator";
import { asciiArt } from "../../host-sim/views/ascii";
import { plainText } from "../../host-sim/views/plain-text";
import { hideSecrets, jsonReport, passed, textReport } from "../../host-sim/scenario/report";
import { crashLine, milliseconds } from "../../host-sim/views/report";
import { Secrets } from "../../host-sim/views/secrets";
import { demonstration } from "./demonstration";
import type { SimOptions } from "./options";
import { pictureHooks } from "./pictures";
import { Progress } from "./progress";
import { recordWires } from "./recording";
import { openSerialPort } from "./serial";
import type { Setup } from "./setup";

const TIME_WIDTH = 12;

type Print = (text: string) => void;
type Play = (hooks: ScenarioHooks) => ScenarioResult | Promise<ScenarioResult>;

/** With `--json`, stdout is the result's alone. */
function commentary(print: Print, warn: Print, secrets: Secrets, json?: boolean): ScenarioHooks {
  const logger = (to: Print, source: string) => (line: string, timeUs: number) => {
    const time = milliseconds(timeUs).padStart(TIME_WIDTH);
    to(`${time}  ${source} ${plainText(secrets.hide(line))}`.trimEnd());
  };
  if (json) return { trace: logger(warn, "trace:") };
  return {
    console: logger(print, "console:"),
    trace: logger(print, "trace:"),
    snap(name, view) {
      logger(print, "snap")(name, view.timeUs);
      print(`\n${asciiArt(view)}\n`);
    },
  };
}

/** Builds the firmware for the chosen engine. */
async function player(setup: Setup, options: SimOptions, steps: Step[]): Promise<Play> {
  const { engine, mips, network, serial, scenario } = options;
  const bundle = bundleFirmware(setup.project, { counted: mips !== undefined });
  for (const warning of bundle.warnings) process.stderr.write(`warning: ${plainText(warning)}\n`);
  const board = setup.boardFor(setup.project);
  if (engine === "xs") {
    const { runScenarioOnXS } = await import("../../host-sim/scenario/xs-run");
    return (hooks) => runScenarioOnXS({ bundle, simulator: board, steps, hooks });
  }
  const simulator = new Simulator({ ...board, firmware: nodeFirmware(bundle) });
  if (!network && serial === undefined) return (hooks) => runScenario(simulator, steps, hooks);

  const real = network ? await import("./network") : undefined;
  real?.checkRealNetwork(steps);
  return async (hooks) => {
    const cable = serial === undefined ? undefined : await openSerialPort(serial, simulator);
    cable?.attach(simulator);
    const sockets = real?.connectNetwork(simulator);
    try {
      if (scenario !== undefined) return await runScenarioInRealTime(simulator, steps, hooks);
      const endless = { ...hooks, progress: undefined };
      return await runScenarioInRealTime(simulator, steps, endless, whenInterrupted());
    } finally {
      cable?.close();
      await sockets?.close();
    }
  };
}

function whenInterrupted(): AbortSignal {
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());
  return interruption.signal;
}

/** What to play, and for a run with no scenario, the words that explain it. */
function script({ hardware }: Setup, { scenario, network, serial }: SimOptions): [string, string?] {
  if (scenario !== undefined) return [readTextFile(scenario)];
  if (network || serial !== undefined)
    return ["wait 2400h", "The panel is running in real time (Ctrl-C stops it).\n"];
  const intro = "There is no terminal, so here is a short demonstration.\n";
  return [demonstration(hardware.panel), intro];
}

/** Plays the scenario, or with none a demonstration. Returns whether it passed. */
export async function runHeadless(setup: Setup, options: SimOptions): Promise<boolean> {
  const { project, hardware } = setup;
  const { scenario, json, vcd } = options;
  const [text, intro] = script(setup, options);
  const name = scenario ?? "demonstration";
  const steps = parseScenario(text, name);
  checkScenario(hardware, steps, hardware);
  const play = await player(setup, options, steps);
  const secrets = new Secrets(project.config);
  for (const line of text.split("\n")) if (!/^\s*#/.test(line)) secrets.learn(line);

  const progress = new Progress(process.stderr);
  const printer =
    (stream: NodeJS.WriteStream): Print =>
    (line) => {
      progress.clear();
      stream.write(`${line}\n`);
    };
  const [print, warn] = [printer(process.stdout), printer(process.stderr)];
  if (!steps.length) warn(`warning: ${plainText(name)} has no steps, so nothing is run or checked`);
  const seconds = (ms: number): number => Math.round(ms / 1000);
  const hooks: ScenarioHooks = {
    ...(await pictureHooks(steps, progress)),
    ...commentary(print, warn, secrets, json),
    progress: progress.task((done, total) => `${seconds(done)} of ${seconds(total)} s simulated`),
  };
  const recording = vcd === undefined ? undefined : recordWires(vcd, hardware.wireNames);
  if (recording) hooks.wire = recording.wire;
  if (intro && !json) print(intro);

  try {
    const result = hideSecrets(await play(hooks), secrets);
    for (const warning of result.warnings) warn(`warning: ${plainText(warning)}`);
    if (json) for (const note of result.notes) warn(`note: ${plainText(note)}`);
    if (result.crash !== undefined) warn(crashLine(result.crash, result.endUs));
    // First, so that PASS is never said of a run whose recording is lost.
    recording?.finish(result.endUs);
    print(json ? jsonReport(result) : textReport(result));
    return passed(result);
  } finally {
    progress.clear();
    recording?.abandon();
  }
}
