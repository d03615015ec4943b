import System from "faceplate/native/system";
import Preference from "preference";
import Timer from "timer";
import { addWarnings } from "../commands/reply";
import type { Inspection } from "../config/inspect";
import type { ImprovWire } from "../console/improv";
import { freezeJobs, messageOf, type Job, type Jobs } from "../jobs";
import { toJson } from "../settings/record";
import { DOMAIN } from "../settings/store";
import { readJson } from "./json";
import { listSystem, VERSION } from "./system";
import { Wiring } from "./wiring";

/** Time for the reply to leave, by the console or by the network. */
const RESTART_MS = 300;

/** The board under the panel. */
export interface PanelBoard {
  /** Faceplate's. */
  readonly version: string;
  /** What `configure` has stored, without secrets. */
  readonly wiring: object;
  /** Whether that differs from what this start runs with. */
  readonly needsRestart: boolean;
  /** There is none without a console. */
  readonly improv: ImprovWire | undefined;
  /** Replaces the stored wiring, but for its secrets. It replies as a command does. */
  restore(json: string): Promise<string[]>;
  /** Erases all that Faceplate has stored, and restarts. */
  erase(): void;
}

interface SavedSettings {
  isChanged(key: string): boolean;
}

export class Board implements PanelBoard {
  readonly version = VERSION;
  improv: ImprovWire | undefined;
  readonly #wiring: Wiring;
  #jobs: Jobs | undefined;
  #settings: SavedSettings | undefined;

  /** `manifest` is the build's `config.panel`. */
  constructor(manifest: unknown) {
    this.#wiring = new Wiring(manifest);
  }

  /** The configuration to start with. */
  get inForce(): Inspection {
    return this.#wiring.inForce;
  }

  get wiring(): object {
    return this.#wiring.withoutSecrets;
  }

  get needsRestart(): boolean {
    return !this.#wiring.isInUse;
  }

  get warnings(): readonly string[] {
    return this.#wiring.warnings;
  }

  get statuses(): string[] {
    const { names, isInUse } = this.#wiring;
    if (isInUse && !names.length) return listSystem();
    const source = names.length ? `stored for ${names.join(", ")}` : "the manifest's";
    return listSystem().concat(`wiring: ${source}${isInUse ? "" : ", from the next start"}`);
  }

  attach(jobs: Jobs, port: { improv?: ImprovWire } | undefined, settings?: SavedSettings): void {
    this.#jobs = jobs;
    this.improv = port?.improv;
    this.#settings = settings;
  }

  /** The command. It adds its lines to `reply`, and throws to refuse. */
  configure(json: string, reply: string[]): Job | void {
    if (json) return this.store(json, reply, false);
    reply.push(toJson(this.wiring));
  }

  /** Stores wiring, the whole of it or a change, and gives a reply that ends in `ok` or `error`. */
  *answer(json: string, isWhole: boolean): Job<string[]> {
    const reply: string[] = [];
    try {
      yield* this.store(json, reply, isWhole);
      return reply.concat("ok");
    } catch (error) {
      return [`error ${messageOf(error)}`];
    }
  }

  restore(json: string): Promise<string[]> {
    return new Promise((resolve) => this.#jobs!.add(this.settle(this.answer(json, true), resolve)));
  }

  restart(): void {
    Timer.set(() => System.restart(), RESTART_MS);
  }

  erase(): void {
    // In one callback with the restart, so that no save can follow it.
    Timer.set(() => {
      for (const key of Preference.keys(DOMAIN)) Preference.delete(DOMAIN, key);
      System.restart();
    }, RESTART_MS);
  }

  private *store(json: string, reply: string[], isWhole: boolean): Job {
    const wiring = this.#wiring;
    const given = readJson(json);
    const warnings = yield* isWhole ? wiring.restore(given) : wiring.change(given);
    addWarnings(reply, warnings);
    for (const name of wiring.names)
      if (this.#settings?.isChanged(name))
        reply.push(`warning: the saved ${name} wins over this; change it with set, or defaults`);
    if (wiring.isInUse) return;
    const done = wiring.names.length ? "stored" : "the stored wiring is dropped";
    reply.push(`${done}; restart for it to take effect`);
  }

  private *settle(job: Job<string[]>, resolve: (reply: string[]) => void): Job {
    resolve(yield* job);
  }
}

freezeJobs(Board);
