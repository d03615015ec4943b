/** What commands, keys and the handle do to put something on show. The caller then draws. */
import { freezeJobs, type Job } from "../jobs";
import type { Panel } from "../panel";
import type { Screen } from "../config/types";
import type { Values } from "../settings/settings";
import { OF_METER, screenFor } from "../show/choose";
import { numberAsWords } from "../show/matrix-display";
import type { Scene } from "../state/scene";

export const NOTIFY_TIMES = 3;

/** The kind of display that takes words. Throws if there is none. */
export function needWords({ show }: Panel): "matrix" | "digits" {
  if (show.displays.length) return show.displays[0].role.kind;
  throw new Error("this panel has no matrix or digits; add a matrix, a keypad or touch.digits");
}

export function needMatrix({ show }: Panel): void {
  if (!show.matrix) throw new Error("this panel has no matrix; add one to config.panel");
}

/** The words of the screen or of a message, whatever is passing over them. */
export function wordsOf({ show, state }: Panel): string {
  const role = show.displays[0]?.role;
  return (role && (state.messages[role.kind] ?? screenFor(state, role)).words) ?? "";
}

/** A sign with nothing else to show goes dark. */
function screenWithoutWords({ config: { screen, meter }, settings }: Panel): Screen {
  const usual = settings.manifest.config.screen;
  if (screen === "clock" || (meter && screen !== "text")) return screen;
  return meter || usual === "clock" ? usual : "text";
}

/** Words and the clock show at once, while a view of the meter waits behind any message. */
export function showChosen({ state, show, config }: Panel): void {
  state.screen = config.screen;
  for (const { role } of OF_METER.includes(state.screen) ? [] : show.displays)
    if (role.takesWords || screenFor(state, role).kind === "clock")
      state.messages[role.kind] = undefined;
}

/** Changes settings as a person means it: words choose their screen. */
export function* change(panel: Panel, given: Values): Job<readonly string[]> {
  const { state } = panel;
  const before = state.screen;
  const text = given.find(([name]) => name === "text");
  const hasScreen = given.some(([name]) => name === "screen");
  if (text?.[1]) needWords(panel);
  const implied: Values =
    text && !hasScreen ? [["screen", text[1] ? "text" : screenWithoutWords(panel)]] : [];
  const warnings = yield* panel.set(given.concat(implied));
  if (text || hasScreen) showChosen(panel);
  // New words wait for their turn, or a stream of them would keep the slides off.
  if (hasScreen || state.screen !== before) state.slides.turn = -1;
  return warnings;
}

/** On a meter, words are a passing message. Any other panel is a sign, which keeps them. */
export function* showText(panel: Panel, words: string): Job {
  const kind = needWords(panel);
  if (panel.config.meter) panel.state.messages[kind] = { kind: "words", words };
  else yield* change(panel, [["text", words]]);
}

/** On the digits, or failing that on the matrix. */
export function showNumber(panel: Panel, number: Scene): void {
  const { messages } = panel.state;
  if (panel.show.digits.length) messages.digits = number;
  else messages[needWords(panel)] = { kind: "words", words: numberAsWords(number) };
}

export function showMeter({ parts, state }: Panel): void {
  if (!parts.meter) throw new Error("this panel has no meter; add one to config.panel");
  if (!OF_METER.includes(state.screen)) state.screen = "graph";
  state.slides.turn = -1;
  state.uncover();
}

export function raiseAlert(panel: Panel, words: string): void {
  if (!words) throw new Error("there are no words; use alert WORDS, or dismiss to end one");
  needWords(panel);
  panel.state.alert = { kind: "alert", words };
}

/** 0 stops it. It needs no display, since the signal pin and listeners hear of its end. */
export function startTimer({ state, show }: Panel, ms: number): void {
  state.timer.start(ms);
  if (ms && show.displays.length) state.messages[show.displays[0].role.kind] = undefined;
}

freezeJobs(change, showText);
