import { LedMeter } from "../../display/meter/led-meter";
import type { PanelConfig } from "../config/types";
import { freezeJobs, type Job } from "../jobs";
import type { Parts } from "../parts";

/** The rows of single LEDs: the TM1649's, unless they are digits, and the meter's own. */
export class Bars {
  readonly #parts: Parts;
  readonly #touch: Parts["touch"];
  readonly #plain: LedMeter | undefined;
  /** A TM1649 with nothing else to show has an LED for each of its eight duties. */
  readonly #showsBrightness: boolean;
  #onTouch: LedMeter | undefined;
  #steps = 0;
  #brightness = -1;
  #mode: "live" | "test" | "dark" = "live";

  constructor(parts: Parts, config: PanelConfig, hasDisplays: boolean) {
    const { touch, meter, leds } = (this.#parts = parts);
    this.#touch = config.touch && !config.touch.digits ? touch : undefined;
    this.#plain = meter && leds && new LedMeter(meter, leds);
    this.#showsBrightness = !hasDisplays && !meter;
  }

  /** The staging outputs are left alone, since they may switch relays. */
  *show({ brightness }: PanelConfig, isTesting: boolean, isDark: boolean): Job {
    const { meter, leds } = this.#parts;
    const touch = this.#touch;
    const mode = isTesting ? "test" : isDark ? "dark" : "live";
    if (mode !== this.#mode) {
      this.#mode = mode;
      for (let led = 0; leds && led < leds.leds; led++) leds.setLed(led, isTesting);
      if (mode === "live") this.#plain?.draw(true);
      leds?.flush();
      yield;
      touch?.configure({ test: isTesting, on: mode !== "dark" });
    }
    if (touch && meter && meter.steps !== this.#steps) {
      const isFirst = !this.#onTouch;
      if (!isFirst) touch.clear();
      this.#steps = meter.steps;
      this.#onTouch = new LedMeter(meter, {
        target: touch,
        count: Math.min(meter.steps, touch.leds),
      });
      yield;
      if (!isFirst) this.#onTouch.draw();
    }
    if (!touch || !this.#showsBrightness || brightness === this.#brightness) return;
    this.#brightness = brightness;
    for (let led = 0; led < 8; led++) touch.setLed(led, led <= brightness >> 1);
    touch.flush();
  }

  /** Follows the meter. Returns whether the TM1649 was written to. */
  draw(): boolean {
    if (this.#mode === "live") this.#plain?.draw();
    return this.#onTouch?.draw() ?? false;
  }
}

freezeJobs(Bars);
