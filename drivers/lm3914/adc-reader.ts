import config from "mc/config";
import type { AnalogClass, Closable } from "../shared/io";
import { checkConnection } from "../shared/peripheral";
import type { Resources } from "../shared/resources";
import { adcWindow, fullScaleVolts, PROCESSORS, type Attenuation, type Processor } from "./adc";

/** Where the pin is, against the ADC's window. */
export type MeterRange = "under" | "within" | "over";

/** The meter's input, such as `device.Analog.default`. */
export interface AnalogOptions {
  /** `embedded:io/analog`, or a class like it. */
  io: AnalogClass;
  /** The GPIO. */
  pin: number;
  /** 12 by default. It sets the window: see `adcWindow`. */
  attenuation?: Attenuation;
  /** The SDK's own way to give the attenuation. */
  esp32?: {
    /** As `attenuation`, which overrules it. */
    attenuation?: Attenuation;
  };
  /** Whose window applies; by default that of the processor being built for. */
  processor?: Processor;
}

/** The ADC's ±15 mV, and one more for its truncation. */
export const NOISE_MILLIVOLTS = 16;

/** The pin is up to this much above a reading, which is truncated to whole millivolts. */
export const TRUNCATION_VOLTS = 0.000999;

/** So many readings, spread over under a quarter of their distance from the edge, are not noise. */
const QUIET_READINGS = 8;
const QUIET_RATIO = 4;

/** The manifest names it. Any other processor gets the SDK's own table, which is the ESP32's. */
function builtFor(): Processor {
  const named = config.faceplateProcessor as Processor;
  return PROCESSORS.includes(named) ? named : "esp32";
}

/** An ESP32's ADC pin, read as volts and as whether they can be believed. */
export class AdcReader {
  /** Kept inside the window. */
  volts = NaN;
  range: MeterRange = "within";
  readonly analog: InstanceType<AnalogClass>;
  readonly voltsPerCode: number;
  /** The codes at the window's edges. */
  readonly floorCode: number;
  readonly topCode: number;
  readonly #fullScale: number;
  readonly #fullScaleMillivolts: number;
  readonly #minMillivolts: number;
  readonly #maxMillivolts: number;
  /** The latest code, if reading it again could change nothing. */
  #settledCode = NaN;
  #quietReadings = 0;
  #nearest = 0;
  #farthest = 0;

  constructor(resources: Resources, options: AnalogOptions) {
    checkConnection("analog", options, ["io", "pin", "attenuation", "esp32", "processor"]);
    const {
      io,
      pin,
      esp32,
      processor = builtFor(),
      attenuation = esp32?.attenuation ?? 12,
    } = options;
    const { min, max } = adcWindow(attenuation, processor, pin);
    this.#minMillivolts = Math.round(min * 1000);
    this.#maxMillivolts = Math.round(max * 1000);
    this.#fullScaleMillivolts = Math.round(fullScaleVolts(attenuation) * 1000);
    this.analog = resources.open<InstanceType<AnalogClass> & Closable>(
      `the input on GPIO ${pin}`,
      io,
      { pin, esp32: { attenuation } },
    );
    const fullScale = (this.#fullScale = 2 ** this.analog.resolution - 1);
    this.voltsPerCode = fullScaleVolts(attenuation) / fullScale;
    this.floorCode = Math.floor((this.#minMillivolts * fullScale) / this.#fullScaleMillivolts);
    this.topCode = Math.floor((this.#maxMillivolts * fullScale) / this.#fullScaleMillivolts);
  }

  /** Returns false, and changes nothing, if the conversion failed. */
  read(): boolean {
    const code = this.analog.read();
    return code === this.#settledCode || this.#take(code);
  }

  #take(code: number | undefined): boolean {
    if (code === undefined) return false;
    this.#settledCode = code;
    // The SDK rounds millivolts down to a code, and has more codes than millivolts, so this is exact.
    const millivolts =
      code > 0 ? Math.ceil((code * this.#fullScaleMillivolts) / this.#fullScale) : 0;
    const min = this.#minMillivolts;
    const max = this.#maxMillivolts;

    // The edges themselves are out of range, as readings stick at them. But 0 V is a true reading.
    if (millivolts >= max || (millivolts <= min && min > 0)) {
      this.range = millivolts >= max ? "over" : "under";
      this.volts = (millivolts >= max ? max : min) / 1000;
      this.#quietReadings = 0;
      return true;
    }
    this.volts = millivolts / 1000;
    if (this.range === "within") return true;
    const margin = this.range === "under" ? millivolts - min : max - millivolts;
    if (this.#hasReturned(margin)) this.range = "within";
    else this.#settledCode = NaN;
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
