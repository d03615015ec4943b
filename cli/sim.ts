import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, wholeNumber } from "./arguments";
import type { SimOptions } from "./sim/options";

const EXAMPLES = `
With no --scenario or --web, the panel runs live in the terminal.

Examples:
  faceplate sim --set matrix.columns=8 --set keypad=false
  faceplate sim my-panel/manifest.json --scenario test.scenario --vcd wires.vcd
  faceplate sim --scenario test.scenario --mips 50
  faceplate sim --web

Exit codes: 0 all is well; 1 a violation, failed expectation or crash; 2 bad input.`;

function callCost(text: string): number {
  // A free call would stop the clock under a driver that waits by it.
  if (Number(text) >= 0.001 && Number(text) <= 100_000) return Number(text);
  throw new InvalidArgumentError("Use microseconds from 0.001 to 100000, such as 10 or 0.1.");
}

function mips(text: string): number {
  if (Number(text) >= 1 && Number(text) <= 100_000) return Number(text);
  throw new InvalidArgumentError(
    "Use millions of instructions a second, from 1 to 100000: 100 for an ESP32, 50 for a C3.",
  );
}

export function addSimCommand(program: Command): void {
  const notOnThePage = ["scenario", "json", "vcd", "network", "serial"];
  program
    .command("sim")
    .description("run firmware against pin-level models of the chips")
    .argument(
      "[manifest]",
      "a Moddable manifest or its folder (default: this folder, or the reference panel)",
    )
    .option("--set <key=value>", "override a key of config.panel; repeatable", collect)
    .option(
      "--actual <key=value>",
      "build the hardware otherwise than configured; repeatable",
      collect,
    )
    .option("--platform <name>", "the manifest's platform to use, such as esp32/esp32c3")
    .option("--scenario <file>", "play a scenario headless, in virtual time")
    .option("--json", "print only the scenario's result, as JSON")
    .option("--vcd <file>", "record every wire from power-up")
    .option(
      "--mips <number>",
      "give the firmware's own work time, at this speed (live default: the target's)",
      mips,
    )
    .option("--call-cost <micros>", "without that, time for each IO call (default: 10)", callCost)
    .option(
      "--seed <number>",
      "for noise, faults and power-up contents",
      wholeNumber(0, 2 ** 32 - 1),
    )
    .addOption(
      new Option("--engine <name>", "the JavaScript engine that runs the firmware")
        .choices(["node", "xs"])
        .default("node"),
    )
    .option("--network", "use the real MQTT broker, listen on loopback, and wait in real time")
    .option(
      "--serial <port>",
      "put the console's raw bytes on this loopback TCP port, and wait in real time",
      wholeNumber(0, 65_535),
    )
    .addOption(
      new Option("--web", "serve the panel as a page, on this machine only").conflicts(
        notOnThePage,
      ),
    )
    .option("--port <number>", "the port for --web", wholeNumber(0, 65_535))
    .addOption(
      new Option("--web-build <dir>", "write that page as a static folder").conflicts([
        ...notOnThePage,
        "web",
      ]),
    )
    .addHelpText("after", EXAMPLES)
    .action(async (manifest: string | undefined, options: SimOptions) => {
      const { runSim } = await import("./sim/run");
      process.exitCode = await runSim(manifest, options);
    });
}
