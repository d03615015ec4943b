import type { NumberFormat } from "../../display/segments/number";
import { SegmentDisplay } from "../../display/segments/segment-display";
import type { DigitTarget } from "../../display/targets";
import type { LM3914 } from "../../drivers/lm3914/lm3914";
import { pick } from "../config/keys";
import type { DigitsConfig } from "../config/types";
import { Reading } from "./reading";
import { Stage } from "./stage";

export const DIGITS_KEYS = Object.freeze([
  "digits",
  "digitOrder",
  "segmentOrder",
  "colons",
] as const);
const RIGHT = Object.freeze({ align: "right" } as const);

/** What one row of seven-segment digits shows. */
export class DigitsScreen {
  readonly stage = new Stage();
  readonly display: SegmentDisplay;
  readonly #reading: Reading | undefined;

  constructor(
    target: DigitTarget,
    config: DigitsConfig,
    meter: LM3914 | undefined,
    format: NumberFormat,
  ) {
    const wiring = pick(config, DIGITS_KEYS);
    const display = (this.display = new SegmentDisplay(target, wiring));
    const rightAligned = {
      showNumber: (value: number) => display.showNumber(value, format),
      showText: (text: string) => display.showText(text, RIGHT),
    };
    this.#reading = meter && new Reading(meter, rightAligned, format);
  }

  /** Without a meter, dashes. */
  showMeter(): void {
    this.stage.show(() => this.#reading ?? this.display.showNumber(NaN));
  }

  showNumber(value: number, format: NumberFormat): void {
    this.stage.show(() => this.display.showNumber(value, format));
  }

  showText(text: string): void {
    this.stage.show(() => this.display.showText(text));
  }

  lampTest(ms: number): void {
    this.stage.interrupt(() => this.display.showText("8.".repeat(this.display.digits)), ms);
  }
}
