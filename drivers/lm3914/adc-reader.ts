import type { AnalogClass, Closable } from "../shared/io";
import type { Resources } from "../shared/resources";
import { adcWindow, type Attenuation } from "./adc";

export type MeterRange = "under" | "within" | "over";

export interface AnalogOptions {
  io: AnalogClass;
  pin: number;
  attenuation?: Attenuation;
}

/** The ADC's ±15 mV, and one more for its truncation. */
export const NOISE_MILLIVOLTS = 16;

/** The pin is up to this much above a reading, which is truncated to whole millivolts. */
export const TRUNCATION_VOLTS = 0.000999;

/** So many readings, spread over under a quarter of their distance from the edge, are not noise. */
const QUIET_READINGS = 8;
const QUIET_RATIO = 4;

/** An ESP32's ADC pin, read as volts and as whether they can be believed. */
export class AdcReader {
  /** Kept inside the window. */
  volts = NaN;
  range: MeterRange = "within";
  readonly #analog: InstanceType<AnalogClass>;
  readonly #fullScale: number;
  readonly #minMillivolts: number;
  readonly #maxMillivolts: number;
  #quietReadings = 0;
  #nearest = 0;
  #farthest = 0;

  constructor(resources: Resources, { io, pin, attenuation = 12 }: AnalogOptions) {
    const { min, max } = adcWindow(attenuation);
    this.#minMillivolts = Math.round(min * 1000);
    this.#maxMillivolts = Math.round(max * 1000);
    this.#analog = resources.open<InstanceType<AnalogClass> & Closable>(
      `the input on GPIO ${pin}`,
      io,
      { pin, esp32: { attenuation } },
    );
    this.#fullScale = 2 ** this.#analog.resolution - 1;
  }

  /** Returns false, and changes nothing, if the conversion failed. */
  read(): boolean {
    const code = this.#analog.read();
    if (code === undefined) return false;
    // The SDK rounds millivolts down to a code, and has more codes than millivolts, so this is exact.
    const millivolts = Math.ceil((code * this.#maxMillivolts) / this.#fullScale);
    const aboveMin = millivolts - this.#minMillivolts;
    const belowMax = this.#maxMillivolts - millivolts;

    // The edges themselves are out of range, because the SDK clamps readings to them.
    if (aboveMin <= 0 || belowMax <= 0) {
      this.range = aboveMin <= 0 ? "under" : "over";
      this.volts = (aboveMin <= 0 ? this.#minMillivolts : this.#maxMillivolts) / 1000;
      this.#quietReadings = 0;
      return true;
    }
    this.volts = millivolts / 1000;
    if (this.range !== "within" && this.#hasReturned(this.range === "under" ? aboveMin : belowMax))
      this.range = "within";
    return true;
  }

  /** Whether the pin is back in the window, given a reading `margin` millivolts from its edge. */
  #hasReturned(margin: number): boolean {
    if (margin > 2 * NOISE_MILLIVOLTS) return true;
    if (this.#quietReadings === 0 || margin < this.#nearest) this.#nearest = margin;
    if (this.#quietReadings === 0 || margin > this.#farthest) this.#farthest = margin;
    if (++this.#quietReadings < QUIET_READINGS) return false;
    this.#quietReadings = 0;
    return (this.#farthest - this.#nearest) * QUIET_RATIO < this.#nearest;
  }
}
