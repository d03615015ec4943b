import type { Clock } from "../clock/clock";
import type { LM3914 } from "../../drivers/lm3914/lm3914";
import { messageOf } from "../jobs";
import { carriesOn, type Scene } from "../state/scene";
import type { State } from "../state/state";
import type { Role } from "./choose";

/** What every display draws from, and whom it tells. */
export interface Sources {
  readonly meter: LM3914 | undefined;
  readonly clock: Clock;
  /** To be called first in each callback of the matrix's zone. */
  readonly beforeWork?: () => void;
  /** A pass that was waited for has ended, or a turn has had its time. */
  onPassEnd(): void;
  warn(warning: string): void;
}

/** Stops whatever a scene had started. */
export type Hide = (() => void) | void;

const NOTHING: Scene = Object.freeze({ kind: "own" });

/** A matrix or a row of digits, and the scene that is on it. */
export abstract class Display {
  scene = NOTHING;
  /** Of a pass that something waits for. It is `spent` once it is `over` on every display. */
  pass: "playing" | "over" | "spent" | undefined;
  /**
   * Keeps up with the meter, and returns whether it drew. `hasMoved` says that the bar has changed,
   * and `isDue` that it is time for another look at the number.
   */
  follow: ((hasMoved: boolean, isDue: boolean) => boolean) | undefined;
  readonly role: Role;
  protected readonly sources: Sources;
  #hide: unknown;

  constructor(role: Role, sources: Sources) {
    this.role = role;
    this.sources = sources;
  }

  protected readonly onDone = (): void => {
    this.pass = "over";
    this.sources.onPassEnd();
  };

  /** Takes the looks that the state gives. Returns whether its scene must be drawn afresh. */
  abstract restyle(state: State): boolean;

  /** Lets scrolling words end with the pass that is under way. */
  abstract finishPass(): void;

  protected abstract draw(scene: Scene): Hide;

  /** Changes the words, and keeps their place in a scroll. */
  protected abstract reword(words: string): void;

  /** Returns false if the scene threw, as a user's own screen may. */
  put(scene: Scene, isAfresh: boolean): boolean {
    const before = this.scene;
    this.scene = scene;
    if (!isAfresh && carriesOn(before, scene)) {
      if (scene.words !== before.words) this.reword(scene.words!);
      return true;
    }
    const hide = this.#hide;
    this.#hide = this.follow = undefined;
    this.pass = scene.times ? "playing" : undefined;
    if (typeof hide === "function") this.attempt("hid", hide as () => void);
    return this.attempt("showed", () => (this.#hide = this.draw(scene)));
  }

  private attempt(what: string, action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.sources.warn(`a screen threw as it ${what}: ${messageOf(error)}`);
      return false;
    }
  }
}
