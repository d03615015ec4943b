import Timer from "timer";
import { carriesOn } from "../state/scene";
import type { State } from "../state/state";
import { coverFor, firstTurn, sceneFor } from "./choose";
import type { Display } from "./display";

/** Moves the state on to the next notice or slide, once every display is through with this one. */
export class Turns {
  readonly #state: State;
  readonly #displays: readonly Display[];
  readonly #onDue: () => void;
  /** Tells apart the turns that are timed. Empty while none is. */
  #timed = "";
  #timer: Timer | undefined;
  #isDue = false;

  constructor(state: State, displays: readonly Display[], onDue: () => void) {
    this.#state = state;
    this.#displays = displays;
    this.#onDue = onDue;
  }

  /** Call before drawing. */
  moveOn(): void {
    const state = this.#state;
    const displays = this.#displays;
    if (this.#isDue && this.#timed !== this.turn) this.#isDue = false;
    if (this.#isDue)
      for (const display of displays)
        if (!display.pass && display.scene.kind === "words") display.finishPass();
    const isAwaited = ({ pass, scene, role }: Display): boolean =>
      pass === "playing" && carriesOn(scene, sceneFor(state, role));
    if (displays.some(isAwaited)) return;
    for (let index = 0; index < displays.length; index++) {
      const display = displays[index];
      if (display.pass !== "over") continue;
      display.pass = "spent";
      state.endNotice(display.scene);
    }
    if (!this.#isDue) return;
    const { slides } = state;
    const next = Math.max(slides.turn, firstTurn(state, displays[0].role)) + 1;
    slides.turn = next < slides.all.length ? next : -1;
    this.#isDue = false;
  }

  /** Call after drawing. A turn that was covered starts again. */
  time(): void {
    const turn = this.turn;
    if (turn === this.#timed) return;
    this.#timed = turn;
    this.#isDue = false;
    const end = (): void => {
      this.#isDue = true;
      this.#onDue();
    };
    Timer.clear(this.#timer);
    this.#timer = turn ? Timer.repeat(end, 1000 * this.#state.config.slideSeconds) : undefined;
  }

  /** Empty while the turns are covered, or there is only one. */
  private get turn(): string {
    const state = this.#state;
    const { length } = state.slides.all;
    if (!length) return "";
    const role = this.#displays.find(({ role }) => role.takesWords && !coverFor(state, role))?.role;
    if (!role || length - firstTurn(state, role) < 2) return "";
    return `${state.config.slideSeconds} ${sceneFor(state, role).name ?? ""}`;
  }
}
