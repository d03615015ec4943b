import { Ladder, NANOVOLT } from "./ladder";
import type { LM3914Settings } from "./settings";

const DOT_OVERLAP_VOLTS = 0.001;

function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** Turns volts into a level, with hysteresis, and the level into a run of lit LEDs. */
export class Comparators {
  readonly ladder: Ladder;
  level = 0;
  /** Steps lit from the origin: the level, but negative below a zero centre. */
  deflection = 0;
  litFrom = 0;
  litTo = 0;
  /** True while hysteresis keeps a step that the input no longer reaches. */
  isHeld = false;
  readonly #hysteresis: number;
  readonly #overlap: number;
  readonly #zeroCentre: boolean;
  /** The taps that the bar grows up and down from. With odd steps, a middle LED lies between. */
  readonly #upperOrigin: number;
  readonly #lowerOrigin: number;

  /**
   * `noise` is how far, in input volts, a reading may stray either way. A step that was lit `before`
   * stays lit for as long as the new hysteresis allows.
   */
  constructor(settings: LM3914Settings, noise: number, before: Comparators | undefined) {
    this.level = before?.level ?? 0;
    this.deflection = before?.deflection ?? 0;
    const { steps, zeroCentre } = settings;
    this.ladder = new Ladder(settings);
    const { narrowestStep } = this.ladder;
    // Where noise can reach the next threshold up as well, its whole swing has to be ridden out.
    const auto = narrowestStep > noise ? noise : 2 * noise;
    this.#hysteresis = settings.hysteresis === "auto" ? auto : settings.hysteresis;
    // Noise would make the second dot flicker, which is what hysteresis is there to stop.
    this.#overlap = this.#hysteresis ? 0 : Math.min(DOT_OVERLAP_VOLTS, narrowestStep / 4);
    this.#zeroCentre = zeroCentre;
    this.#upperOrigin = zeroCentre ? Math.ceil(steps / 2) : 0;
    this.#lowerOrigin = zeroCentre ? Math.floor(steps / 2) : 0;
  }

  /**
   * The input is somewhere from `least` to `most` volts; a threshold in there counts as reached.
   * Returns whether the level or the lit LEDs have changed.
   */
  compare(least: number, most: number, dot: boolean, mostHysteresis: number): boolean {
    const { ladder, level, litFrom, litTo } = this;
    const direction = ladder.direction;
    const ahead = direction > 0 ? most : least;
    const behind = direction > 0 ? least : most;
    const hysteresis = this.#hysteresis;
    const slack = (hysteresis < mostHysteresis ? hysteresis : mostHysteresis) * direction;
    const reached = ladder.tapBelow(ahead);
    const held = reached < level || this.#zeroCentre ? ladder.tapBelow(ahead + slack) : reached;
    this.level = clamp(level, reached, held);
    this.isHeld = this.level !== reached;

    if (this.#zeroCentre) {
      const up = Math.max(reached - this.#upperOrigin, 0);
      const down = Math.min(ladder.tapAbove(behind) - this.#lowerOrigin, 0);
      const heldUp = Math.max(held - this.#upperOrigin, 0);
      const heldDown = Math.min(ladder.tapAbove(behind - slack) - this.#lowerOrigin, 0);
      this.deflection = clamp(this.deflection, heldDown || up, heldUp || down);
      if (this.deflection !== (up || down)) this.isHeld = true;
    } else this.deflection = this.level;

    const deflection = this.deflection;
    if (deflection === 0) this.#light(this.#lowerOrigin, this.#upperOrigin);
    else if (dot) this.#lightDot(behind, ahead);
    else if (deflection > 0) this.#light(this.#lowerOrigin, this.#upperOrigin + deflection);
    else this.#light(this.#lowerOrigin + deflection, this.#upperOrigin);
    return this.level !== level || this.litFrom !== litFrom || this.litTo !== litTo;
  }

  /** The LED at the tip of a deflection other than 0. */
  ledAt(deflection: number): number {
    return deflection > 0 ? this.#upperOrigin + deflection - 1 : this.#lowerOrigin + deflection;
  }

  #lightDot(behind: number, ahead: number): void {
    const { ladder, deflection } = this;
    const led = this.ledAt(deflection);
    this.#light(led, led + 1);
    if (this.#overlap === 0) return;
    const past =
      deflection > 0 ? behind - ladder.threshold(led + 1) : ladder.threshold(led) - ahead;
    if (past * ladder.direction > this.#overlap - NANOVOLT) return;
    if (deflection > 0 && led > this.#lowerOrigin) this.litFrom--;
    if (deflection < 0 && led + 1 < this.#upperOrigin) this.litTo++;
  }

  #light(from: number, to: number): void {
    this.litFrom = from;
    this.litTo = to;
  }
}
