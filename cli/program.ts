import { Command } from "commander";
import { version } from "../package.json";
import { addBuildCommands } from "./build";
import { addDocsCommand } from "./docs";
import { addFontCommand } from "./font";
import { addImageCommand } from "./image";
import { addInitCommand } from "./init";
import { addReplayCommand } from "./replay";
import { addSimCommand } from "./sim";
import { addWiringCommand } from "./wiring";
import { addZoneCommand } from "./zone";

/** The `faceplate` command, with each of its subcommands. */
export function createProgram(): Command {
  const program = new Command("faceplate")
    .description("Simulator and tools for ESP32 front panels on Moddable XS")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help for the options and an example.")
    .addHelpText("after", "\nExample:\n  faceplate sim --set matrix.columns=8");
  addInitCommand(program);
  addSimCommand(program);
  addWiringCommand(program);
  addBuildCommands(program);
  addReplayCommand(program);
  addFontCommand(program);
  addImageCommand(program);
  addZoneCommand(program);
  addDocsCommand(program);
  return program;
}
