import type { Command } from "commander";
import { ruleFor } from "../network/page/zone";
import { warn } from "./output";
import { findZone } from "./zone/find";

const EXAMPLE = `
The rule is the value of clock.timezone. It comes from this computer's time zone data.

Example:
  faceplate zone Europe/Berlin`;

export function addZoneCommand(program: Command): void {
  program
    .command("zone")
    .description("print the POSIX rule of a time zone, for the clock")
    .argument("[name]", "a zone such as Europe/Berlin; this computer's by default")
    .addHelpText("after", EXAMPLE)
    .action((given: string | undefined) => {
      const zone = findZone(given ?? new Intl.DateTimeFormat().resolvedOptions().timeZone);
      const { rule, wrongFrom } = ruleFor(zone, Date.now() / 1000);
      if (zone.name !== given) process.stderr.write(`The zone is ${zone.name}.\n`);
      process.stdout.write(`${rule}\n`);
      if (wrongFrom === undefined) return;
      const day = new Date(1000 * wrongFrom).toISOString().slice(0, 10);
      warn(
        `no one rule fits this zone. This one is wrong from ${day}; run this command again then.`,
      );
    });
}
