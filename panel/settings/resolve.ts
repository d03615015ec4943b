/** From the manifest and the saved changes to the settings in force: at start-up and after `set`. */
import { applyRule } from "../config/apply";
import { CHECKS } from "../config/check";
import { drain, type Inspection, type Section, type Warnings } from "../config/inspect";
import { quote, type Tree } from "../config/keys";
import { liveKey, valueOf, type LiveKey } from "../config/live";
import type { PanelConfig } from "../config/types";
import { freezeJobs, type Job } from "../jobs";

/** By dotted key: only what differs from the manifest. */
export type Saved = ReadonlyMap<string, unknown>;

export interface InForce {
  readonly config: PanelConfig;
  /** Saved changes that this manifest cannot take, each with the reason. */
  readonly skipped: ReadonlyMap<string, string>;
  readonly warnings: Warnings;
}

export interface Change {
  readonly key: LiveKey;
  readonly value: unknown;
}

const KEYS_A_STEP = 8;
/** A change may depend on a later one, as a high `meter.low` does on `meter.high`. */
const PASSES = 2;

/** One value in its normal form, or what is wrong with it whatever the other keys hold. */
export function readChange(config: PanelConfig, name: string, given: unknown): Change | string {
  const key = liveKey(name);
  if (!key || valueOf(config, key) === undefined)
    return `this panel has no ${quote(name)}; add its part to the manifest, or with configure`;
  const errors: string[] = [];
  const value = applyRule(key.rule, given, name, { errors, pins: [] });
  return errors[0] ?? { key, value };
}

/** A copy of `config` that shares each group which no change is in. */
function withChanges(config: PanelConfig, changes: readonly Change[]): PanelConfig {
  const result = { ...config };
  for (let index = 0; index < changes.length; index++) {
    const { key, value } = changes[index];
    const { path } = key;
    let original = config as unknown as Tree;
    let group = result as Tree;
    for (let depth = 0; depth < path.length - 1; depth++) {
      original = original[path[depth]] as Tree;
      if (group[path[depth]] === original) group[path[depth]] = { ...original };
      group = group[path[depth]] as Tree;
    }
    group[path[path.length - 1]] = value;
    // The resistors would otherwise overrule the new value.
    if (key.name === "meter.high") group.reference = false;
  }
  return result;
}

/** It changes neither argument, and the order of `saved` does not matter. */
export function* resolveSettings(manifest: Inspection, saved: Saved): Job<InForce> {
  let { config } = manifest;
  const warnings = { ...manifest.warnings };
  const skipped = new Map<string, string>();
  const sections = new Map<Section, Change[]>();
  let count = 0;
  for (const name of Array.from(saved.keys()).sort()) {
    const change = readChange(config, name, saved.get(name));
    if (typeof change === "string") skipped.set(name, change);
    else sections.set(change.key.section, (sections.get(change.key.section) ?? []).concat(change));
    if (++count % KEYS_A_STEP === 0) yield;
  }

  /** Returns why not. */
  function* adopt(section: Section, changes: readonly Change[]): Job<string | undefined> {
    const errors: string[] = [];
    const found: string[] = [];
    yield;
    const changed = withChanges(config, changes);
    CHECKS[section]?.(changed, errors, found);
    if (errors.length) return errors[0];
    config = changed;
    warnings[section] = drain(found);
  }

  for (const [section, changes] of sections) {
    if (!(yield* adopt(section, changes))) continue;
    for (let pass = 0; pass < PASSES; pass++)
      for (const change of changes) {
        const { name } = change.key;
        if (pass && !skipped.has(name)) continue;
        const error = yield* adopt(section, [change]);
        if (error) skipped.set(name, error);
        else skipped.delete(name);
      }
  }
  yield;
  return { config, skipped, warnings };
}

freezeJobs(resolveSettings);
