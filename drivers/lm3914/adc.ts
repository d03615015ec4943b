import { checkChoice } from "../../common/check";

/** In dB. */
export type Attenuation = 0 | 2.5 | 6 | 12;

const ATTENUATIONS: readonly Attenuation[] = Object.freeze([0, 2.5, 6, 12]);
const MIN_VOLTS = Object.freeze([0.1, 0.1, 0.15, 0.15]);
const MAX_VOLTS = Object.freeze([0.95, 1.25, 1.75, 2.45]);

/** The volts at the pin that an ESP32 can measure. Its full-scale code stands for `max`. */
export function adcWindow(attenuation: Attenuation = 12): { min: number; max: number } {
  const index = ATTENUATIONS.indexOf(checkChoice("attenuation", attenuation, ATTENUATIONS));
  return { min: MIN_VOLTS[index], max: MAX_VOLTS[index] };
}
