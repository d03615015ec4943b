import type { Frame } from "../protocol";
import { button, menu } from "./controls";
import { html, setText } from "./dom";
import { formatTime } from "./format";
import type { Widget } from "./widget";

const SPEEDS = [0.01, 0.1, 0.5, 1, 2, 10];
const STEPS_MS = [1, 10, 100];
/** After a longer gap, as in a hidden tab, the board carries on instead of catching up. */
const LONGEST_FRAME_MS = 100;
/** Any faster, and the clock alone would keep an idle page repainting. */
const CLOCK_UPDATE_MS = 100;

/** Pause, step and speed: decides how much virtual time each frame is worth. */
export class Transport implements Widget {
  readonly element: HTMLElement;
  readonly #clock = html(
    "span",
    { class: "figure", role: "timer", "aria-label": "Board time" },
    formatTime(0),
  );
  readonly #pause = button("Pause", () => this.#setPaused(!this.#paused));
  readonly #speed = menu(
    "Speed",
    SPEEDS.map((speed) => [String(speed), `${speed}× speed`]),
    "1",
  );
  #paused = false;
  #stepsOwedMs = 0;
  #timeUs = 0;
  #lastFrameMs = performance.now();

  constructor() {
    const stride = menu(
      "Step size",
      STEPS_MS.map((ms) => [String(ms), `${ms} ms`]),
      "10",
    );
    const step = button("Step", () => {
      this.#setPaused(true);
      this.#stepsOwedMs += Number(stride.value);
    });
    setInterval(() => this.#showClock(), CLOCK_UPDATE_MS);
    this.#pause.classList.add("primary");
    this.element = html(
      "div",
      { class: "transport", role: "group", "aria-label": "Time" },
      this.#clock,
      html("div", { class: "row" }, this.#pause, step, stride, this.#speed),
    );
  }

  nextRun(): { ms: number; hurried: boolean } {
    const now = performance.now();
    const elapsed = Math.min(now - this.#lastFrameMs, LONGEST_FRAME_MS);
    const ms = this.#paused ? this.#stepsOwedMs : elapsed * Number(this.#speed.value);
    this.#lastFrameMs = now;
    this.#stepsOwedMs = 0;
    return { ms, hurried: !this.#paused };
  }

  show({ view }: Frame): void {
    this.#timeUs = view.timeUs;
    if (this.#paused) this.#showClock();
  }

  #showClock(): void {
    setText(this.#clock, formatTime(this.#timeUs));
  }

  #setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#pause.textContent = paused ? "Run" : "Pause";
  }
}
