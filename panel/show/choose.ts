/** The one place that decides what each display shows. It changes nothing. */
import type { Screen } from "../config/types";
import type { Scene } from "../state/scene";
import type { State } from "../state/state";

/** What a display is for. */
export interface Role {
  readonly kind: "matrix" | "digits";
  /** Words go on the matrix, or failing that on the digits. */
  readonly takesWords: boolean;
  /** The keypad's own digits show what is being typed. */
  readonly isKeypad: boolean;
  /** Whether the panel's meter could be opened. */
  readonly hasMeter: boolean;
}

const plain = (kind: Scene["kind"]): Scene => Object.freeze({ kind });

const TEST = plain("test");
const DARK = plain("dark");
const CLOCK = plain("clock");
const NO_READING: Scene = Object.freeze({ kind: "number", value: NaN });
/** A word that shows that the panel works. */
const READY: Scene = Object.freeze({ kind: "words", words: "Ready" });
export const OF_METER: readonly Screen[] = Object.freeze(["graph", "value", "history"]);
const VIEWS = Object.freeze([plain("graph"), plain("value"), plain("history")]);

export function isDark({ config, isNight, isAlarming }: State): boolean {
  return (config.display === "off" || (isNight && config.clock.nightDark)) && !isAlarming;
}

/** What stands over the screen and the slides, if anything does. */
export function coverFor(state: State, role: Role): Scene | undefined {
  const { takesWords } = role;
  if (state.isTesting) return TEST;
  if (role.isKeypad && state.typing) return state.typing;
  if (takesWords && (state.urgent || state.alert)) return state.urgent ?? state.alert;
  if (isDark(state)) return DARK;
  if (!takesWords) return state.messages[role.kind];
  return state.notices[0] ?? state.messages[role.kind] ?? state.timer.scene;
}

/** The chosen screen, as this display shows it. */
export function screenFor({ screen, config: { text }, isStale }: State, role: Role): Scene {
  const { takesWords, hasMeter } = role;
  if (screen === "clock" && (takesWords || !hasMeter)) return CLOCK;
  const wantsWords = hasMeter ? screen === "text" && text : screen === "text" || text;
  if (takesWords && wantsWords) return { kind: "words", words: text };
  if (!hasMeter && role.kind === "matrix") return READY;
  if (!hasMeter || isStale) return NO_READING;
  return VIEWS[role.kind === "digits" ? 1 : Math.max(0, OF_METER.indexOf(screen))];
}

/** -1 for the screen, or else the first slide: a screen with nothing to say takes no turn. */
export function firstTurn({ screen, config: { text } }: State, { hasMeter }: Role): number {
  return hasMeter || screen === "clock" || text ? -1 : 0;
}

export function sceneFor(state: State, role: Role): Scene {
  const { all, turn } = state.slides;
  const takesTurns = all.length > 0 && role.takesWords;
  return (
    coverFor(state, role) ??
    ((takesTurns && all[Math.max(turn, firstTurn(state, role))]) || screenFor(state, role))
  );
}
