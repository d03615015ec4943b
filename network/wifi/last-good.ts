/** The last name and password that worked, kept apart from the settings, which may hold any. */
import Preference from "preference";
import type { Pair } from "./station";

const DOMAIN = "faceplate";
/** Two copies, since `Preference.set` erases before it writes and the power may fail between. */
const KEYS: readonly string[] = Object.freeze(["wifi-a", "wifi-b"]);

export function readLastGood(): Pair | undefined {
  for (const key of KEYS)
    try {
      const [ssid, password] = JSON.parse((Preference.get(DOMAIN, key) as string) ?? "[]");
      if (typeof ssid === "string" && typeof password === "string") return { ssid, password };
    } catch {
      // It is damaged, and the next network that is joined takes its place.
    }
}

export function writeLastGood(pair: Pair | undefined): void {
  for (const key of KEYS)
    if (pair) Preference.set(DOMAIN, key, JSON.stringify([pair.ssid, pair.password]));
    else Preference.delete(DOMAIN, key);
}
