import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import type { Firmware } from "../../host-sim/esp32/firmware";
import { loadProject, type Project } from "../../host-sim/project/project";
import { Simulator, type SimulatorOptions } from "../../host-sim/circuit/simulator";

/** By manifest and settings. */
const projects = new Map<string, Project>();
/** By manifest, and by whether it counts its work. */
const firmwares = new Map<string, Firmware>();

/** A simulator with real firmware, by default the reference panel's. It boots when time first advances. */
export function bootPanel(
  set: string[] = [],
  options: Partial<SimulatorOptions> = {},
  manifest?: string,
): Simulator {
  const choice = JSON.stringify([manifest, set]);
  if (!projects.has(choice)) projects.set(choice, loadProject({ manifest, set }));
  const project = projects.get(choice)!;
  const counted = options.mips !== undefined;
  const key = `${counted} ${manifest}`;
  if (!firmwares.has(key)) firmwares.set(key, nodeFirmware(bundleFirmware(project, { counted })));
  return new Simulator({ config: project.config, firmware: firmwares.get(key), ...options });
}
