import { nightProblem } from "../clock/night";
import { zoneRuleProblem } from "../clock/zone-rule";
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
  const { refreshMs, text } = config;
  if (refreshMs > 0 && refreshMs < BUSY_REFRESH_MS)
    warnings.push(
      `refreshMs is ${refreshMs}, which keeps the buses busy and may not be met; ` +
        `prefer ${BUSY_REFRESH_MS} or more`,
    );
  if (text && !showsWords(config))
    warnings.push(
      "text is set, but no display can show it; add a matrix, a keypad or touch.digits",
    );
}

function checkClock({ clock: { timezone, night } }: PanelConfig, errors: string[]): void {
  const ofZone = timezone !== CLOCK.fields.timezone.fallback && zoneRuleProblem(timezone);
  if (ofZone) errors.push(`clock.timezone is ${quote(timezone)}; ${ofZone}`);
  const ofNight = night !== false && nightProblem(night);
  if (ofNight) errors.push(`clock.night is ${quote(night)}; ${ofNight}`);
}

export const CHECKS: SectionChecks = Object.freeze({
  panel: checkPanel,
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
