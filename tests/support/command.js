import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";

export const COMMAND = join(PACKAGE_ROOT, "bin/faceplate.js");

/** Runs the command in a process of its own. `options` are those of `spawnSync`. */
export function runFaceplate(words, options) {
  return spawnSync(process.execPath, [COMMAND, ...words], { encoding: "utf8", ...options });
}
