import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { writing } from "../host-sim/errors/file-error";
import { InputError } from "../host-sim/errors/input-error";
import { plainLines } from "../host-sim/views/plain-text";

export const say = (text: string): void => void process.stdout.write(`${plainLines(text)}\n`);
export const warn = (text: string): void =>
  void process.stderr.write(`warning: ${plainLines(text)}\n`);

const OPENING_BYTES = 4096;

let drafts = 0;

/** A kind of file that a command writes. Only a file of the same kind is ever replaced. */
export interface FileKind {
  /** As it ends the sentence "The file that is there is not …". */
  name: string;
  /** Matches the first 4 KB of such a file, read as Latin-1 with no byte-order mark. */
  opening: RegExp;
}

/** A file that is being written. What was there stays until `finish`. */
export interface Output {
  /** Where to write meanwhile. */
  readonly draft: string;
  finish(): void;
  /** Throws the draft away. After `finish` it does nothing. */
  abandon(): void;
}

function openingOf(path: string): string {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(OPENING_BYTES);
    return bytes.toString("latin1", 0, readSync(file, bytes)).replace(/^\xef\xbb\xbf/, "");
  } finally {
    closeSync(file);
  }
}

/** Follows links, even to a file that is not there yet, so that the link itself is kept. */
function destination(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return destination(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** A pipe or a device has nothing to lose, and a rename would put a file in its place. */
function isStream(path: string): boolean {
  const found = statSync(path, { throwIfNoEntry: false });
  return found !== undefined && (!found.isFile() || /^\/dev\/(std|fd\/)/.test(path));
}

/** Makes the folder for `path`, and refuses now what writing would refuse after long work. */
export function checkOutput(path: string, kind: FileKind): void {
  writing(path, () => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (/(^|[\\/])$/.test(path) || found?.isDirectory())
      throw new InputError(`Cannot write "${path}": name a file, not a folder.`);
    if (found?.isFile() && found.size && !kind.opening.test(openingOf(path)))
      throw new InputError(
        `Cannot write ${path}: the file that is there is not ${kind.name}. ` +
          "Choose another name, or delete it.",
      );
    if (found) accessSync(path, constants.W_OK);
    if (isStream(path)) return;
    const folder = dirname(destination(path));
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

/** Git ignores the folder, unless it was there already. */
export function makeIgnoredFolder(path: string): void {
  writing(path, () => {
    if (mkdirSync(path, { recursive: true })) writeFileSync(resolve(path, ".gitignore"), "*\n");
  });
}

/** Starts a file that is written bit by bit. */
export function openOutput(path: string, kind: FileKind): Output {
  checkOutput(path, kind);
  if (isStream(path)) return { draft: path, finish() {}, abandon() {} };
  const target = destination(path);
  // Beside the target, since only a rename within one disk is all or nothing.
  const draft = resolve(dirname(target), `faceplate-${process.pid}-${drafts++}.part`);
  return {
    draft,
    finish() {
      checkOutput(path, kind);
      writing(path, () => {
        const old = statSync(target, { throwIfNoEntry: false });
        if (old) chmodSync(draft, old.mode);
        renameSync(draft, target);
      });
    },
    abandon: () => rmSync(draft, { force: true }),
  };
}

/** Writes a whole file, or else throws an InputError and leaves what was there. */
export function writeOutput(path: string, kind: FileKind, content: string | Uint8Array): void {
  const output = openOutput(path, kind);
  try {
    writing(path, () => writeFileSync(output.draft, content));
    output.finish();
  } finally {
    output.abandon();
  }
}
