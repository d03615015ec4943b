import { effectNamed } from "../../display/effects/named";
import { MAX_DECIMALS } from "../../display/segments/number";
import { checkInteger } from "../../common/check";
import { getPath, nearest, parseValue, quote } from "../config/keys";
import type { Panel } from "../panel";
import { LIVE_KEYS } from "../settings/settings";

interface Command {
  readonly takes: string;
  readonly does: string;
  run(panel: Panel, rest: string): void;
}

/** The first word, and what follows the spaces after it. */
function splitWord(text: string): [string, string] {
  const trimmed = text.trim();
  const space = trimmed.indexOf(" ");
  return space < 0 ? [trimmed, ""] : [trimmed.slice(0, space), trimmed.slice(space).trim()];
}

function showNumber(panel: Panel, rest: string): void {
  const [word, places] = splitWord(rest);
  const value = word ? Number(word) : NaN;
  if (!Number.isFinite(value))
    throw new Error(`VALUE is ${quote(word)}; use a number such as -12.5 or 0x1F`);
  const radix = word.toLowerCase().startsWith("0x") ? 16 : 10;
  const decimals = places ? Number(places) : undefined;
  if (Number.isNaN(decimals)) throw new Error(`DECIMALS is ${quote(places)}; use one whole number`);
  if (decimals !== undefined)
    checkInteger("DECIMALS", decimals, 0, radix === 16 ? 0 : MAX_DECIMALS);
  panel.screens.showNumber(value, { decimals, radix });
}

function setEffect(panel: Panel, rest: string): void {
  const [entry, exit = "none", ...more] = rest.split(",");
  if (more.length) throw new Error("too many effects; use effect ENTRY, EXIT");
  panel.screens.setEffects(effectNamed(entry), effectNamed(exit));
}

function set(panel: Panel, rest: string): void {
  const [key, value] = splitWord(rest);
  if (!value) throw new Error("a key or value is missing; use set KEY VALUE, as status lists them");
  panel.settings.set(key, parseValue(value));
}

function printParts(panel: Panel): number {
  let faults = 0;
  for (const part of ["matrix", "keypad", "touch", "meter"] as const) {
    if (!panel.settings.config[part]) continue;
    const problem = panel.problems[part];
    if (problem) faults++;
    const fine = part === "matrix" ? "cannot be read back; look at its LEDs" : "no fault found";
    panel.print(`${part}: ${problem ?? fine}`);
  }
  return faults;
}

function printStatus(panel: Panel): void {
  const { meter, matrix } = panel.parts;
  if (meter) {
    const reading =
      meter.range === "within" ? `${meter.volts.toFixed(3)} V` : `${meter.range} range`;
    const alarm = meter.alarming ? ", alarm" : "";
    panel.print(`reading: ${reading}, step ${meter.level} of ${meter.steps}${alarm}`);
  }
  if (matrix) panel.print(`current: about ${Math.round(matrix.milliamps)} mA`);
  printParts(panel);
  const { settings } = panel;
  for (const key of LIVE_KEYS) {
    const value = getPath(settings.config, key);
    if (value === undefined) continue;
    const text = typeof value === "string" ? value : quote(value);
    panel.print(`${key} ${text}${settings.isChanged(key) ? " (changed)" : ""}`);
  }
}

function selfTest(panel: Panel): void {
  panel.screens.lampTest();
  const faults = printParts(panel);
  if (faults) throw new Error(`faults in ${faults} of the parts; see the lines above`);
}

function printHelp(panel: Panel): void {
  for (const [name, { takes, does }] of Object.entries(COMMANDS))
    panel.print(`${`${name} ${takes}`.padEnd(26)}${does}`);
}

function command(takes: string, does: string, run: Command["run"]): Command {
  return Object.freeze({ takes, does, run });
}

const COMMANDS: Readonly<Record<string, Command>> = Object.freeze({
  text: command("WORDS", "show words", (panel, rest) => panel.screens.showText(rest)),
  number: command("VALUE [DECIMALS]", "show a number on the digits", showNumber),
  meter: command("", "show the live reading", (panel) => panel.screens.showMeter()),
  effect: command("ENTRY[, EXIT]", "animate words, as in: effect wipe left, fade", setEffect),
  pattern: command("", "show the wiring test pattern", (panel) => panel.screens.showPattern()),
  set: command("KEY VALUE", "change a setting", set),
  status: command("", "list the reading, the parts and the settings", printStatus),
  save: command("", "store the settings now", (panel) => panel.settings.save()),
  defaults: command("", "go back to the manifest's settings", (panel) => panel.settings.reset()),
  selftest: command("", "light every LED and check the parts", selfTest),
  help: command("", "list the commands", printHelp),
});

export function runCommand(panel: Panel, line: string): void {
  const [word, rest] = splitWord(line);
  if (!word) return;
  const name = word.toLowerCase();
  if (!Object.hasOwn(COMMANDS, name)) {
    const guess = nearest(word, Object.keys(COMMANDS));
    throw new Error(
      `unknown command ${quote(word)}; ${guess ? `did you mean ${guess}?` : "try help"}`,
    );
  }
  const { takes, run } = COMMANDS[name];
  if (rest && !takes) throw new Error(`${name} takes nothing after it; drop ${quote(rest)}`);
  run(panel, rest);
}
