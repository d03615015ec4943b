import type { Effect } from "../../display/effects/effect";
import { Matrix } from "../../display/matrix";
import { BarGraph } from "../../display/meter/bar-graph";
import { HistoryGraph } from "../../display/meter/history-graph";
import type { NumberFormat } from "../../display/segments/number";
import type { ModuleTarget } from "../../display/targets";
import { Zone } from "../../display/zone";
import type { LM3914 } from "../../drivers/lm3914/lm3914";
import { pick } from "../config/keys";
import type { MatrixConfig, Screen } from "../config/types";
import { Reading } from "./reading";
import { Readout } from "./readout";
import { Stage, type LiveView } from "./stage";

// prettier-ignore
export const LAYOUT_KEYS = Object.freeze([
  "columns", "rows", "wiring", "input", "order", "rotations", "rotate", "mirror",
] as const);

/** What the LED matrix shows. */
export class MatrixScreen {
  readonly #stage = new Stage();
  readonly #chain: ModuleTarget;
  readonly #meter: LM3914 | undefined;
  readonly #format: NumberFormat;
  #layout = "";
  #matrix!: Matrix;
  #zone!: Zone;
  #views: { graph: LiveView; value: LiveView; history: HistoryGraph } | undefined;
  #screen: Screen = "graph";
  #entry: Effect | undefined;
  #exit: Effect | undefined;

  constructor(chain: ModuleTarget, meter: LM3914 | undefined, format: NumberFormat) {
    this.#chain = chain;
    this.#meter = meter;
    this.#format = format;
  }

  /** Words that are scrolling carry on, unless the layout has changed. */
  configure(config: MatrixConfig, screen: Screen): void {
    const options = pick(config, LAYOUT_KEYS);
    const layout = JSON.stringify(options);
    const isNewLayout = layout !== this.#layout;
    this.#screen = screen;
    if (isNewLayout) {
      this.#layout = layout;
      this.#zone?.stop();
      const matrix = (this.#matrix = new Matrix(this.#chain, options));
      const meter = this.#meter;
      this.#zone = new Zone(matrix);
      this.#views = meter && {
        graph: new BarGraph(meter, matrix),
        value: new Reading(meter, new Readout(matrix), this.#format),
        history: new HistoryGraph(meter, matrix),
      };
    }
    if (isNewLayout || this.#stage.isLive) this.#stage.redraw();
  }

  setEffects(entry: Effect | undefined, exit: Effect | undefined): void {
    this.#entry = entry;
    this.#exit = exit;
    this.#stage.redraw();
  }

  showMeter(): void {
    this.#stage.show(() => {
      this.#stopText();
      return this.#views?.[this.#screen];
    });
  }

  showText(text: string): void {
    this.#stage.show(() => {
      const entry = this.#entry;
      const exit = this.#exit;
      this.#zone.show(text, { entry, exit, repeat: exit ? Infinity : undefined });
    });
  }

  /** Shows words once, and goes back to what was there. */
  announce(text: string): void {
    this.#stage.interrupt(() => {
      this.#zone.show(text, { pauseMs: 1000, onDone: () => this.#stage.resume() });
    });
  }

  showPattern(): void {
    this.#stage.show(() => {
      this.#stopText();
      this.#matrix.showTestPattern();
    });
  }

  /** Not the chip's display test, whose full brightness can overload a USB supply. */
  lampTest(ms: number): void {
    this.#stage.interrupt(() => {
      const matrix = this.#matrix;
      this.#stopText();
      matrix.fillRectangle(0, 0, matrix.width, matrix.height);
      matrix.flush();
    }, ms);
  }

  onSample(): void {
    this.#views?.history.record();
    this.#stage.onSample();
  }

  #stopText(): void {
    if (this.#zone.busy) this.#zone.stop();
  }
}
