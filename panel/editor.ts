import Timer from "timer";
import { getPath } from "./config/keys";
import type { DigitsScreen } from "./screens/digits-screen";
import type { Settings } from "./settings/settings";

interface Field {
  readonly key: string;
  readonly label: string;
}

/** By the legend of the key that opens each. */
const FIELDS: Readonly<Record<string, Field | undefined>> = Object.freeze({
  A: Object.freeze({ key: "meter.low", label: "L" }),
  B: Object.freeze({ key: "meter.high", label: "H" }),
  C: Object.freeze({ key: "meter.alarm", label: "A" }),
});

const POINT = "*";
const ENTER = "#";
const CANCEL = "D";
const MOST_DIGITS = 6;
const ABANDON_MS = 15_000;
const REFUSAL_MS = 1500;

/** Lets a person type the meter's range and alarm level on the keypad. */
export class Editor {
  readonly #screen: DigitsScreen;
  readonly #settings: Settings;
  readonly #onRefused: (reason: string) => void;
  #field: Field | undefined;
  #typed = "";
  #negative = false;
  #timer: Timer | undefined;

  constructor(screen: DigitsScreen, settings: Settings, onRefused: (reason: string) => void) {
    this.#screen = screen;
    this.#settings = settings;
    this.#onRefused = onRefused;
  }

  press(legend: string): void {
    const field = FIELDS[legend];
    if (field && field !== this.#field) {
      this.#field = field;
      this.#typed = "";
      this.#negative = false;
    } else if (!this.#field) return;
    else if (legend === CANCEL) return this.cancel();
    else if (legend === ENTER) return this.#enter(this.#field.key);
    else if (field) this.#negative = !this.#negative;
    else this.#type(legend);

    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.cancel(), ABANDON_MS);
    this.#screen.stage.interrupt(() => this.#draw());
  }

  cancel(): void {
    if (!this.#field) return;
    this.#field = undefined;
    Timer.clear(this.#timer);
    this.#timer = undefined;
    this.#screen.stage.resume();
  }

  #type(legend: string): void {
    const typed = this.#typed;
    if (legend === POINT && !typed.includes(".")) this.#typed = `${typed || "0"}.`;
    else if (legend >= "0" && legend <= "9" && typed.replace(".", "").length < MOST_DIGITS)
      this.#typed += legend;
  }

  /** With nothing typed, the alarm goes off and the range stays as it is. */
  #enter(key: string): void {
    const magnitude = Number(this.#typed);
    try {
      if (this.#typed) this.#settings.set(key, this.#negative ? 0 - magnitude : magnitude);
      else if (key === "meter.alarm") this.#settings.set(key, false);
      this.cancel();
    } catch (error) {
      const { stage, display } = this.#screen;
      this.cancel();
      stage.interrupt(() => display.showText("Err"), REFUSAL_MS);
      this.#onRefused((error as Error).message);
    }
  }

  /** The label on the left if there is room, and on the right the old value blinking or the new. */
  #draw(): void {
    const { key, label } = this.#field!;
    const { display } = this.#screen;
    const old = getPath(this.#settings.config, key);
    const isFresh = !this.#typed && !this.#negative;
    const value = isFresh
      ? String(old === false ? "OFF" : old)
      : (this.#negative ? "-" : "") + this.#typed;
    const spare = display.digits - value.replace(".", "").length;
    const text = spare > 0 ? label.padEnd(spare) + value : value;
    display.showText(text, { align: isFresh ? "left" : "right", scroll: false, blink: isFresh });
  }
}
