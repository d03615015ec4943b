import Preference from "preference";
import { isSame } from "../config/keys";
import { freezeJobs, type Job } from "../jobs";
import { parseRecord, readRecord, VERSION, writeRecord } from "./record";
import type { Saved } from "./resolve";

export const DOMAIN = "faceplate";

function read(slot: string): unknown {
  try {
    return Preference.get(DOMAIN, slot);
  } catch {
    return "unreadable";
  }
}

/**
 * Keeps the record in flash. `Preference.set` erases a key before it writes, so a save goes to
 * the other of two slots, and the old record is deleted only once the new one is whole.
 */
export class Store {
  /** Why what flash holds could not be used. */
  problem: string | undefined;
  readonly #slots: readonly string[];
  #slot = 1;
  #sequence = 0;
  #saved: Saved | undefined = new Map();

  constructor(name: "settings" | "wiring" = "settings") {
    this.#slots = [`${name}-a`, `${name}-b`];
    const stored = this.#slots.map(read);
    const subject = name === "wiring" ? "the stored wiring is" : "the saved settings are";
    const records = stored.map(readRecord);
    const newest = (records[0]?.sequence ?? -1) > (records[1]?.sequence ?? -1) ? 0 : 1;
    const record = records[newest];
    if (record) {
      this.#slot = newest;
      this.#sequence = record.sequence;
      if (record.version === VERSION) this.#saved = new Map(Object.entries(record.settings));
      else this.problem = `${subject} version ${record.version}, not ${VERSION}`;
    } else if (stored.some((value) => value !== undefined)) this.problem = `${subject} damaged`;
  }

  /** What flash holds; nothing if it is empty, damaged, or from a later release. */
  get saved(): Saved {
    if (this.#saved) return this.#saved;
    const record = parseRecord(String(read(this.#slots[this.#slot])));
    if (!record) throw new Error("the flash cannot be read; try again, or restart");
    return new Map(Object.entries(record.settings));
  }

  /** Frees the heap of what is seldom wanted. `saved` then reads the flash each time. */
  forget(): void {
    if (this.#saved?.size) this.#saved = undefined;
  }

  holds(saved: Saved): boolean {
    const held = this.saved;
    if (this.problem || saved.size !== held.size) return false;
    for (const [name, value] of saved) if (!isSame(value, held.get(name))) return false;
    return true;
  }

  *save(saved: Saved): Job {
    const record = yield* writeRecord(this.#sequence + 1, Object.fromEntries(saved));
    const old = this.#slot;
    Preference.set(DOMAIN, this.#slots[1 - old], record);
    this.#slot = 1 - old;
    this.#sequence++;
    this.#saved = saved;
    this.problem = undefined;
    Preference.delete(DOMAIN, this.#slots[old]);
  }
}

freezeJobs(Store);
