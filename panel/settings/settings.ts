import { listWarnings, type Inspection } from "../config/inspect";
import { isSame } from "../config/keys";
import { liveKey, valueOf, type LiveKey } from "../config/live";
import type { PanelConfig } from "../config/types";
import { finish, freezeJobs, type Job } from "../jobs";
import { readChange, resolveSettings, type InForce, type Saved } from "./resolve";
import { Store } from "./store";

/** Dotted keys, each with its new value. `undefined` goes back to the manifest's. */
export type Values = readonly (readonly [name: string, value: unknown])[];

/** What a change did. */
export interface Outcome {
  /** The keys whose value in force is new. */
  readonly keys: readonly LiveKey[];
  /** Those that it brought about. */
  readonly warnings: readonly string[];
  /** Whether there is something new to save. */
  readonly isUnsaved: boolean;
}

/** The manifest's configuration, with the user's changes on top. */
export class Settings {
  readonly manifest: Inspection;
  readonly #store = new Store();
  /** A change that is skipped stays here, and in flash, for a manifest that can take it. */
  #saved = this.#store.saved;
  #inForce: InForce;

  constructor(manifest: Inspection) {
    this.manifest = manifest;
    this.#inForce = finish(resolveSettings(manifest, this.#saved));
  }

  get config(): PanelConfig {
    return this.#inForce.config;
  }

  /** All that apply now. */
  get warnings(): string[] {
    const { problem } = this.#store;
    const { skipped, warnings } = this.#inForce;
    return (problem ? [`${problem}; using the defaults`] : []).concat(
      Array.from(skipped.values(), (reason) => `a saved setting is not used: ${reason}`),
      listWarnings(warnings),
    );
  }

  isChanged(name: string): boolean {
    return this.#saved.has(name) && !this.#inForce.skipped.has(name);
  }

  /** Throws, and changes nothing, unless these values and all that are in force can be used. */
  *set(values: Values): Job<Outcome> {
    const { config, skipped } = this.#inForce;
    const saved = new Map(this.#saved);
    const names: string[] = [];
    for (const [name, given] of values) {
      if (given === undefined) {
        if (saved.delete(name)) names.push(name);
        continue;
      }
      const change = readChange(config, name, given);
      if (typeof change === "string") throw new Error(change);
      const { key, value } = change;
      if (isSame(value, valueOf(config, key)) && !skipped.has(name)) continue;
      if (isSame(value, valueOf(this.manifest.config, key))) saved.delete(name);
      else saved.set(name, value);
      names.push(name);
    }
    if (!names.length) return { keys: [], warnings: [], isUnsaved: false };

    yield;
    const next = yield* resolveSettings(this.manifest, saved);
    for (const [name, reason] of next.skipped)
      if (names.includes(name) || !skipped.has(name)) throw new Error(reason);
    const revived = Array.from(skipped.keys()).filter(
      (name) => !next.skipped.has(name) && !names.includes(name),
    );
    const notes = revived.map((name) => `the saved ${name} can be used again, and is in force`);
    return this.adopt(saved, next, names.concat(revived), notes);
  }

  /** The command may have come by the network, so its settings go only if `isAll`. */
  *reset(isAll: boolean): Job<Outcome> {
    const stays = ([name]: [string, unknown]): boolean =>
      name.startsWith("network.") && this.isChanged(name);
    const saved = new Map(isAll ? [] : Array.from(this.#saved).filter(stays));
    const notes = saved.size ? ["the network's settings stay; defaults all drops them too"] : [];
    const next = yield* resolveSettings(this.manifest, saved);
    return this.adopt(saved, next, Array.from(this.#saved.keys()), notes);
  }

  /** Spares the flash if it already holds them. */
  *save(): Job {
    try {
      if (!this.#store.holds(this.#saved)) yield* this.#store.save(this.#saved);
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new Error(`the settings were not saved (${reason}); try save again`, { cause });
    }
  }

  private adopt(saved: Saved, next: InForce, names: string[], notes: string[]): Outcome {
    const before = this.#inForce;
    this.#saved = saved;
    this.#inForce = next;
    const known = listWarnings(before.warnings);
    const fresh = listWarnings(next.warnings).filter((warning) => !known.includes(warning));
    const keys = names
      .map(liveKey)
      .filter((key) => key && !isSame(valueOf(next.config, key), valueOf(before.config, key)));
    return { keys: keys as LiveKey[], warnings: notes.concat(fresh), isUnsaved: true };
  }
}

freezeJobs(Settings);
