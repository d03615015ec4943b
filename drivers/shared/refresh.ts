import Timer from "timer";
import { checkInteger } from "./check";
import type { Resources } from "./resources";

export const DEFAULT_REFRESH_MS = 1000;

/** Any faster and the slow buses would be busy all the time. */
const MIN_REFRESH_MS = 100;
const MAX_REFRESH_MS = 3_600_000;

export function checkRefreshMs(ms: unknown): number {
  return ms === 0 ? 0 : checkInteger("refreshMs, unless 0,", ms, MIN_REFRESH_MS, MAX_REFRESH_MS);
}

/** Self-healing: runs steps 0 to `steps - 1` in turn, spread over the refresh period. */
export class Refresh {
  readonly #timer: Timer;
  readonly #steps: number;
  #ms = -1;

  constructor(resources: Resources, steps: number, onStep: (step: number) => void) {
    let next = 0;
    this.#steps = steps;
    this.#timer = resources.repeat(() => {
      const step = next;
      next = (step + 1) % steps;
      onStep(step);
    }, DEFAULT_REFRESH_MS);
    this.setPeriod(DEFAULT_REFRESH_MS);
  }

  setPeriod(ms: number): void {
    if (ms === this.#ms) return;
    this.#ms = ms;
    // One spare slot keeps the round inside the period when other callbacks delay a step.
    const interval = Math.floor(ms / (this.#steps + 1));
    if (ms) Timer.schedule(this.#timer, interval, interval);
    else Timer.schedule(this.#timer);
  }
}
