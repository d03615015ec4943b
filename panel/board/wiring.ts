import { byteLength, fingerprint } from "../bytes";
import { CHECKS } from "../config/check";
import { inspect, inspectInSteps, listWarnings, type Inspection } from "../config/inspect";
import { copy, isTree, quote, setPath, type Tree } from "../config/keys";
import { LIVE_KEYS } from "../config/live";
import { overlay, valueAt } from "../config/overlay";
import { finish, freezeJobs, type Job } from "../jobs";
import { Store } from "../settings/store";
import { jsonPieces } from "../settings/write-json";
import { MOST_STARTS, Starts } from "./starts";

/** With what it replaces. A C3 must have room for this twice over, while it restores a backup. */
const MOST_BYTES = 2048;
const MOST_ERRORS = 3;
/** How much of a value is kept, to tell whether it has been edited. */
const COMPARED = 32;

const SECRETS: readonly string[] = Object.freeze(
  LIVE_KEYS.filter(({ rule }) => rule.secret).map(({ name }) => name),
);

/** The dotted name of each value in a tree. A list is one value. `flatMap` would eat the C stack. */
function namesIn(tree: Tree, path = "", names: string[] = []): string[] {
  for (const name of Object.keys(tree)) {
    const value = tree[name];
    if (isTree(value) && Object.keys(value).length) namesIn(value, `${path}${name}.`, names);
    else names.push(path + name);
  }
  return names;
}

/** A tree of just the secrets in `tree`, or with `instead` in the place of each. */
function secretsIn(tree: Tree, instead?: null): Tree {
  const secrets: Tree = {};
  for (const name of SECRETS) {
    const value = valueAt(tree, name);
    if (value !== undefined) setPath(secrets, name, instead === null ? null : value);
  }
  return secrets;
}

const OF_NOTHING = 0;

/** Of its JSON, which is never whole in memory. */
function* measure(wiring: Tree): Job<{ print: number; bytes: number }> {
  let [print, bytes] = [0, 0];
  for (const piece of jsonPieces(wiring)) {
    print = fingerprint(print + piece);
    bytes += byteLength(piece);
    yield;
  }
  return { print: bytes > "{}".length ? print : OF_NOTHING, bytes };
}

/**
 * What `configure` has stored. It is merged over the manifest's `config.panel` at each start, and
 * otherwise stays in flash.
 */
export class Wiring {
  /** What this start runs with. */
  readonly inForce: Inspection;
  warnings: string[] = [];
  /** The dotted keys that are stored, with commas between. */
  names: string;
  #secrets: Tree;
  #fingerprint: number;
  /** Of the stored wiring as this start uses it. */
  readonly #used: number;
  readonly #manifest: unknown;
  readonly #store = new Store("wiring");
  readonly #starts = new Starts();

  constructor(manifest: unknown) {
    this.#manifest = manifest;
    const stored = this.stored;
    const names = namesIn(stored);
    const inspection = this.tryStored(stored, names);
    this.inForce = inspection ?? inspect(manifest, CHECKS);
    this.names = names.join(", ");
    this.#secrets = secretsIn(stored);
    this.#fingerprint = names.length ? finish(measure(stored)).print : OF_NOTHING;
    this.#used = inspection ? this.#fingerprint : OF_NOTHING;
    this.#store.forget();
  }

  get isInUse(): boolean {
    return this.#fingerprint === this.#used;
  }

  get hasMoreThanSecrets(): boolean {
    return this.names.split(", ").some((name) => name && !SECRETS.includes(name));
  }

  get withoutSecrets(): Tree {
    return overlay(this.stored, secretsIn(this.#secrets, null));
  }

  private get stored(): Tree {
    const stored = this.#store.saved.get("panel");
    return isTree(stored) ? stored : {};
  }

  /** Adds to what is stored. An empty object drops it all. */
  change(changes: Tree): Job<string[]> {
    return this.keep(Object.keys(changes).length ? overlay(this.stored, changes) : changes);
  }

  /** A backup holds no secret, so those that are stored stay. */
  restore(given: Tree): Job<string[]> {
    return this.keep(overlay(this.#secrets, given));
  }

  *runsWith(given: Tree): Job<boolean> {
    return (yield* measure(overlay(this.#secrets, given))).print === this.#used;
  }

  /** Returns the warnings that it brings. Throws, and stores nothing, if it could not start. */
  private *keep(wiring: Tree): Job<string[]> {
    yield;
    const { print, bytes } = yield* measure(wiring);
    // What this start runs with has been checked.
    const warnings = print === this.#used && print !== OF_NOTHING ? [] : yield* this.check(wiring);
    yield;
    const names = namesIn(wiring);
    yield;
    const replaced = this.replacedBy(names);
    yield;
    if (bytes + byteLength(JSON.stringify(replaced)) > MOST_BYTES)
      throw new Error("there is too much to store; give long words and lists with set");
    // What it replaces is another matter only once the manifest has changed, which brings a warning.
    if (print !== this.#fingerprint || this.warnings[0]) {
      yield;
      this.#starts.beginTrial();
      yield* this.#store.save(new Map(Object.entries({ panel: wiring, replaced })));
      this.#store.forget();
    }
    this.names = names.join(", ");
    this.#secrets = secretsIn(wiring);
    this.#fingerprint = print;
    this.warnings = [];
    return warnings;
  }

  private *check(wiring: Tree): Job<string[]> {
    const { config, errors, warnings } = yield* this.inspect(wiring);
    if (errors.length) throw new Error(errors.slice(0, MOST_ERRORS).join(". "));
    const known = listWarnings(this.inForce.warnings);
    const fresh = listWarnings(warnings).filter((warning) => !known.includes(warning));
    if (config.console || config.network) return fresh;
    return fresh.concat("with no console and no network, only erasing the flash can undo this");
  }

  private *inspect(wiring: Tree): Job<Inspection> {
    const whole = overlay(this.#manifest, wiring);
    yield;
    const inspection = yield* inspectInSteps(whole, CHECKS);
    const built = String(valueAt(this.#manifest, "board") ?? "esp32").toLowerCase();
    if (wiring.board !== undefined && inspection.config.board !== built)
      inspection.errors.unshift(`board is ${quote(wiring.board)}, but this build is for ${built}`);
    return inspection;
  }

  /** What the manifest has in the place of each value, so that a later edit of it is noticed. */
  private replacedBy(names: string[]): string[] {
    return names.map((name) =>
      JSON.stringify(copy(valueAt(this.#manifest, name)) ?? null).slice(-COMPARED),
    );
  }

  private tryStored(stored: Tree, names: string[]): Inspection | undefined {
    const { problem, saved } = this.#store;
    const refuse = (reason: string): undefined =>
      void this.warnings.push(`${reason}; using the build's own configuration`);
    if (problem) return refuse(problem);
    if (!names.length) return;
    if (!this.#starts.count())
      return refuse(`${MOST_STARTS} starts failed with the stored wiring, which is kept`);
    const inspection = finish(this.inspect(stored));
    if (inspection.errors.length)
      return refuse(`the stored wiring is kept, but does not fit (${inspection.errors[0]})`);

    const before = saved.get("replaced") as string[] | undefined;
    const now = this.replacedBy(names);
    const edited = names.filter((_, index) => now[index] !== before?.[index]);
    if (edited.length)
      this.warnings.push(
        `the manifest has a new ${edited.join(", ")}, but the stored wiring wins; ` +
          "configure shows it, and configure {} drops it",
      );
    return inspection;
  }
}

freezeJobs(Wiring, measure);
