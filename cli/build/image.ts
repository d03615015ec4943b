/** The half of a build that ESP-IDF does, and putting its result on a board. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Build } from "./builder";
import { BuildError, type Sdk } from "./sdk";

/** What goes into a board's flash. Saved settings lie between the parts. */
export interface Image {
  /** ESP-IDF's build folder. */
  folder: string;
  /** As in `esp32c3`. */
  chip: string;
  parts: { offset: number; file: string }[];
}

/** Runs its arguments with ESP-IDF's tools on PATH, which it finds as mcconfig does. */
const WITH_IDF = `load() { IDF_EXPORT_QUIET=1 . "$IDF_PATH/export.sh"; }
command -v idf.py >/dev/null || load && exec "$@"`;

const idfFolders = ({ folder }: Build): string[] =>
  readdirSync(folder)
    .filter((name) => name.startsWith("xsProj-"))
    .map((name) => join(folder, name, "build"));

function clearMisleadingFiles(folder: string): void {
  const remove = (name: string): void => rmSync(join(folder, name), { force: true });
  // The makefile's `build` goal ignores a failure of ESP-IDF, and notices only a missing result.
  ["xs_esp32.elf", "xs_esp32.bin"].forEach(remove);
  // A configure writes this header early, and the makefile never repeats one that has written it.
  if (!["CMakeCache.txt", "build.ninja"].every((name) => existsSync(join(folder, name))))
    remove("config/sdkconfig.h");
}

export function buildImage(sdk: Sdk, build: Build): Image {
  idfFolders(build).forEach(clearMisleadingFiles);
  if (!sdk.runInTerminal("mcconfig", ["-m", "-t", "build", ...build.mcconfigWords]))
    throw new BuildError("mcconfig failed, as it says above.");
  const folder = idfFolders(build).find((each) => existsSync(join(each, "xs_esp32.bin")));
  if (!folder) throw new BuildError("ESP-IDF made no firmware, as it says above.");
  const plan = JSON.parse(readFileSync(join(folder, "flasher_args.json"), "utf8"));
  const parts = Object.entries<string>(plan.flash_files)
    .map(([offset, name]) => ({ offset: Number(offset), file: join(folder, name) }))
    .sort((a, b) => a.offset - b.offset);
  const missing = parts.find(({ file }) => !existsSync(file));
  if (missing) throw new BuildError(`ESP-IDF made no ${missing.file}, as it says above.`);
  return { folder, chip: plan.extra_esptool_args.chip, parts };
}

/** Writes the image, and then shows what the board prints, or opens the debugger. */
export function flashImage(
  sdk: Sdk,
  build: Build,
  image: Image,
  port: string,
  erase = false,
): void {
  const run = (folder: string, ...words: string[]): boolean =>
    sdk.runInTerminal("bash", ["-c", WITH_IDF, "bash", ...words], { cwd: folder });
  function esptool(...action: string[]): void {
    const baud = build.uploadSpeed;
    const words = ["-m", "esptool", "--chip", image.chip, "--port", port, "--baud", baud];
    if (run(image.folder, "python", ...words, ...action)) return;
    throw new BuildError(
      `Could not flash ${port}, as it says above. Close any program that has that port open, ` +
        "and hold BOOT as you plug the board in. If its processor is another, give --platform.",
    );
  }

  if (!build.debug) {
    esptool("write-flash", ...(erase ? ["--erase-all"] : []), "@flash_args");
    // The monitor needs a keyboard.
    if (process.stdin.isTTY) run(join(image.folder, ".."), "idf.py", "-p", port, "monitor");
    return;
  }
  if (erase) esptool("erase-flash");
  // Only the SDK's own goal knows how each kind of board is handed to xsbug.
  const env = { ...sdk.environment, UPLOAD_PORT: port };
  if (!sdk.runInTerminal("mcconfig", ["-m", ...build.mcconfigWords], { env }))
    throw new BuildError("mcconfig failed, as it says above.");
}
