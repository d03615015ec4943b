import { brightness, FULL, shade, UNLIT, type Tint } from "../../../views/light";
import { html } from "../dom";

/** A lamp's cell at its largest, in CSS pixels. */
const CELLS = { round: { width: 26, height: 26 }, bar: { width: 40, height: 52 } };
/** Below this pitch the window scrolls. */
const LEAST_PITCH = 4;
const MOST_HEIGHT = 400;
const MOST_CANVAS_PIXELS = 2048;
/** Enough to tell the two brightest of a MAX7219's sixteen intensities apart. */
const LEVELS = 64;

type Shape = keyof typeof CELLS;

/** A grid of LEDs of any size, each as bright as its duty makes it. */
export class Dots {
  readonly element = html("canvas", { role: "img" });
  readonly #name: string;
  readonly #tint: Tint;
  readonly #shape: Shape;
  readonly #sprites = new Map<number, HTMLCanvasElement>();
  /** In canvas pixels. */
  #cell = { width: 0, height: 0 };
  #drawn: number[][] = [];

  constructor(name: string, tint: Tint, shape: Shape = "round") {
    this.#name = name;
    this.#tint = tint;
    this.#shape = shape;
  }

  show(duty: number[][]): void {
    if (duty.join() === this.#drawn.join()) return;
    if (duty.length !== this.#drawn.length || duty[0].length !== this.#drawn[0].length)
      this.#fit(duty[0].length, duty.length);
    this.#drawn = duty;

    const context = this.element.getContext("2d")!;
    const { width, height } = this.#cell;
    context.clearRect(0, 0, this.element.width, this.element.height);
    // Dark lamps first, so that the glow of the others falls across them.
    for (const lit of [false, true])
      duty.forEach((row, y) =>
        row.forEach((share, x) => {
          if (lit === share > 0)
            context.drawImage(this.#sprite(share), (x - 0.5) * width, (y - 0.5) * height);
        }),
      );
    const all = duty.flat();
    this.element.ariaLabel = `${this.#name}: ${all.filter(Boolean).length} of ${all.length} lit`;
  }

  /** The canvas has half a cell to spare all round. */
  #fit(columns: number, rows: number): void {
    const cell = CELLS[this.#shape];
    const [across, down] = [(columns + 1) * cell.width, (rows + 1) * cell.height];
    const scale = Math.min(2, MOST_CANVAS_PIXELS / Math.max(across, down));
    const even = (size: number): number =>
      Math.max(LEAST_PITCH, 2 * Math.round((size * scale) / 2));
    const [width, height] = [even(cell.width), even(cell.height)];
    this.element.width = (columns + 1) * width;
    this.element.height = (rows + 1) * height;
    this.element.style.minWidth = `${columns * LEAST_PITCH}px`;
    this.element.style.maxWidth = `${across * Math.min(1, MOST_HEIGHT / down)}px`;
    this.#cell = { width, height };
    this.#sprites.clear();
  }

  #sprite(duty: number): HTMLCanvasElement {
    const level = Math.ceil(brightness(duty) * LEVELS) / LEVELS;
    if (!this.#sprites.has(level)) this.#sprites.set(level, this.#paintLamp(level));
    return this.#sprites.get(level)!;
  }

  /** One lamp, in the middle of three cells each way to leave room for its glow. */
  #paintLamp(level: number): HTMLCanvasElement {
    const { width, height } = this.#cell;
    const canvas = html("canvas", { width: 3 * width, height: 3 * height });
    const context = canvas.getContext("2d")!;
    const colour = (atFull: number, alpha = 1): string =>
      `rgba(${shade(this.#tint, UNLIT + level * (atFull - UNLIT))},${alpha})`;
    const [x, y] = [1.5 * width, 1.5 * height];
    const gradient = context.createRadialGradient(x, y, 0, x, y, height * 0.42);
    gradient.addColorStop(0, colour(1.15));
    gradient.addColorStop(1, colour(FULL));
    context.fillStyle = gradient;
    context.shadowColor = colour(FULL, level);
    context.shadowBlur = width * 0.6;
    const gap = width * 0.13;
    const radius = this.#shape === "round" ? width : width * 0.08;
    context.roundRect(width + gap, height + gap, width - 2 * gap, height - 2 * gap, radius);
    context.fill();
    return canvas;
  }
}
