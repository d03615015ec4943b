import type { NumberFormat } from "../../display/segments/number";
import type { LM3914 } from "../../drivers/lm3914/lm3914";

interface NumberDisplay {
  showNumber(value: number, format: NumberFormat): void;
  showText(text: string): void;
}

/** For each `meter.decimals`. The excess makes 1.005 count as the half that it is shown as. */
const SCALES = Object.freeze([0, 1, 2, 3, 4].map((decimals) => 10 ** decimals * (1 + 1e-12)));

/** Keeps the meter's reading on a display, as a number that people can follow. */
export class Reading {
  readonly #meter: LM3914;
  readonly #display: NumberDisplay;
  readonly #format: NumberFormat;
  readonly #scale: number;
  /** In units of the last decimal. */
  #shown = NaN;
  #seen = NaN;
  #isDark = false;

  /** It draws at once. */
  constructor(meter: LM3914, display: NumberDisplay, decimals: number) {
    this.#meter = meter;
    this.#display = display;
    this.#format = { decimals };
    this.#scale = SCALES[decimals];
    this.show();
  }

  private show(): void {
    const { volts, blanked } = this.#meter;
    this.#shown = this.units(volts);
    this.#isDark = blanked;
    if (blanked) this.#display.showText("");
    else if (Math.abs(volts) === Infinity) this.#display.showText(volts > 0 ? "Hi" : "Lo");
    else this.#display.showNumber(volts, this.#format);
  }

  readonly follow = (hasMoved: boolean, isDue: boolean): boolean => {
    const isFlashing = hasMoved && this.#meter.blanked !== this.#isDark;
    if (!isFlashing && !(isDue && !this.#isDark && this.isStale())) return false;
    this.show();
    return true;
  };

  private isStale(): boolean {
    const units = this.units(this.#meter.volts);
    // A change of one count is most often noise, so it must be seen twice.
    const isUnsure = Math.abs(units - this.#shown) === 1 && units !== this.#seen;
    this.#seen = units;
    return !isUnsure && !Object.is(units, this.#shown);
  }

  private units(volts: number): number {
    return Math.round(volts * this.#scale);
  }
}
