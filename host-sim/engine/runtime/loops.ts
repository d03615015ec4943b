import { ENDLESS_LOOP, type FirmwareHost } from "../../esp32/firmware";

const TURNS_PER_CHECK = 10_000;
const MAX_TURNS = 20_000_000;

/**
 * Returns a function that grants more loop turns, or throws if one callback has had too many. The
 * board cannot see such a loop by itself, because without `mips` no time passes between IO calls.
 */
export function watchLoops(host: FirmwareHost): () => number {
  let callback = -1;
  let turns = 0;
  return () => {
    if (callback !== host.callbackCount) {
      callback = host.callbackCount;
      turns = 0;
    }
    turns += TURNS_PER_CHECK;
    if (turns <= MAX_TURNS) return TURNS_PER_CHECK;
    const error = new Error(
      `The firmware is in an endless loop: one callback has not returned after ${MAX_TURNS / 1e6} million turns. ` +
        "Keys and displays are served only between callbacks. Use Timer.repeat() instead.",
    );
    error.name = ENDLESS_LOOP;
    return host.refuse(error);
  };
}
