import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkKeys,
  checkNumber,
} from "../../common/check";
import { referenceVolts } from "./reference";

/** Volts are those at the input, that is, after `gain` and `calibration`. */
export interface LM3914Settings {
  /** Input volts for each volt at the pin. */
  gain: number;
  /** Two pairs of [volts shown without calibration, true volts]. */
  calibration: readonly [readonly [number, number], readonly [number, number]] | false;
  low: number;
  /** Below `low`, the bar grows as the input falls. */
  high: number;
  /** The resistors of an LM3914's reference, in ohms. They set `high`. */
  reference: { r1: number; r2: number } | false;
  steps: number;
  style: "bar" | "dot";
  scale: "linear" | "log";
  zeroCentre: boolean;
  hysteresis: number | "auto";
  /** A time constant. */
  smoothingMs: number;
  /** 0 turns the peak marker off. */
  peakHoldMs: number;
  /** The time that the marker takes to fall the whole scale. */
  peakDecayMs: number;
  /** The display flashes at and above these volts. */
  alarm: number | false;
  /** Each GPIO is high from its step up. */
  outputs: readonly { pin: number; step: number }[];
}

export const DEFAULT_SETTINGS: Readonly<LM3914Settings> = Object.freeze({
  gain: 1,
  calibration: false,
  low: 0,
  high: 2.4,
  reference: false,
  steps: 10,
  style: "bar",
  scale: "linear",
  zeroCentre: false,
  hysteresis: "auto",
  smoothingMs: 0,
  peakHoldMs: 0,
  peakDecayMs: 1000,
  alarm: false,
  outputs: Object.freeze([]),
});

const MAX_VOLTS = 1e6;
const MAX_OHMS = 1e7;
const DAY_MS = 86_400_000;

function checkVolts(name: string, value: unknown): number {
  return checkNumber(name, value, -MAX_VOLTS, MAX_VOLTS);
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

function checkCalibration(points: unknown): LM3914Settings["calibration"] {
  if (points === false) return false;
  if (!isPair(points) || !isPair(points[0]) || !isPair(points[1]))
    throw new RangeError("calibration is not two pairs; use [[shown, true], [shown, true]] volts");
  const [first, second] = (points as unknown[][]).map(
    (point) => [checkVolts("calibration", point[0]), checkVolts("calibration", point[1])] as const,
  );
  if (first[0] === second[0] || first[1] === second[1])
    throw new RangeError("calibration has the same volts twice; measure two different inputs");
  return [first, second];
}

function checkReference(reference: LM3914Settings["reference"]): LM3914Settings["reference"] {
  if (reference === false) return false;
  return {
    r1: checkNumber("reference.r1", reference?.r1, 1, MAX_OHMS),
    r2: checkNumber("reference.r2", reference?.r2, 0, MAX_OHMS),
  };
}

function checkOutputs(outputs: unknown, steps: number): LM3914Settings["outputs"] {
  if (!Array.isArray(outputs)) throw new RangeError("outputs is not a list; use [{ pin, step }]");
  return outputs.map((output, index) => ({
    pin: output?.pin,
    step: checkInteger(`outputs[${index}].step`, output?.step, 1, steps),
  }));
}

function checkScale({ low, high, scale, steps, zeroCentre }: LM3914Settings): void {
  if (low === high) throw new RangeError(`low and high are both ${low}; use different volts`);
  if (zeroCentre && steps < 2) throw new RangeError("steps is 1; use 2 or more with zeroCentre");
  if (scale === "linear") return;
  if (zeroCentre) throw new RangeError('a log scale has no zero centre; use scale "linear"');
  if (low < 0 || high <= 0)
    throw new RangeError(`a log scale cannot run from ${low} to ${high}; use low ≥ 0, high > 0`);
}

/** `current` with `changes` applied, as a checked copy. */
export function mergeSettings(
  changes: Partial<LM3914Settings>,
  current = DEFAULT_SETTINGS,
): Readonly<LM3914Settings> {
  checkKeys("LM3914", changes, Object.keys(DEFAULT_SETTINGS));
  const given = Object.entries(changes).filter((entry) => entry[1] !== undefined);
  const next: LM3914Settings = { ...current, ...Object.fromEntries(given) };

  // A `high` given later would otherwise be ignored in favour of the old resistors.
  if (changes.high !== undefined && changes.reference === undefined) next.reference = false;
  next.reference = checkReference(next.reference);
  if (next.reference) next.high = referenceVolts(next.reference.r1, next.reference.r2);

  checkNumber("gain", next.gain, 1e-6, MAX_VOLTS);
  next.calibration = checkCalibration(next.calibration);
  checkVolts("low", next.low);
  checkVolts("high", next.high);
  checkInteger("steps", next.steps, 1, 1000);
  checkChoice("style", next.style, ["bar", "dot"]);
  checkChoice("scale", next.scale, ["linear", "log"]);
  checkBoolean("zeroCentre", next.zeroCentre);
  if (next.hysteresis !== "auto") checkNumber("hysteresis", next.hysteresis, 0, MAX_VOLTS);
  checkNumber("smoothingMs", next.smoothingMs, 0, DAY_MS);
  checkNumber("peakHoldMs", next.peakHoldMs, 0, DAY_MS);
  checkNumber("peakDecayMs", next.peakDecayMs, 0, DAY_MS);
  if (next.alarm !== false) checkVolts("alarm", next.alarm);
  next.outputs = checkOutputs(next.outputs, next.steps);
  checkScale(next);
  return Object.freeze(next);
}
