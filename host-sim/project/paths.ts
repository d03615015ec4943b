import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";

function findRoot(folder: string): string {
  const isRoot = existsSync(join(folder, "host-sim")) && existsSync(join(folder, "package.json"));
  return isRoot || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

/** Faceplate's own folder, whether this code runs from source or compiled. */
export const PACKAGE_ROOT = findRoot(__dirname);

/** A path as a message shows it: short if it is under the current folder. */
export function displayPath(path: string): string {
  const short = relative(process.cwd(), path);
  return !short || short.startsWith("..") || isAbsolute(short) ? path : short;
}
