import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../host-sim/errors/input-error";
import { PACKAGE_ROOT } from "../host-sim/project/paths";
import { checkOutput, type FileKind, makeIgnoredFolder, say } from "./output";

const FRONT_PAGE: FileKind = { name: "Faceplate's API reference", opening: /<title>Faceplate/ };

function writeReference(given: string): void {
  if (!given) throw new InputError("Name a folder for the API reference.");
  const folder = resolve(given);
  makeIgnoredFolder(folder);
  checkOutput(join(folder, "index.html"), FRONT_PAGE);
  const typedoc = join(dirname(require.resolve("typedoc/package.json")), "bin/typedoc");
  const flags = [
    ["--out", folder],
    // TypeDoc would empty the folder, which may be the user's.
    ["--cleanOutputDir", "false"],
    // It takes all under node_modules for another's code, and an installed copy is there.
    ["--externalPattern", `**/node_modules/!(faceplate|.pnpm)/**`],
    ["--treatWarningsAsErrors", "false"],
    ["--logLevel", "Error"],
  ];
  const options = { cwd: PACKAGE_ROOT, stdio: "inherit" } as const;
  if (spawnSync(process.execPath, [typedoc, ...flags.flat()], options).status !== 0)
    return void (process.exitCode = 1);
  say(`The API reference is ${join(folder, "index.html")}. Open it in a browser.`);
  say(`The manual starts at ${join(PACKAGE_ROOT, "README.md")}`);
}

export function addDocsCommand(program: Command): void {
  program
    .command("docs")
    .description("write the API reference, and say where the manual is")
    .argument("[dir]", "the folder to write it in", ".build/api")
    .addHelpText("after", "\nExample:\n  faceplate docs api")
    .action(writeReference);
}
