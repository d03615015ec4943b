import { BUS_NAMES, busOf, type Bus, type Capture, type Frame } from "../../protocol";
import { card, choice, slider } from "../controls";
import { html, setText } from "../dom";
import { formatByte, formatDuration, formatTime } from "../format";
import type { Widget } from "../widget";
import { waveform, wireNames } from "./waveform";

/** Slow enough to read, and to aim at a row. */
const UPDATE_MS = 400;

/** Recent transfers on one bus, and the waveform of one of them. */
export class TrafficCard implements Widget {
  readonly element: HTMLElement;
  /** Undefined on a panel with no bus. */
  bus: Bus | undefined;
  readonly #list = html("select", { size: 6, "aria-label": "Recent transfers" });
  readonly #follow = html("input", { type: "checkbox", checked: true });
  readonly #meaning = html("p", { class: "meaning" });
  readonly #timing = html("span", { class: "figure" });
  readonly #names = html("div");
  readonly #screen = html("div", {
    class: "screen",
    role: "group",
    "aria-label": "Waveform",
    tabindex: 0,
  });
  #captures: Capture[] = [];
  #zoom = 1;
  #dueAtMs = 0;

  constructor(wires: string[]) {
    const buses = [...new Set(wires.map(busOf))].map((bus): [Bus, string] => [bus, BUS_NAMES[bus]]);
    this.bus = buses[0]?.[0];
    const picker = choice("Bus", buses, (bus) => {
      this.bus = bus;
      this.#follow.checked = true;
      this.#dueAtMs = 0;
      this.#fill([]);
    });
    const zoom = slider(
      "Zoom",
      { min: 1, max: 16, step: 1, value: 1 },
      (factor) => `${factor}×`,
      (factor) => {
        this.#zoom = factor;
        this.#draw();
      },
    );
    // The list holds still from the moment that someone reaches into it.
    for (const type of ["pointerdown", "change"])
      this.#list.addEventListener(type, () => {
        this.#follow.checked = false;
        this.#draw();
      });
    addEventListener("resize", () => this.#draw());
    this.element = card(
      "Bus traffic",
      [html("label", { class: "check" }, this.#follow, "Follow newest"), picker],
      html("div", { class: "scope" }, this.#names, this.#screen),
      html("div", { class: "row" }, this.#timing, zoom),
      this.#meaning,
      this.#list,
    );
  }

  /** The bus whose captures the next frame should bring, if it is time. */
  due(): Bus | undefined {
    if (!this.#follow.checked || performance.now() < this.#dueAtMs) return undefined;
    this.#dueAtMs = performance.now() + UPDATE_MS;
    return this.bus;
  }

  show({ captures }: Frame): void {
    if (this.#follow.checked && captures?.length && captures[0].bus === this.bus)
      this.#fill(captures);
  }

  #fill(captures: Capture[]): void {
    this.#captures = captures;
    this.#list.length = captures.length;
    captures.forEach(({ sinceUs, repeats, meaning }, index) => {
      const columns = [formatTime(sinceUs).padStart(8), `×${repeats}`.padEnd(5), meaning];
      setText(this.#list.options[index], columns.join("  ").replaceAll(" ", "\u00a0"));
    });
    if (this.#list.selectedIndex !== 0) this.#list.selectedIndex = 0;
    this.#draw();
  }

  #draw(): void {
    const capture = this.#captures[this.#list.selectedIndex] as Capture | undefined;
    if (!capture) {
      for (const part of [this.#names, this.#screen, this.#timing]) part.replaceChildren();
      return setText(this.#meaning, "Nothing on this bus yet.");
    }
    const { bytes, meaning, startUs, endUs } = capture;
    this.#names.replaceChildren(wireNames(capture));
    this.#screen.replaceChildren(waveform(capture, this.#screen.clientWidth, this.#zoom));
    setText(this.#timing, `${formatDuration(endUs - startUs)} at ${formatTime(startUs)}`);
    setText(this.#meaning, `${meaning}\n${bytes.map(formatByte).join(" ")}`);
  }
}
