import Timer from "timer";

/** Something that follows the meter, sample by sample. */
export interface LiveView {
  draw(force?: boolean): unknown;
}

/** Draws itself, and returns the view to keep drawing if it is live. */
export type Scene = () => LiveView | void;

/** What one display shows: a lasting scene, and at times a passing one in front of it. */
export class Stage {
  #lasting: Scene = () => {};
  #passing: Scene | undefined;
  #live: LiveView | void = undefined;
  #timer: Timer | undefined;

  get isLive(): boolean {
    return this.#live !== undefined;
  }

  show(scene: Scene): void {
    this.#lasting = scene;
    this.resume();
  }

  /** Until `resume()` or `show()`, or for `ms` if that is given. */
  interrupt(scene: Scene, ms?: number): void {
    this.#stopTimer();
    this.#passing = scene;
    if (ms) this.#timer = Timer.set(() => this.resume(), ms);
    this.redraw();
  }

  resume(): void {
    this.#stopTimer();
    this.#passing = undefined;
    this.redraw();
  }

  redraw(): void {
    this.#live = (this.#passing ?? this.#lasting)();
    this.#live?.draw(true);
  }

  onSample(): void {
    this.#live?.draw();
  }

  #stopTimer(): void {
    Timer.clear(this.#timer);
    this.#timer = undefined;
  }
}
