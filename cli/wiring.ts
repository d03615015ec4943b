import type { Command } from "commander";
import { checkPanel } from "../host-sim/circuit/config";
import { InputError } from "../host-sim/errors/input-error";
import { displayPath } from "../host-sim/project/paths";
import { loadProject } from "../host-sim/project/project";
import { plainText } from "../host-sim/views/plain-text";
import { collect } from "./arguments";
import { chooseProject } from "./choose-project";
import { warn, writeOutput } from "./output";
import { targetWarnings } from "./target-pins";
import { planWiring } from "./wiring/plan";
import { WIRING_SVG, wiringSvg } from "./wiring/svg";
import { wiringTable } from "./wiring/table";

interface WiringOptions {
  platform?: string;
  set?: string[];
  svg?: string;
}

const EXAMPLES = `
Examples:
  faceplate wiring my-sign
  faceplate wiring --platform esp32/esp32s3 --svg wiring.svg`;

function showWiring(manifest: string | undefined, { platform, set, svg }: WiringOptions): void {
  const project = chooseProject(manifest, platform);
  const { panel } = loadProject({ ...project, set }).config;
  const { config, warnings } = checkPanel(panel, undefined);
  [...warnings, ...targetWarnings(panel, project.platform)].forEach(warn);
  const wiring = planWiring(config, project.platform);
  if (!wiring.sheets.length)
    throw new InputError(
      `${displayPath(project.manifest)} has nothing to wire. Name the parts and their pins in its config.panel.`,
    );
  if (svg === undefined) return void process.stdout.write(wiringTable(wiring));
  writeOutput(svg, WIRING_SVG, wiringSvg(wiring));
  process.stdout.write(`Wrote ${plainText(svg)}. Open it in a browser.\n`);
}

export function addWiringCommand(program: Command): void {
  program
    .command("wiring")
    .description("list or draw every connection that a project needs")
    .argument(
      "[manifest]",
      "a manifest or its folder (default: this folder's, or the reference panel)",
    )
    .option("--platform <name>", "the SDK's target (default: the project's, or esp32/nodemcu)")
    .option("--set <key=value>", "override a key of config.panel; repeatable", collect)
    .option("--svg <file>", "draw the wiring, in place of the table")
    .addHelpText("after", EXAMPLES)
    .action(showWiring);
}
