import type { Command } from "commander";
import { InputError } from "../host-sim/errors/input-error";
import { type Choices, DEFAULT_CHOICES, PARTS, readBoard, readParts } from "./init/choices";
import { showsWords, USUAL_BOARDS } from "./init/choices";
import { checkFolder, createProject } from "./init/create";
import { askChoices } from "./init/questions";
import { say } from "./output";

const listed = (menu: ReadonlyMap<string, string>): string =>
  [...menu].map(([name, what]) => `  ${name.padEnd(14)}${what}`).join("\n");

const HELP = `
On a terminal, with no flags, it asks. The project is linked to this copy of Faceplate. Nothing is
fetched, and no file is overwritten.

Boards, or esp32/ and any other target of the SDK:
${listed(USUAL_BOARDS)}

Parts:
${listed(PARTS)}

Examples:
  faceplate init my-sign
  faceplate init my-sign --board xiao_esp32c3 --parts digits --ready --text "Tea at 4"`;

async function choose(flags: Partial<Choices>): Promise<Choices> {
  const { stdin, stdout } = process;
  if (!Object.keys(flags).length && stdin.isTTY && stdout.isTTY) return askChoices(stdin, stdout);
  const choices = { ...DEFAULT_CHOICES, ...flags, ready: !!(flags.ready || flags.wifi) };
  if (choices.text !== undefined && !showsWords(choices.parts))
    throw new InputError(
      "Those parts cannot show --text. Add matrix, digits or keypad to --parts.",
    );
  return choices;
}

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("start a project for your board and parts, ready to simulate and to flash")
    .argument("<dir>", "the project's folder, which is made if it is missing")
    .option("--board, --platform <name>", "the board (default: nodemcu)", readBoard)
    .option("--parts <list>", "the parts, with commas between (default: matrix)", readParts)
    .option("--ready", "use the ready firmware, in place of code of your own")
    .option("--wifi", "use the ready firmware, with the network")
    .option("--text <words>", "the words to show")
    .addHelpText("after", HELP)
    .action(async (folder: string, flags: Partial<Choices>) => {
      checkFolder(folder);
      say(createProject(folder, await choose(flags)));
    });
}
