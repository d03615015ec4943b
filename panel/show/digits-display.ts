import type { NumberFormat } from "../../display/segments/number";
import type { SegmentTextOptions } from "../../display/segments/options";
import type { SegmentDisplay } from "../../display/segments/segment-display";
import { digitsFace } from "../clock/faces";
import type { MeterConfig, PanelConfig } from "../config/types";
import type { Scene } from "../state/scene";
import type { State } from "../state/state";
import type { Role } from "./choose";
import { Display, type Hide, type Sources } from "./display";
import { Reading } from "./reading";

const RIGHT = Object.freeze({ align: "right" } as const);
/** A step is a whole digit, so 25 columns a second are 4 digits. */
const DIGITS_A_COLUMN = 4 / 25;

/** Draws scenes on one row of seven-segment digits. Whatever it draws ends a scroll or a blink. */
export class DigitsDisplay extends Display {
  readonly digits: SegmentDisplay;
  #config: PanelConfig | undefined;

  constructor(role: Role, sources: Sources, digits: SegmentDisplay) {
    super(role, sources);
    this.digits = digits;
  }

  override restyle({ config }: State): boolean {
    const before = this.#config ?? config;
    this.#config = config;
    if (this.follow)
      return (config.meter as MeterConfig).decimals !== (before.meter as MeterConfig).decimals;
    const { kind } = this.scene;
    const hasNewLooks = config.speed !== before.speed || config.align !== before.align;
    return hasNewLooks && (kind === "words" || kind === "alert");
  }

  override finishPass(): void {
    if (this.digits.finish(this.onDone)) this.pass = "playing";
  }

  showNumber(value: number, format: NumberFormat): void {
    this.digits.showNumber(value, format);
  }

  /** In the place of a number, so on the right. */
  showText(text: string): void {
    this.digits.showText(text, RIGHT);
  }

  protected override reword(words: string): void {
    this.digits.updateText(words);
  }

  protected override draw({ kind, words, value, format, times, blink, screen }: Scene): Hide {
    const { digits } = this;
    const { meter, clock } = this.sources;
    const { speed, align, meter: scale } = this.#config!;
    const showWords = (more?: SegmentTextOptions): void =>
      digits.showText(words!, { align, speed: speed * DIGITS_A_COLUMN, ...more });
    switch (kind) {
      case "dark":
        return digits.clear();
      case "test":
        return digits.showText("8.".repeat(digits.digits));
      case "value":
        this.follow = new Reading(meter!, this, (scale as MeterConfig).decimals).follow;
        return;
      case "clock":
        return digitsFace(clock, digits);
      case "own":
        digits.clear();
        return screen!.digits!(digits);
      case "number":
        return digits.showNumber(value!, format);
      case "typing":
        if (words === undefined) return digits.showNumber(value!, { blink });
        return digits.showText(words, { scroll: false, blink });
      case "notice":
        return showWords({ repeat: times, onDone: this.onDone });
      case "timer":
        return showWords({ align: "centre", blink });
      default:
        return showWords();
    }
  }
}
