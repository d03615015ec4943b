import { nightProblem } from "../clock/night";
import { zoneRuleProblem, zoneRuleWarning } from "../clock/zone-rule";
import { checkMatrix } from "../matrix/check";
import { checkMeter } from "../meter/check";
import { CLOCK } from "./clock-keys";
import { inspect, listWarnings, type SectionChecks } from "./inspect";
import { quote } from "./keys";
import { checkNetwork } from "./network-keys";
import { checkKeypad, checkTouch, showsWords } from "./parts";
import type { PanelConfig } from "./types";

/** What `checkConfig` finds. */
export interface CheckedConfig {
  /** With every default filled in. It is complete only if there are no errors. */
  config: PanelConfig;
  /** Why the panel would not start. Each names a key, its value and what is allowed. */
  errors: string[];
  /** What may not work as its author expects. */
  warnings: string[];
}

const BUSY_REFRESH_MS = 100;

function checkPanel(config: PanelConfig, _errors: string[], warnings: string[]): void {
  const { refreshMs, text, lines, matrix } = config;
  if (refreshMs > 0 && refreshMs < BUSY_REFRESH_MS)
    warnings.push(
      `refreshMs is ${refreshMs}, which keeps the buses busy and may not be met; ` +
        `prefer ${BUSY_REFRESH_MS} or more`,
    );
  if (lines === 2 && !(matrix && (matrix.rotate % 180 ? matrix.columns : matrix.rows) > 1))
    warnings.push("lines is 2, but no display is tall enough; that needs two rows of modules");
  if (text && !showsWords(config))
    warnings.push(
      "text is set, but no display can show it; add a matrix, a keypad or touch.digits",
    );
}

function checkActions(config: PanelConfig, errors: string[], warnings: string[]): void {
  config.actions.forEach(({ on }, index) => {
    const part = on.startsWith("keypad") ? "keypad" : "touch";
    if (config.actions.findIndex((other) => other.on === on) < index)
      errors.push(`actions[${index}].on is "${on}" again; give that key's press and hold together`);
    else if (!on.startsWith("gpio") && !config[part])
      warnings.push(`actions[${index}].on is "${on}", but this panel has no ${part}`);
  });
}

function checkClock({ clock }: PanelConfig, errors: string[], warnings: string[]): void {
  const { timezone, night } = clock;
  const hasZone = timezone !== CLOCK.fields.timezone.fallback;
  const ofZone = hasZone && zoneRuleProblem(timezone);
  const doubt = hasZone && !ofZone && zoneRuleWarning(timezone);
  if (doubt) warnings.push(doubt);
  if (ofZone) errors.push(`clock.timezone is ${quote(timezone)}; ${ofZone}`);
  const ofNight = night !== false && nightProblem(night);
  if (ofNight) errors.push(`clock.night is ${quote(night)}; ${ofNight}`);
}

export const CHECKS: SectionChecks = Object.freeze({
  panel: checkPanel,
  actions: checkActions,
  matrix: checkMatrix,
  keypad: checkKeypad,
  touch: checkTouch,
  meter: checkMeter,
  clock: checkClock,
  network: checkNetwork,
});

/** Checks `config.panel`, the same on the board as in the simulator. It never throws. */
export function checkConfig(raw: unknown): CheckedConfig {
  const { config, errors, warnings } = inspect(raw, CHECKS);
  return { config, errors, warnings: listWarnings(warnings) };
}
