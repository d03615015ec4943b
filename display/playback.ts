/** What zones and seven-segment displays have alike in how they place and move their content. */
import { checkChoice, checkInteger, checkNumber } from "../common/check";

export type Alignment = "left" | "centre" | "right";

export interface Passes {
  pauseMs?: number;
  repeat?: number;
  onDone?: () => void;
}

const ALIGNMENTS: readonly Alignment[] = Object.freeze(["left", "centre", "right"]);
const DAY_MS = 86_400_000;
const MOST_PASSES = 0x7fffffff;

export function checkAlign(align: unknown = "left"): Alignment {
  return checkChoice("align", align, ALIGNMENTS);
}

export function checkSpeed(speed: unknown): number {
  return checkNumber("speed", speed, 0.1, 1000);
}

export function checkPasses({ pauseMs, repeat, onDone }: Passes): void {
  if (pauseMs !== undefined) checkInteger("pauseMs", pauseMs, 0, DAY_MS);
  if (repeat !== undefined && repeat !== Infinity) checkInteger("repeat", repeat, 1, MOST_PASSES);
  if (onDone !== undefined && typeof onDone !== "function")
    throw new TypeError("onDone is not a function; pass one, or leave it out");
}
