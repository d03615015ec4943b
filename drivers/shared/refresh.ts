import Time from "time";
import Timer from "timer";
import type { Resources } from "./resources";

const DEFAULT_REFRESH_MS = 1000;
/**
 * A round's steps follow one another closely. A chip whose power returns part way through a round
 * is woken over digits that are still random, and a short round makes that rare.
 */
const STEP_MS = 10;
/** Of the period, kept spare for other callbacks that delay a step. */
const SPARE = 0.02;

/** Self-healing: once in each period, runs steps 0 to `steps - 1`, each in its own callback. */
export class Refresh {
  readonly #timer: Timer;
  readonly #steps: number;
  readonly #phase: number;
  readonly #onStep: (step: number) => void;
  #periodMs = -1;
  #stepMs = STEP_MS;
  #next = 0;
  #roundTicks = 0;

  /**
   * The first round comes after `phase` of a period. Each kind of chip has its own, so that their
   * rounds do not fall together and hold the event loop in turn.
   */
  constructor(resources: Resources, steps: number, phase: number, onStep: (step: number) => void) {
    this.#steps = steps;
    this.#phase = phase;
    this.#onStep = onStep;
    this.#timer = resources.repeat(() => this.step(), DEFAULT_REFRESH_MS);
    this.setPeriod(DEFAULT_REFRESH_MS);
  }

  setPeriod(ms: number): void {
    if (ms === this.#periodMs) return;
    this.#periodMs = ms;
    // An interval of 0 would end the timer.
    this.#stepMs = Math.min(STEP_MS, Math.floor(ms / (this.#steps + 2))) || 1;
    this.#next = 0;
    if (ms) this.rest(Math.floor(ms * (1 - this.#phase)) + (this.#steps - 1) * this.#stepMs);
    else Timer.schedule(this.#timer);
  }

  private step(): void {
    const step = this.#next;
    this.#next = (step + 1) % this.#steps;
    if (step === 0) this.#roundTicks = Time.ticks;
    this.#onStep(step);
    if (this.#next === 0) this.rest((Time.ticks - this.#roundTicks) >>> 0);
  }

  private rest(roundMs: number): void {
    const restMs = Math.floor(this.#periodMs * (1 - SPARE)) - roundMs;
    Timer.schedule(this.#timer, Math.max(restMs, this.#stepMs), this.#stepMs);
  }
}
