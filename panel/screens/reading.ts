import Time from "time";
import type { NumberFormat } from "../../display/segments/number";
import type { LM3914 } from "../../drivers/lm3914/lm3914";

interface NumberDisplay {
  showNumber(value: number, format: NumberFormat): void;
  showText(text: string): void;
}

/** Any faster and a noisy last digit is a blur. */
const UPDATE_MS = 100;

/** Keeps the meter's reading on a display, as a number that people can follow. */
export class Reading {
  readonly #meter: LM3914;
  readonly #display: NumberDisplay;
  readonly #format: NumberFormat;
  #shown = NaN;
  #shownTicks = 0;

  /** `format` is read afresh each time. */
  constructor(meter: LM3914, display: NumberDisplay, format: NumberFormat) {
    this.#meter = meter;
    this.#display = display;
    this.#format = format;
  }

  draw(force = false): void {
    const { volts } = this.#meter;
    if (!force && Object.is(volts, this.#shown)) return;
    const ticks = Time.ticks;
    if (!force && (ticks - this.#shownTicks) >>> 0 < UPDATE_MS) return;
    this.#shown = volts;
    this.#shownTicks = ticks;
    if (Math.abs(volts) === Infinity) this.#display.showText(volts > 0 ? "Hi" : "Lo");
    else this.#display.showNumber(volts, this.#format);
  }
}
