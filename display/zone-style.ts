import { checkKeys } from "../common/check";
import type { Font } from "../fonts/font";
import { standardFont } from "../fonts/standard";
import type { Effect } from "./effects/effect";
import { effectNamed } from "./effects/named";
import { type Alignment, checkAlign, checkPasses, checkSpeed, type Passes } from "./playback";

/** How a zone shows its content. */
export interface ZoneStyle {
  font?: Font;
  /** Of content that fits; `left` by default. */
  align?: Alignment;
  /** Steps a second, 25 by default. A step of a scroll is one pixel. */
  speed?: number;
  /** The rest after the entry: by default 1000 for content that fits, and otherwise 0. */
  pauseMs?: number;
  /** An effect, or its name in words such as `wipe left`. */
  entry?: Effect | string;
  exit?: Effect | string;
  /** The passes, up to Infinity. By default 1, but wide content with no `onDone` never ends. */
  repeat?: number;
  /** Called after the last pass, from a timer. */
  onDone?: () => void;
}

export interface CheckedStyle extends Passes {
  font: Font;
  align: Alignment;
  speed: number;
  entry: Effect | undefined;
  exit: Effect | undefined;
}

// prettier-ignore
export const STYLE_OPTIONS = Object.freeze([
  "font", "align", "speed", "pauseMs", "entry", "exit", "repeat", "onDone",
]);

function checkEffect(name: string, effect: Effect | string | undefined): Effect | undefined {
  if (typeof effect === "string") return effectNamed(effect);
  if (effect === undefined) return undefined;
  if (typeof effect?.steps === "function" && typeof effect.draw === "function") return effect;
  throw new TypeError(
    `${name} is not an effect; use words such as "wipe left", or { steps, draw }`,
  );
}

export function checkStyle(style: ZoneStyle): CheckedStyle {
  checkKeys("Zone", style, STYLE_OPTIONS);
  const { font = standardFont, align, speed = 25, pauseMs, repeat, onDone } = style;
  if (!font?.columns) throw new TypeError("font is not a font; use one from faceplate/fonts");
  checkPasses(style);
  return {
    font,
    align: checkAlign(align),
    speed: checkSpeed(speed),
    pauseMs,
    entry: checkEffect("entry", style.entry),
    exit: checkEffect("exit", style.exit),
    repeat,
    onDone,
  };
}
