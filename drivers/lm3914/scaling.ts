import type { LM3914Settings } from "./settings";

/** Volts at the input are `offset + slope × volts at the pin`. */
export interface Scaling {
  readonly slope: number;
  readonly offset: number;
}

export function inputScaling(settings: Pick<LM3914Settings, "gain" | "calibration">): Scaling {
  const { gain, calibration } = settings;
  if (!calibration) return { slope: gain, offset: 0 };
  const [[shown1, true1], [shown2, true2]] = calibration;
  const correction = (true2 - true1) / (shown2 - shown1);
  return { slope: gain * correction, offset: true1 - shown1 * correction };
}
