import { addWarnings, RESTORE_AGAIN } from "../commands/reply";
import { change } from "../commands/showing";
import type { Tree } from "../config/keys";
import { LIVE_KEYS } from "../config/live";
import { freezeJobs, type Job } from "../jobs";
import type { Panel } from "../panel";
import type { Values } from "../settings/settings";
import type { Board } from "./board";

export interface Backup {
  wiring: Tree;
  settings: Values;
}

/** Without its password, it could only take the panel off its network. */
const SSID = "network.ssid";

/** What the backup lacks goes back to the manifest's, but for the network's keys, as in `defaults`. */
function completed({ settings }: Panel, given: Values): Values {
  const names = given.map(([name]) => name);
  // Words would choose their own screen, if none were given.
  const goesBack = (name: string): boolean =>
    name === "screen" || (settings.isChanged(name) && !name.startsWith("network."));
  const lacking = LIVE_KEYS.filter(({ name }) => goesBack(name) && !names.includes(name));
  return given
    .filter(([name]) => name !== SSID)
    .concat(lacking.map(({ name }) => [name, undefined]));
}

/**
 * It is one job, so no command finds it half done, or needs memory while it holds the backup.
 * It takes the reading out of `readings`, since XS keeps a job's arguments and all that they used.
 */
export function* restore(
  panel: Panel,
  board: Board,
  readings: Job<Backup>[],
  reply: string[],
): Job {
  const backup = yield* readings.pop()!;
  yield;
  const isInForce = yield* board.runsWith(backup.wiring);
  if (!isInForce) {
    const storing = board.store(backup.wiring, []);
    [backup.wiring, backup.settings] = [{}, []];
    yield* storing;
    return void reply.push(RESTORE_AGAIN);
  }
  // Other wiring may be waiting for a restart. It goes last, so that a refusal changes nothing.
  const isStored = !board.needsRestart && !board.warnings.length;
  if (isStored) backup.wiring = {};
  yield;
  const warnings = yield* change(panel, completed(panel, backup.settings));
  addWarnings(reply, warnings);
  backup.settings = [];
  yield;
  yield* panel.save();
  if (!isStored) yield* board.store(backup.wiring, []);
}

freezeJobs(restore);
