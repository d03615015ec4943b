import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Findings } from "../../../cli/build/inspect";
import { BuildError } from "../../../cli/build/sdk";
import { Simulator } from "../../../host-sim/circuit/simulator";
import { bundleFirmware } from "../../../host-sim/engine/bundle";
import { nodeFirmware } from "../../../host-sim/engine/node";
import { DEFAULT_PLATFORM, loadProject, type Project } from "../../../host-sim/project/project";
import { readTextFile } from "../../../host-sim/project/text-file";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario, type ScenarioResult } from "../../../host-sim/scenario/run";
import { bytecodeSize } from "../inspect";
import { C3, type Check, type Workshop } from "../workshop";
import { type Memory, RemoteFirmware } from "./machine";
import { startingBytes, type Trial, TRIALS } from "./memory";
import { LIN_FOLDER, writeLinProject } from "./stand-ins";

const SCENARIO = "firmware.scenario";
const MOST_SHOWN = 5;

/** The reference panel as a real preloaded and stripped build, in the machine of an ESP32-C3. */
interface Subject {
  project: Project;
  firmware: RemoteFirmware;
  bytecode: number;
  creation: { static: number; stack: number };
}

function build(workshop: Workshop): Subject {
  if (process.platform !== "linux")
    throw new BuildError("This part runs on Linux only. Name the other parts to leave it out.");
  const project = loadProject();
  const reference = workshop.configure(project.manifest, DEFAULT_PLATFORM);
  const asked = workshop.configure(project.manifest, C3).creation;
  const creation = { ...asked, static: startingBytes(asked) };
  const folder = mkdtempSync(join(workshop.folder, "lin-"));
  const { modules } = new Simulator({ config: project.config });
  const built = workshop.buildForLin(writeLinProject(folder, reference, creation, modules));
  const firmware = new RemoteFirmware(workshop.sdk, built.library, folder);
  return { project, firmware, creation, bytecode: bytecodeSize(built, LIN_FOLDER) };
}

/** Keeps each change on each wire in `changes`. */
function recorder(changes: string[]): (name: string, state: string, timeNs: number) => void {
  return (name: string, state: string, timeNs: number): void => {
    changes.push(`${name} to ${state} at ${timeNs / 1e6} ms`);
  };
}

/** Plays a scenario under mcsim, and measures the memory at each snap. */
function play(
  { project, firmware }: Subject,
  name: string,
  scenario: string,
  changes?: string[],
): ScenarioResult & { memory: Map<string, Memory> } {
  const memory = new Map<string, Memory>();
  const snap = (moment: string): void => void memory.set(moment, firmware.memory());
  const board = new Simulator({ config: project.config, firmware });
  try {
    const wire = changes && recorder(changes);
    const run = runScenario(board, parseScenario(scenario, name), { wire, snap });
    // What follows the firmware's stack is the simulator's.
    if (run.crash)
      throw new BuildError(`At ${run.endUs / 1000} ms: ${run.crash.split(/\n {4}at /)[0]}`);
    const problems = [...run.failures, ...run.violations, ...run.warnings].slice(0, MOST_SHOWN);
    if (problems.length) throw new BuildError(problems.map((it) => JSON.stringify(it)).join("\n"));
    return { ...run, memory };
  } finally {
    firmware.close();
  }
}

function compareWithNode(subject: Subject): Findings {
  const { project, bytecode, creation } = subject;
  const scenario = readTextFile(join(LIN_FOLDER, SCENARIO));
  const [here, onNode]: string[][] = [[], []];
  const { expectations, memory } = play(subject, SCENARIO, scenario, here);
  const firmware = nodeFirmware(bundleFirmware(project));
  const board = new Simulator({ config: project.config, firmware });
  runScenario(board, parseScenario(scenario, SCENARIO), { wire: recorder(onNode) });

  const at = [...onNode, undefined].findIndex((change, index) => change !== here[index]);
  const deepest = Math.max(...[...memory.values()].map(({ stackSlots }) => stackSlots));
  return {
    problems: at < 0 ? [] : [`The wires differ: ${here[at]} here, but ${onNode[at]} on Node`],
    notes: [
      `${expectations} expectations, and ${here.length} wire changes compared with Node's`,
      `bytecode: ${bytecode} bytes, in flash`,
      ...[...memory].map(
        ([moment, { slots, chunkBytes, reservedBytes }]) =>
          `heap at ${moment}: ${slots} slots and ${chunkBytes} bytes of chunks in use; the machine has taken ${reservedBytes} of ${creation.static} bytes`,
      ),
      `stack: ${deepest} slots at its deepest, of the ${creation.stack} in creation.stack`,
    ],
  };
}

function runTrial(subject: Subject, { name, scenario, judge }: Trial): Findings {
  const { memory } = play(subject, name, scenario);
  return judge(memory.get("before")!, memory.get("after")!);
}

/** The firmware under mcsim, against the chip models. The checks share one build. */
export function linChecks(): Check[] {
  let subject: Subject | undefined;
  const check = (title: string, run: (built: Subject) => Findings): Check => ({
    title: `the firmware under mcsim, in an ESP32-C3's heap: ${title}`,
    run: (workshop) => [run((subject ??= build(workshop)))],
  });
  return [
    check("ordinary use", compareWithNode),
    ...TRIALS.map((trial) => check(trial.name, (built) => runTrial(built, trial))),
  ];
}
