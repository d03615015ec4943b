/** The panel's own commands. Each changes the state, which is drawn once it has run. */
import { checkChoice, checkInteger } from "../../common/check";
import { effectNamed } from "../../display/effects/named";
import { MAX_DECIMALS } from "../../display/segments/number";
import type { Board } from "../board/board";
import { quote } from "../config/keys";
import { findLiveKey, guessLiveKey, quoteWord } from "../config/live";
import { freezeJobs, type Job } from "../jobs";
import type { Panel } from "../panel";
import { isDark } from "../show/choose";
import { writeSeconds } from "../state/countdown";
import { readDuration, unitMs } from "./duration";
import { addWarnings } from "./reply";
import {
  change,
  needMatrix,
  needWords,
  NOTIFY_TIMES,
  raiseAlert,
  showChosen,
  showMeter,
  showNumber,
  showText,
  startTimer,
} from "./showing";
import { listParts } from "./status";
import { plain, readValue, splitWord } from "./words";

export interface Command {
  readonly name: string;
  readonly takes: string;
  readonly does: string;
  /** It adds its lines to `reply`, and throws to refuse. */
  run(panel: Panel, rest: string, reply: string[], around: Surroundings): Job | void;
}

export interface Surroundings {
  readonly board: Board;
  readonly all: readonly Command[];
}

const LONGEST_EFFECTS = 80;
const KEEP = "keep=";
const STOP_WORDS: readonly string[] = Object.freeze(["stop", "cancel", "off", "0"]);

/** Refuses `12 000` and `12,000`, either of which would otherwise be misread or puzzling. */
function refuseGroups(text: string): void {
  const [first, group] = text.replaceAll(",", " ").split(" ", 2);
  if (group && group.split(".", 1)[0].length >= 3 && Number.isFinite(Number(first + group)))
    throw new Error(
      `${quote(text)} is not one number; write thousands with no space or comma, as in 12000, ` +
        "and decimals with a point",
    );
}

function readNumber(word: string, example: string): number {
  const value = word ? Number(word) : NaN;
  if (Number.isFinite(value)) return value;
  throw new Error(`VALUE is ${quote(word)}; use a number such as ${example}`);
}

const writeMs = (ms: number): string => writeSeconds(Math.ceil(ms / 1000));

function* number(panel: Panel, rest: string): Job {
  const [word, more] = splitWord(rest);
  yield;
  const places = plain(more);
  refuseGroups(`${word} ${places}`.trim());
  const value = readNumber(word, "-12.5 or 0x1F");
  const radix = word.toLowerCase().startsWith("0x") ? 16 : 10;
  const decimals = places ? Number(places) : undefined;
  if (Number.isNaN(decimals)) throw new Error(`DECIMALS is ${quote(places)}; use one whole number`);
  if (decimals !== undefined)
    checkInteger("DECIMALS", decimals, 0, radix === 16 ? 0 : MAX_DECIMALS);
  showNumber(panel, { kind: "number", value, format: { decimals, radix } });
}

function feed(panel: Panel, rest: string): void {
  refuseGroups(plain(rest));
  panel.feed(readNumber(plain(rest), "21.5"));
}

function effect(panel: Panel, rest: string): void {
  if (rest.length > LONGEST_EFFECTS)
    throw new Error(`${quote(rest)} is not an effect; use words such as wipe left, fade`);
  const [entry, exit = "none", ...more] = plain(rest).split(",");
  if (more.length) throw new Error("too many effects; use effect ENTRY, EXIT");
  const effects = { entry: effectNamed(entry), exit: effectNamed(exit) };
  needMatrix(panel);
  panel.state.effects = effects;
}

function pattern(panel: Panel): void {
  needMatrix(panel);
  panel.state.messages.matrix = { kind: "pattern" };
}

/** It is no job itself, which would hold a second copy of a long value. */
function set(panel: Panel, rest: string, reply: string[]): Job {
  const [word, text] = splitWord(rest);
  if (!text) throw new Error("a key or value is missing; use set KEY VALUE, as status lists them");
  return setKey(panel, word, text, reply);
}

function* setKey(panel: Panel, word: string, text: string, reply: string[]): Job {
  yield;
  const key = findLiveKey(word);
  if (!key) {
    yield;
    const guess = guessLiveKey(word);
    const fix = guess ? `did you mean ${guess}?` : "try status";
    throw new Error(`unknown key ${quoteWord(word)}; ${fix}`);
  }
  const { name, rule } = key;
  if (rule.type === "number" || rule.type === "integer") refuseGroups(plain(text));
  const { matrix } = panel.config;
  const value = readValue(rule, text, matrix ? matrix.columns * matrix.rows : 0);
  yield;
  addWarnings(reply, yield* change(panel, [[name, value]]));
  if (name !== "brightness") return;
  yield* panel.draw();
  addWarnings(reply, panel.dimming);
}

