import Timer from "timer";
import { checkConfig, type CheckedConfig } from "../config/check";
import { copy, getPath, matchName, nearest, quote, setPath, type Tree } from "../config/keys";
import type { PanelConfig } from "../config/types";
import { Store } from "./store";

/** The keys that can change while the panel runs. The rest describe hardware. */
// prettier-ignore
export const LIVE_KEYS: readonly string[] = Object.freeze([
  "brightness", "screen", "refreshMs",
  "matrix.wiring", "matrix.input", "matrix.order", "matrix.rotations", "matrix.rotate",
  "matrix.mirror", "matrix.maxMilliamps",
  "meter.low", "meter.high", "meter.gain", "meter.calibration", "meter.steps", "meter.style",
  "meter.scale", "meter.zeroCentre", "meter.hysteresis", "meter.smoothingMs", "meter.peakHoldMs",
  "meter.peakDecayMs", "meter.alarm", "meter.decimals",
]);

/** Flash wears, so a run of changes is saved once, this long after the last. */
const SETTLE_MS = 2000;

interface Listener {
  onChange(config: PanelConfig, before: PanelConfig): void;
  onWarning(warning: string): void;
}

/** The manifest's configuration, with the user's changes on top. */
export class Settings {
  config: PanelConfig;
  readonly #manifest: PanelConfig;
  readonly #listener: Listener;
  readonly #store = new Store();
  #changes: Tree = {};
  /** Saved changes that this manifest cannot take. They stay in flash for one that can. */
  #dormant: Tree = {};
  #saveTimer: Timer | undefined;

  constructor(manifest: PanelConfig, listener: Listener) {
    this.#manifest = this.config = manifest;
    this.#listener = listener;
    const { settings, problem } = this.#store;
    if (problem) listener.onWarning(`${problem}; using the defaults`);
    if (Object.keys(settings).length && this.#adopt(settings).errors.length)
      this.#salvage(settings);
  }

  isChanged(key: string): boolean {
    return key in this.#changes;
  }

  /** Throws, and changes nothing, if the configuration check refuses the result. */
  set(word: string, value: unknown): void {
    const key = this.#liveKey(word);
    const before = this.config;
    const { errors, warnings } = this.#adopt({ ...this.#changes, [key]: value });
    if (errors.length) throw new Error(errors[0]);
    const accepted = (this.#changes[key] = getPath(this.config, key));
    if (JSON.stringify(accepted) === JSON.stringify(getPath(this.#manifest, key)))
      delete this.#changes[key];
    delete this.#dormant[key];
    if (key.startsWith("meter.")) for (const warning of warnings) this.#listener.onWarning(warning);
    this.#changed(before);
  }

  reset(): void {
    const before = this.config;
    this.config = this.#manifest;
    this.#changes = {};
    this.#dormant = {};
    this.#changed(before);
  }

  save(): void {
    this.#cancelSave();
    try {
      this.#store.save({ ...this.#dormant, ...this.#changes });
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new Error(`the settings were not saved (${reason}); try save again`, { cause });
    }
  }

  #liveKey(word: string): string {
    const key = matchName(word, LIVE_KEYS);
    if (key) return key;
    if (getPath(this.config, word.toLowerCase()) !== undefined)
      throw new Error(`${quote(word)} cannot change while the panel runs; set it in the manifest`);
    const guess = nearest(word, LIVE_KEYS) ?? LIVE_KEYS.find((live) => live.endsWith(`.${word}`));
    throw new Error(
      `unknown key ${quote(word)}; ${guess ? `did you mean ${guess}?` : "try status"}`,
    );
  }

  /** Makes `changes` the current ones, if the check finds no error. */
  #adopt(changes: Tree): Pick<CheckedConfig, "errors" | "warnings"> {
    const raw = copy(this.#manifest);
    for (const key of Object.keys(changes)) {
      if (!LIVE_KEYS.includes(key) || getPath(raw, key) === undefined)
        return {
          errors: [`this panel has no ${quote(key)}; add its part to the manifest`],
          warnings: [],
        };
      setPath(raw, key, changes[key]);
    }
    // The resistors would otherwise overrule the new value.
    if ("meter.high" in changes) setPath(raw, "meter.reference", false);
    const checked = checkConfig(raw);
    if (!checked.errors.length) {
      this.config = checked.config;
      this.#changes = { ...changes };
    }
    return checked;
  }

  /** Takes the saved changes one by one; twice over, since one may depend on a later one. */
  #salvage(saved: Tree): void {
    const keys = Object.keys(saved);
    for (const key of keys) this.#adopt({ ...this.#changes, [key]: saved[key] });
    for (const key of keys) {
      if (Object.hasOwn(this.#changes, key)) continue;
      const [error] = this.#adopt({ ...this.#changes, [key]: saved[key] }).errors;
      if (!error) continue;
      this.#dormant = { ...this.#dormant, [key]: saved[key] };
      this.#listener.onWarning(`a saved setting is not used: ${error}`);
    }
  }

  #changed(before: PanelConfig): void {
    this.#cancelSave();
    this.#saveTimer = Timer.set(() => {
      this.#saveTimer = undefined;
      try {
        this.save();
      } catch (error) {
        this.#listener.onWarning((error as Error).message);
      }
    }, SETTLE_MS);
    this.#listener.onChange(this.config, before);
  }

  #cancelSave(): void {
    Timer.clear(this.#saveTimer);
    this.#saveTimer = undefined;
  }
}
