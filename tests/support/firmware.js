import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import { loadProject } from "../../host-sim/project/project";
import { Simulator } from "../../host-sim/simulator";

let firmware;

/** A simulator with the real main.ts in it. The firmware boots when time first advances. */
export function bootPanel(set = [], simulatorOptions = {}) {
  const project = loadProject({ set });
  firmware ??= nodeFirmware(bundleFirmware(project));
  return new Simulator({ config: project.config, firmware, ...simulatorOptions });
}
