/** Counts the starts that have failed with the stored wiring. Once it is proven, a start writes nothing. */
import System from "faceplate/native/system";
import Preference from "preference";
import Timer from "timer";
import { DOMAIN } from "../settings/store";

export const MOST_STARTS = 3;
/** By then the parts are lit and the radio has drawn its peak current. */
const PROVEN_MS = 30_000;
const KEY = "starts";

function note(starts: number | undefined): void {
  try {
    if (starts === undefined) Preference.delete(DOMAIN, KEY);
    else Preference.set(DOMAIN, KEY, starts);
  } catch {
    // A full flash must not itself stop a start.
  }
}

export class Starts {
  #proving: Timer | undefined;

  /** New wiring may pull the supply right down, so until it is proven a power cut counts too. */
  beginTrial(): void {
    Timer.clear(this.#proving);
    this.#proving = undefined;
    note(0);
  }

  /** Counts this start, and says whether it may use the stored wiring. */
  count(): boolean {
    const cause = System.cause();
    const noted = Preference.get(DOMAIN, KEY) as number | undefined;
    if (noted === undefined && (cause === "power" || cause === "restart")) return true;
    const failed = cause === "restart" ? 0 : (noted ?? 0);
    const mayTry = failed < MOST_STARTS;
    if (mayTry) note(failed + 1);
    this.#proving = Timer.set(() => {
      this.#proving = undefined;
      note(mayTry ? undefined : 0);
    }, PROVEN_MS);
    return mayTry;
  }
}
