import type { Board } from "../board/board";
import { copy } from "../config/keys";
import { LIVE_KEYS, valueOf, type LiveKey } from "../config/live";
import { freezeJobs, type Job } from "../jobs";
import type { Panel } from "../panel";
import { addWarnings } from "./reply";

const KEYS_A_STEP = 16;

/** Returns how many have a fault. */
export function listParts({ config, faults }: Panel, reply: string[]): number {
  let count = 0;
  for (const part of ["matrix", "keypad", "touch", "meter", "leds"] as const) {
    const problem = faults[part];
    if (part === "leds" ? !problem : !config[part]) continue;
    if (problem) count++;
    const fine = part === "matrix" ? "cannot be read back; look at its LEDs" : "no fault found";
    reply.push(`${part}: ${problem ?? fine}`);
  }
  return count;
}

/** As `set` takes it, but for a secret. */
function describe({ rule }: LiveKey, value: unknown): string {
  if (rule.secret) return value ? "(set)" : "(not set)";
  if (typeof value === "string") return value.replaceAll("\n", " ") || '""';
  return Array.isArray(value) ? JSON.stringify(copy(value)) : String(value);
}

export function listWarnings(panel: Panel, board: Board): string[] {
  return board.warnings.concat(panel.settings.warnings, panel.dimming);
}

export function* listStatus(panel: Panel, board: Board, reply: string[]): Job {
  const { config, settings } = panel;
  const { meter, matrix } = panel.parts;
  if (meter && config.meter) {
    const { range, volts } = meter;
    const value =
      range === "within" ? `${volts.toFixed(3)} ${config.meter.unit}` : `${range} range`;
    const alarm = meter.alarming ? ", alarm" : "";
    const reading = Number.isNaN(volts)
      ? "none yet"
      : panel.state.isStale
        ? `${value}, stale`
        : value;
    reply.push(`reading: ${reading}, step ${meter.level} of ${meter.steps}${alarm}`);
  }
  if (matrix) reply.push(`current: about ${Math.round(matrix.milliamps)} mA`);
  listParts(panel, reply);
  yield;
  reply.push(...board.statuses);
  for (let index = 0; index < LIVE_KEYS.length; index++) {
    if (index % KEYS_A_STEP === 0) yield;
    const key = LIVE_KEYS[index];
    const value = valueOf(config, key);
    if (value === undefined) continue;
    const mark = settings.isChanged(key.name) ? " (changed)" : "";
    reply.push(`${key.name} ${describe(key, value)}${mark}`);
  }
  addWarnings(reply, listWarnings(panel, board));
}

freezeJobs(listStatus);
