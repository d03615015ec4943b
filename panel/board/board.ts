import System from "faceplate/native/system";
import Preference from "preference";
import Timer from "timer";
import { addWarnings } from "../commands/reply";
import type { Inspection } from "../config/inspect";
import type { Tree } from "../config/keys";
import type { ImprovWire } from "../console/improv";
import { freezeJobs, type Job } from "../jobs";
import { DOMAIN } from "../settings/store";
import { writeJson } from "../settings/write-json";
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
  readonly wiring: Tree;
  /** The same as `wiring` being empty or not, with no read of the flash. */
  readonly hasWiring: boolean;
  /** Whether that differs from what this start runs with. */
  readonly needsRestart: boolean;
  /** There is none without a console. */
  readonly improv: ImprovWire | undefined;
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
  #settings: SavedSettings | undefined;

  /** `manifest` is the build's `config.panel`. */
  constructor(manifest: unknown) {
    this.#wiring = new Wiring(manifest);
  }

  /** The configuration to start with. */
  get inForce(): Inspection {
    return this.#wiring.inForce;
  }

  get wiring(): Tree {
    return this.#wiring.withoutSecrets;
  }

  get hasWiring(): boolean {
    return this.#wiring.hasMoreThanSecrets;
  }

  get needsRestart(): boolean {
    return !this.#wiring.isInUse;
  }

  get warnings(): readonly string[] {
    return this.#wiring.warnings;
  }

  get statuses(): string[] {
    const { names, isInUse } = this.#wiring;
    if (isInUse && !names) return listSystem();
    const source = names ? `stored for ${names}` : "the manifest's";
    return listSystem().concat(`wiring: ${source}${isInUse ? "" : ", from the next start"}`);
  }

  attach(port: { improv?: ImprovWire } | undefined, settings?: SavedSettings): void {
    this.improv = port?.improv;
    this.#settings = settings;
  }

  /** The command. It adds its lines to `reply`, and throws to refuse. */
  configure(json: string, reply: string[]): Job {
    return json ? this.store(json, reply) : this.print(reply);
  }

  /** Whether a backup's wiring is what this start runs with. */
  runsWith(wiring: Tree): Job<boolean> {
    return this.#wiring.runsWith(wiring);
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

  /** Stores a change as JSON, or the whole wiring as a tree, but for its secrets. */
  store(given: string | Tree, reply: string[]): Job {
    return this.tell(
      typeof given === "string" ? this.change(given) : this.#wiring.restore(given),
      reply,
    );
  }

  private *change(json: string): Job<string[]> {
    return yield* this.#wiring.change(yield* readJson(json));
  }

  private *tell(job: Job<string[]>, reply: string[]): Job {
    const wiring = this.#wiring;
    addWarnings(reply, yield* job);
    yield;
    for (const name of wiring.names.split(", "))
      if (this.#settings?.isChanged(name))
        reply.push(`warning: the saved ${name} wins over this; change it with set, or defaults`);
    if (wiring.isInUse) return;
    const done = wiring.names ? "stored" : "the stored wiring is dropped";
    reply.push(`${done}; restart for it to take effect`);
  }

  private *print(reply: string[]): Job {
    yield;
    const { wiring } = this;
    yield;
    reply.push(yield* writeJson(wiring));
  }
}

freezeJobs(Board);
