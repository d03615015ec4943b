import { mipsOf } from "../../host-sim/esp32/speed";
import { loadProject, type Project } from "../../host-sim/project/project";
import { processorOf } from "../../host-sim/project/targets";
import { Simulator, type SimulatorOptions } from "../../host-sim/circuit/simulator";
import { setPath } from "../../panel/config/keys";
import { valueAt } from "../../panel/config/overlay";
import { chooseProject } from "../choose-project";
import { warn } from "../output";
import { targetWarnings } from "../target-pins";
import type { SimOptions } from "./options";

/** What the command line says to simulate, checked. */
export interface Setup {
  load(): Project;
  project: Project;
  /** For this project, or for a later edit of it. */
  boardFor(project: Project): Omit<SimulatorOptions, "firmware">;
  /** The hardware with no firmware, to ask about its wires and to try steps on. */
  hardware: Simulator;
}

/** Just what `settings` name, so that the rest of the hardware can follow stored wiring. */
function onlyKeys(panel: unknown, settings: string[]): object {
  const named = {};
  for (const setting of settings) {
    const key = setting.split("=", 1)[0].trim();
    setPath(named, key, valueAt(panel, key));
  }
  return named;
}

/** A `live` board runs at its target's speed, unless the options give it another timing. */
export function setUp(manifest: string | undefined, options: SimOptions, live: boolean): Setup {
  const { platform, set = [], actual, mips, callCost, seed } = options;
  const load = (more: string[] = []): Project =>
    loadProject({ ...chooseProject(manifest, platform), set: [...set, ...more] });

  const boardFor: Setup["boardFor"] = (project) => ({
    config: project.config,
    actual: actual && onlyKeys(load(actual).config.panel, actual),
    seed,
    callCostUs: callCost,
    mips: mips ?? (live && !callCost ? mipsOf(processorOf(project.platform)) : undefined),
  });

  const project = load();
  const idle = { boot() {}, processor: processorOf(project.platform) };
  const hardware = new Simulator({ ...boardFor(project), firmware: idle });
  const warnings = [
    ...hardware.warnings,
    ...targetWarnings(project.config.panel, project.platform),
  ];
  if (mips && callCost)
    warnings.push("with --mips, calls cost their instructions, not --call-cost");
  warnings.forEach(warn);
  return { load, project, boardFor, hardware };
}