function* screen(panel: Panel, rest: string): Job {
  needWords(panel);
  yield* change(panel, [["screen", checkChoice("NAME", plain(rest).toLowerCase(), panel.screens)]]);
  panel.state.uncover();
}

function* display(panel: Panel, rest: string, reply: string[]): Job {
  const wanted = checkChoice("display", plain(rest).toLowerCase(), ["on", "off", "toggle"]);
  const other = panel.config.display === "on" ? "off" : "on";
  yield* change(panel, [["display", wanted === "toggle" ? other : wanted]]);
  if (panel.config.display === "on" && isDark(panel.state))
    reply.push("warning: it stays dark until clock.night ends; or set clock.nightDark off");
}

function* reset(panel: Panel, rest: string, reply: string[]): Job {
  const isAll = plain(rest).toLowerCase() === "all";
  if (rest && !isAll) throw new Error(`defaults takes nothing but all; drop ${quote(rest)}`);
  const { screen, text } = panel.config;
  addWarnings(reply, yield* panel.reset(isAll));
  panel.state.screen = panel.config.screen;
  if (panel.config.screen !== screen || panel.config.text !== text) showChosen(panel);
}

function notify(panel: Panel, rest: string): void {
  if (!rest) throw new Error("there are no words; use notify WORDS");
  needWords(panel);
  panel.state.notify(rest, NOTIFY_TIMES);
}

export const hasKeep = (words: string): boolean =>
  words.slice(0, KEEP.length).toLowerCase() === KEEP;

function* slide(panel: Panel, rest: string): Job {
  const [name, more] = splitWord(rest);
  if (!name) throw new Error("a name is missing; use slide NAME WORDS, or slides to list them");
  needWords(panel);
  yield;
  if (!hasKeep(more)) return panel.state.slides.set(name, more);
  let [time, words] = splitWord(more.slice(KEEP.length));
  const [unit, after] = splitWord(words);
  if (Number(time) && unitMs(unit)) [time, words] = [time + unit, after];
  panel.state.slides.set(name, words, readDuration(time));
}

function listSlides({ state, config }: Panel, _rest: string, reply: string[]): void {
  const add = (line: string): number => reply.push(line.replaceAll("\n", " "));
  for (const words of config.slides) add(`(saved) ${words}`);
  for (const { name, words, expiresMs } of state.slides.named)
    add(`${name} ${words}${expiresMs < Infinity ? ` (${writeMs(expiresMs)} left)` : ""}`);
}

function timer(panel: Panel, rest: string, reply: string[]): void {
  const { leftMs } = panel.state.timer;
  if (!rest) reply.push(`timer ${leftMs ? writeMs(leftMs) : "stopped"}`);
  else startTimer(panel, STOP_WORDS.includes(plain(rest).toLowerCase()) ? 0 : readDuration(rest));
}

function selfTest(panel: Panel, _rest: string, reply: string[]): void {
  panel.state.testLamps();
  const faults = listParts(panel, reply);
  if (faults) throw new Error(`faults in ${faults} of the parts; see the lines above`);
}

export function command(name: string, takes: string, does: string, run: Command["run"]): Command {
  return Object.freeze({ name, takes, does, run });
}

export const BUILT_IN: readonly Command[] = Object.freeze([
  command("text", "WORDS", "show words", showText),
  command("notify", "WORDS", "show words a few times", notify),
  command("alert", "WORDS", "show words until dismissed", raiseAlert),
  command("dismiss", "", "end an alert", ({ state }) => void state.dismiss()),
  command("slide", "NAME [keep=TIME] WORDS", "show words by turns", slide),
  command("slides", "", "list the slides", listSlides),
  command("timer", "[TIME or stop]", "count down, as in 90s", timer),
  command("number", "VALUE [DECIMALS]", "show a number", number),
  command("meter", "", "show the live reading", showMeter),
  command("feed", "VALUE", "give the meter a reading", feed),
  command("screen", "NAME", "choose a screen", screen),
  command("display", "on|off|toggle", "switch the LEDs", display),
  command("effect", "ENTRY[, EXIT]", "animate words: wipe left, fade", effect),
  command("pattern", "", "show the wiring pattern", pattern),
  command("time", "[TIME]", "print or set it: 2026-03-29T00:59Z", ({ clock }, rest, reply) => {
    reply.push(clock.command(plain(rest)));
  }),
  command("set", "KEY VALUE", "change a setting", set),
  command("save", "", "store the settings now", (panel) => panel.save()),
  command("defaults", "[all]", "drop the saved settings", reset),
  command("selftest", "", "test the LEDs and parts", selfTest),
]);

freezeJobs(number, setKey, screen, display, reset, slide);
