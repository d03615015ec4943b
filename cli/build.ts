import { type Command, Option } from "commander";
import type { BuildOptions } from "./build/run";
import { findTypeScript } from "./build/typescript";

const BUILD_HELP = `
It needs the Moddable SDK, which MODDABLE names. Without ESP-IDF, which IDF_PATH names, it still
compiles, links and checks the JavaScript.

--installer writes a site from which a browser flashes a board. With no project, it holds the general
images for the ESP32, S3 and C3, or the one for --platform. An image with a password is refused.

Examples:
  faceplate build my-sign --platform esp32/xiao_esp32c3
  faceplate build --installer site

Exit codes: 0 built, as far as the tools go; 1 the build failed; 2 bad input, a secret, or no SDK.`;

const FLASH_HELP = `
It needs the Moddable SDK and ESP-IDF. Afterwards it shows the board's serial output until Ctrl-].
Settings and wiring that the board has saved win over the manifest's, unless you give --erase.

Example:
  faceplate flash my-sign --port /dev/ttyUSB0

Exit codes: 0 flashed; 1 the build or the upload failed; 2 bad input, or a missing tool or board.`;

function addCommand(program: Command, goal: "build" | "flash"): Command {
  return program
    .command(goal)
    .argument(
      "[manifest]",
      "a manifest or its folder (default: this folder's, or the reference panel)",
    )
    .option("--platform <name>", "the SDK's target (default: the project's, or esp32/nodemcu)")
    .option("--debug", "a debug build, for xsbug, which takes the board's USB socket")
    .option("--out <dir>", "the folder to build in", ".build")
    .action(
      async (manifest: string | undefined, options: BuildOptions & { installer?: string }) => {
        findTypeScript();
        // This loads TypeScript, which is slow, and which no other command needs.
        const { buildProject } = await import("./build/run");
        const { buildInstaller } = await import("./installer/run");
        const { installer } = options;
        const isDone =
          installer === undefined
            ? buildProject(goal, manifest, options)
            : buildInstaller(installer, manifest, options);
        process.exitCode = isDone ? 0 : 1;
      },
    );
}

export function addBuildCommands(program: Command): void {
  addCommand(program, "build")
    .description("build a project's firmware with the Moddable SDK")
    .addOption(new Option("--installer <dir>", "write a web installer there").conflicts("debug"))
    .addHelpText("after", BUILD_HELP);
  addCommand(program, "flash")
    .description("build a project's firmware, and put it on the board")
    .option("--port <path>", "the board's serial port (default: UPLOAD_PORT, or the only one)")
    .option("--erase", "erase the whole flash first, with its saved settings and wiring")
    .addHelpText("after", FLASH_HELP);
}
