import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(isExecutable);
}

/** `describe` if `present`. Otherwise the suite is skipped aloud, or fails where CI forbids that. */
export function describeIf(present, what) {
  if (present) return describe;
  if (process.env.FACEPLATE_NO_SKIP) throw new Error(`${what} is missing, and CI skips nothing`);
  return (title, body) => {
    process.stderr.write(`SKIPPED "${title}": ${what} is not installed\n`);
    describe.skip(title, body);
  };
}
