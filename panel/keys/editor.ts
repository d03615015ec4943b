import Timer from "timer";
import { liveKey, valueOf } from "../config/live";
import { freezeJobs, type Job } from "../jobs";
import type { Panel } from "../panel";
import type { Scene } from "../state/scene";

interface Field {
  /** Of the key that opens it. */
  readonly legend: string;
  readonly key: string;
  readonly label: string;
}

const FIELDS: readonly Field[] = Object.freeze([
  Object.freeze({ legend: "A", key: "meter.low", label: "L" }),
  Object.freeze({ legend: "B", key: "meter.high", label: "H" }),
  Object.freeze({ legend: "C", key: "meter.alarm", label: "A" }),
]);

const POINT = "*";
const ENTER = "#";
const CANCEL = "D";
const MOST_DIGITS = 6;
const ABANDON_MS = 15_000;
const REFUSAL_MS = 1500;
const REFUSAL: Scene = Object.freeze({ kind: "typing", words: "Err" });

/** A point shares the digit before it. */
function cellsOf(text: string): number {
  return text.replace(".", "").length;
}

/** Lets a person type the meter's range and alarm level on the keypad. */
export class Editor {
  readonly #panel: Panel;
  readonly #digits: number;
  #field: Field | undefined;
  #sign = "";
  #typed = "";
  #timer: Timer | undefined;

  constructor(panel: Panel, digits: number) {
    this.#panel = panel;
    this.#digits = digits;
  }

  get isOpen(): boolean {
    const { typing } = this.#panel.state;
    return typing !== undefined && typing !== REFUSAL;
  }

  *press(legend: string): Job {
    const field = FIELDS.find((each) => each.legend === legend);
    if (field && (field !== this.#field || !this.isOpen)) {
      this.#field = field;
      this.#sign = this.#typed = "";
    } else if (!this.isOpen) return;
    else if (legend === CANCEL) return this.cancel();
    else if (legend === ENTER) return yield* this.enter(this.#field!.key);
    else if (field) this.edit(this.#sign ? "" : "-", this.#typed);
    else if (legend >= "0" && legend <= "9") this.edit(this.#sign, this.#typed + legend);
    else if (legend === POINT && !this.#typed.includes("."))
      this.edit(this.#sign, `${this.#typed || "0"}.`);
    this.showFor(this.scene, ABANDON_MS);
  }

  cancel(): void {
    Timer.clear(this.#timer);
    this.#timer = this.#panel.state.typing = undefined;
    this.#panel.refresh();
  }

  /** The label on the left if there is room, and on the right the old value blinking or the new. */
  private get scene(): Scene {
    const { key, label } = this.#field!;
    const typed = this.#sign + this.#typed;
    const old = valueOf(this.#panel.config, liveKey(key)!) as number | false;
    const value = typed || String(old === false ? "OFF" : old);
    const spare = this.#digits - cellsOf(value);
    // Rounded to fit. Clipped, it would be another number.
    if (spare < 0 && old !== false) return { kind: "typing", value: old, blink: true };
    return {
      kind: "typing",
      words: spare > 0 ? label.padEnd(spare) + value : value,
      blink: !typed,
    };
  }

  private showFor(scene: Scene, ms: number): void {
    this.cancel();
    this.#panel.state.typing = scene;
    this.#timer = Timer.set(() => this.cancel(), ms);
  }

  /** Takes only what the digits can show. */
  private edit(sign: string, typed: string): void {
    if (cellsOf(typed) > MOST_DIGITS || cellsOf(sign + typed) > this.#digits) return;
    this.#sign = sign;
    this.#typed = typed;
  }

  /** With nothing typed, the alarm goes off and the range stays as it is. */
  private *enter(key: string): Job {
    const typed = this.#typed && this.#sign + this.#typed;
    this.cancel();
    if (!typed && key !== "meter.alarm") return;
    yield;
    try {
      // Adding 0 turns -0 into 0.
      this.#panel.warn(yield* this.#panel.set([[key, typed ? Number(typed) + 0 : false]]));
    } catch (error) {
      this.showFor(REFUSAL, REFUSAL_MS);
      throw error;
    }
  }
}

freezeJobs(Editor);
