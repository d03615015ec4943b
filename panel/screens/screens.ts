import Timer from "timer";
import type { Effect } from "../../display/effects/effect";
import { LedMeter } from "../../display/meter/led-meter";
import type { NumberFormat } from "../../display/segments/number";
import type { PanelConfig } from "../config/types";
import type { Parts } from "../parts";
import { DigitsScreen } from "./digits-screen";
import { MatrixScreen } from "./matrix-screen";

const LAMP_TEST_MS = 1000;

/** Every display of the panel, and which of them shows what. */
export class Screens {
  /** The keypad's own digits, which also show what is being typed. */
  readonly keypad: DigitsScreen | undefined;
  readonly #parts: Parts;
  readonly #matrix: MatrixScreen | undefined;
  readonly #digits: DigitsScreen[] = [];
  readonly #format: NumberFormat = {};
  readonly #leds: LedMeter | undefined;
  #touchBar: LedMeter | undefined;

  constructor(parts: Parts, config: PanelConfig) {
    const { matrix: chain, keypad, meter, leds } = (this.#parts = parts);
    const format = this.#format;
    if (chain && config.matrix) {
      const { columns, rows, digits } = config.matrix;
      if (columns) this.#matrix = new MatrixScreen(chain, meter, format);
      if (digits) {
        const range = chain.digitRange({ firstModule: columns * rows, digits });
        this.#digits.push(new DigitsScreen(range, config.matrix, meter, format));
      }
    }
    if (keypad && config.keypad)
      this.#digits.push((this.keypad = new DigitsScreen(keypad, config.keypad, meter, format)));
    this.#leds = meter && leds && new LedMeter(meter, leds);

    this.configure(config);
    for (const digits of this.#digits) digits.showMeter();
    if (meter) this.#matrix?.showMeter();
    else this.#matrix?.showText("Ready");
  }

  configure(config: PanelConfig, before?: PanelConfig): void {
    const { touch, meter } = this.#parts;
    const was = before?.meter || undefined;
    if (config.meter && config.meter.decimals !== was?.decimals) {
      this.#format.decimals = config.meter.decimals;
      for (const digits of this.#digits) digits.stage.redraw();
    }
    if (touch && meter && meter.steps !== was?.steps) {
      touch.clear();
      this.#touchBar = new LedMeter(meter, {
        target: touch,
        count: Math.min(meter.steps, touch.leds),
      });
    }
    if (config.matrix) this.#matrix?.configure(config.matrix, config.screen);
  }

  onSample(): void {
    this.#matrix?.onSample();
    for (let index = 0; index < this.#digits.length; index++) this.#digits[index].stage.onSample();
    this.#touchBar?.draw();
    this.#leds?.draw();
  }

  showMeter(): void {
    if (!this.#parts.meter) throw new Error("this panel has no meter; add one to config.panel");
    this.#matrix?.showMeter();
    for (const digits of this.#digits) digits.showMeter();
  }

  /** On the matrix, or failing that on the digits. */
  showText(text: string): void {
    if (this.#matrix) this.#matrix.showText(text);
    else for (const digits of this.#needDigits("matrix or digits")) digits.showText(text);
  }

  showNumber(value: number, format: NumberFormat): void {
    for (const digits of this.#needDigits("digits")) digits.showNumber(value, format);
  }

  announce(text: string): void {
    this.#matrix?.announce(text);
  }

  setEffects(entry: Effect | undefined, exit: Effect | undefined): void {
    this.#needMatrix().setEffects(entry, exit);
  }

  showPattern(): void {
    this.#needMatrix().showPattern();
  }

  lampTest(): void {
    this.#matrix?.lampTest(LAMP_TEST_MS);
    for (const digits of this.#digits) digits.lampTest(LAMP_TEST_MS);
    const { touch } = this.#parts;
    if (!touch) return;
    // In callbacks of their own, since each rewrites the whole chip.
    Timer.set(() => touch.configure({ test: true }));
    Timer.set(() => touch.configure({ test: false }), LAMP_TEST_MS);
  }

  #needMatrix(): MatrixScreen {
    if (this.#matrix) return this.#matrix;
    throw new Error("this panel has no matrix; add one to config.panel");
  }

  #needDigits(what: string): DigitsScreen[] {
    if (this.#digits.length) return this.#digits;
    throw new Error(`this panel has no ${what}; add a keypad or a matrix to config.panel`);
  }
}
