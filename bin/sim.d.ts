import type { SimulatedPanel, SimulateOptions } from "../host-sim/api";

export type * from "../host-sim/api";

/** Builds a project's firmware, and puts it on a simulated board with the parts of `config.panel`. */
export function simulate(options?: SimulateOptions): SimulatedPanel;
