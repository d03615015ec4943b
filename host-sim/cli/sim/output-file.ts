import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../input-error";

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EEXIST: "part of that path is a file, not a folder",
  ENOTDIR: "part of that path is a file, not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Runs `work`, which writes to `path`, and reports the system's refusal as bad input. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`Cannot write ${path}: ${CAUSES[code] ?? message}.`);
  }
}

/** Makes the folder for `path` and checks that it can be written, so that no run is wasted. */
export function prepareOutput(path: string, inputs: readonly string[]): void {
  writing(path, () => {
    if (/(^|[\\/])$/.test(path) || (existsSync(path) && statSync(path).isDirectory())) {
      throw new InputError(`Cannot write "${path}": name a file, not a folder.`);
    }
    if (!existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true });
      return accessSync(dirname(path), constants.W_OK);
    }
    const same = (input: string): boolean =>
      statSync(input).isFile() && realpathSync(input) === realpathSync(path);
    if (statSync(path).isFile() && inputs.some(same)) {
      throw new InputError(`Cannot write ${path}: this run reads it. Choose another name.`);
    }
    accessSync(path, constants.W_OK);
  });
}
