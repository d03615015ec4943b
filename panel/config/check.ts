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

const BUSY_REFRESH_MS = 100;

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
    if (refreshMs > 0 && refreshMs < BUSY_REFRESH_MS)
      warnings.push(
        `refreshMs is ${refreshMs}, which keeps the buses busy and may not be met; ` +
          `prefer ${BUSY_REFRESH_MS} or more`,
      );
    if (matrix) checkMatrix(matrix, errors, warnings);
    if (keypad) checkDigits("keypad", keypad, errors);
    if (touch) checkTouch(touch, errors);
    if (meter) checkMeter(meter, errors, warnings);
  }
  return { config, errors, warnings };
}
