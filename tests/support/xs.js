import { existsSync } from "node:fs";
import { xsProgramPath } from "../../host-sim/engine/xs/install";
import { describeIf, findProgram } from "./needs";

const canBuild = process.platform !== "win32" && findProgram("make") && findProgram("cc");

/** For suites that need the XS engine, which is compiled on first use. */
export const describeIfXS = describeIf(
  existsSync(xsProgramPath()) || canBuild,
  "a C compiler or make, for the XS engine,",
);
