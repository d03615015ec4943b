import { checkMeter } from "./meter";
import { checkDigits, checkMatrix, checkTouch } from "./parts";
import { checkPins } from "./pins";
import { applyRule, type Findings } from "./rules";
import { SCHEMA } from "./schema";
import type { PanelConfig } from "./types";

export interface CheckedConfig {
  /** Complete only if there are no errors. */
  config: PanelConfig;
  errors: string[];
  warnings: string[];
}

/** Refreshing any faster would keep the slow buses busy all the time. */
const MIN_REFRESH_MS = 100;

/** Checks `config.panel`, the same on the board as in the simulator. It never throws. */
export function checkConfig(raw: unknown): CheckedConfig {
  const findings: Findings = { errors: [], pins: [] };
  const { errors } = findings;
  const warnings: string[] = [];
  const config = (applyRule(SCHEMA, raw ?? {}, "", findings) ??
    applyRule(SCHEMA, {}, "", findings)) as PanelConfig;
  const typesAreRight = !errors.length;
  checkPins(config, findings.pins, errors, warnings);

  if (typesAreRight) {
    const { refreshMs, matrix, keypad, touch, meter } = config;
    if (refreshMs > 0 && refreshMs < MIN_REFRESH_MS)
      errors.push(`refreshMs is ${refreshMs}; use ${MIN_REFRESH_MS} or more, or 0 for no refresh`);
    if (matrix) checkMatrix(matrix, errors);
    if (keypad) checkDigits("keypad", keypad, errors);
    if (touch) checkTouch(touch, errors);
    if (meter) checkMeter(meter, errors, warnings);
  }
  return { config, errors, warnings };
}
