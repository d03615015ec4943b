import { existsSync } from "node:fs";
import { loadProject, override, type Project } from "../../project/project";
import { Simulator } from "../../simulator";
import { plainText } from "../../views/plain-text";
import type { SimOptions } from "../sim";

type SimulatorOptions = ConstructorParameters<typeof Simulator>[0];

/** What the command line says to simulate, checked. */
export interface Setup {
  load(): Project;
  project: Project;
  simulator: Pick<SimulatorOptions, "callCostUs" | "seed" | "actual">;
  /** The hardware with no firmware, for questions about its parts and wires. */
  hardware: Simulator;
}

export function setUp(manifest: string | undefined, options: SimOptions): Setup {
  manifest ??= existsSync("manifest.json") ? "manifest.json" : undefined;
  const load = (): Project =>
    loadProject({ manifest, platform: options.platform, set: options.set });
  const project = load();
  const simulator = {
    callCostUs: options.callCost,
    seed: options.seed,
    actual: options.actual && readActual(options.actual),
  };
  const hardware = new Simulator({ ...simulator, config: project.config });
  for (const warning of hardware.warnings) process.stderr.write(`warning: ${plainText(warning)}\n`);
  return { load, project, simulator, hardware };
}

function readActual(settings: readonly string[]): unknown {
  const config: { panel?: unknown } = {};
  for (const setting of settings) override(config, setting);
  return config.panel;
}
