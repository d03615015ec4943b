import { createHash } from "node:crypto";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { bundleFirmware } from "../../../host-sim/engine/bundle";
import { nodeFirmware } from "../../../host-sim/engine/node";
import type { Firmware } from "../../../host-sim/firmware";
import { loadProject, type Project } from "../../../host-sim/project/project";
import { readTextFile } from "../../../host-sim/project/text-file";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario, type ScenarioResult } from "../../../host-sim/scenario/run";
import { Simulator } from "../../../host-sim/simulator";
import type { Builder } from "../build";
import { bytecodeSize, type Findings } from "../inspect";
import { RemoteFirmware } from "./remote";
import { LIN_FOLDER, writeLinProject } from "./stand-ins";

const SCENARIO = "firmware.scenario";
const ESP32_SLOT_BYTES = 16;
/** From the SDK's esp32c3 target. */
const C3_BYTES = 94_208;
const C3_STACK_SLOTS = 384;

interface Run extends ScenarioResult {
  edges: number;
  /** A digest of every change on every wire, with its time. */
  wires: string;
}

function play({ config }: Project, firmware: Firmware, snap?: (name: string) => void): Run {
  const steps = parseScenario(readTextFile(join(LIN_FOLDER, SCENARIO)), SCENARIO);
  const hash = createHash("sha256");
  let edges = 0;
  const wire = (...change: unknown[]): void => {
    edges++;
    hash.update(`${change}\n`);
  };
  const result = runScenario(new Simulator({ config, firmware }), steps, { wire, snap });
  return { ...result, edges, wires: hash.digest("hex") };
}

function describeHeap(when: string, [slots, chunkBytes]: [number, number]): string {
  const bytes = (slots + C3_STACK_SLOTS) * ESP32_SLOT_BYTES + chunkBytes;
  return `heap at ${when}: ${slots} slots and ${chunkBytes} bytes of chunks; with the stack, about ${bytes} of an ESP32-C3's ${C3_BYTES} bytes`;
}

/** Runs the firmware as a real preloaded and stripped build, against the chip models. */
export function checkOnLin(builder: Builder): Findings[] {
  if (process.platform !== "linux")
    return [
      { problems: ["This part runs on Linux only. Name the others to leave it out."], notes: [] },
    ];
  const project = loadProject();
  const folder = mkdtempSync(join(builder.folder, "lin-"));
  const { modules } = new Simulator({ config: project.config });
  const build = builder.build(writeLinProject(folder, project.manifest, modules), "lin");

  const notes = [`bytecode: ${bytecodeSize(build, LIN_FOLDER)} bytes, in flash`];
  const firmware = new RemoteFirmware(builder.sdk, build.library, folder);
  let run: Run;
  try {
    run = play(project, firmware, (name) => notes.push(describeHeap(name, firmware.heap())));
  } finally {
    firmware.close();
  }
  if (run.crash) return [{ problems: [run.crash.split(/\n {4}at /)[0]], notes }];

  const problems = [...run.failures, ...run.violations].map((each) => JSON.stringify(each));
  if (run.wires !== play(project, nodeFirmware(bundleFirmware(project))).wires)
    problems.push("The wires differ from those of the Node engine.");
  notes.unshift(
    `${run.expectations} expectations, and ${run.edges} wire changes compared with Node's`,
  );
  return [{ problems, notes }];
}
