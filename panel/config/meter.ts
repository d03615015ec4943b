import { adcWindow } from "../../drivers/lm3914/adc";
import { Ladder, tidy } from "../../drivers/lm3914/ladder";
import { inputScaling } from "../../drivers/lm3914/scaling";
import {
  DEFAULT_SETTINGS,
  mergeSettings,
  type LM3914Settings,
} from "../../drivers/lm3914/settings";
import { pick } from "./keys";
import type { MeterConfig } from "./types";

/** The keys of `meter` that the LM3914 driver takes. */
export function meterSettings(meter: MeterConfig): LM3914Settings {
  return pick(meter, Object.keys(DEFAULT_SETTINGS) as (keyof LM3914Settings)[]);
}

function warnOfWindow(meter: MeterConfig, warnings: string[]): void {
  const { min, max } = adcWindow(meter.attenuation);
  const { slope, offset } = inputScaling(meter);
  const ladder = new Ladder(meter);
  const warn = (what: string, volts: number): void => {
    const atPin = tidy((volts - offset) / slope);
    if (atPin > min && atPin <= max) return;
    warnings.push(
      `${what} at ${+volts.toFixed(3)} V is ${+atPin.toFixed(3)} V at the pin, outside the ADC's ` +
        `usable window of ${min} to ${max} V; change meter.low, meter.high, meter.gain or meter.attenuation`,
    );
  };
  warn("meter step 1", ladder.threshold(1));
  if (meter.steps > 1) warn(`meter step ${meter.steps}`, ladder.threshold(meter.steps));
  if (meter.alarm !== false) warn("meter.alarm", meter.alarm);
}

/** Also works `high` out from `reference`. */
export function checkMeter(meter: MeterConfig, errors: string[], warnings: string[]): void {
  if (!meter.reference && meter.low >= meter.high) {
    errors.push(`meter.low is ${meter.low} and meter.high is ${meter.high}; keep low below high`);
    return;
  }
  try {
    meter.high = mergeSettings(meterSettings(meter)).high;
  } catch (error) {
    errors.push(`meter: ${(error as Error).message}`);
    return;
  }
  if (meter.low < meter.high) warnOfWindow(meter, warnings);
  else
    errors.push(`meter.low is ${meter.low}; keep it below the ${meter.high} V of meter.reference`);
}
