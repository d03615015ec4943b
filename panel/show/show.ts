import { SegmentDisplay } from "../../display/segments/segment-display";
import { pick } from "../config/keys";
import { DIGITS_KEYS } from "../config/parts";
import { freezeJobs, type Job } from "../jobs";
import { digitsOn } from "../matrix/open";
import type { Parts } from "../parts";
import { carriesOn } from "../state/scene";
import type { State } from "../state/state";
import { Bars } from "./bars";
import { isDark, type Role, sceneFor } from "./choose";
import { DigitsDisplay } from "./digits-display";
import type { Display, Sources } from "./display";
import { MatrixDisplay } from "./matrix-display";
import { Turns } from "./turns";

interface Chip {
  readonly driver: { configure(settings: { on: boolean }): void };
  readonly displays: Display[];
  isOn: boolean;
}

const PASSING: readonly string[] = Object.freeze(["test", "typing", "alert", "notice"]);

const isLit = ({ scene }: Display): boolean => scene.kind !== "dark";
const isPassing = ({ scene }: Display): boolean => PASSING.includes(scene.kind);
const followsMeter = ({ follow }: Display): boolean => follow !== undefined;

/** Every display of the panel. It draws what differs from the state. */
export class Show {
  readonly displays: Display[] = [];
  readonly matrix: MatrixDisplay | undefined;
  readonly digits: DigitsDisplay[] = [];
  readonly bars: Bars;
  readonly #state: State;
  readonly #sources: Sources;
  readonly #chips: Chip[] = [];
  readonly #turns: Turns;

  constructor(parts: Parts, state: State, sources: Sources) {
    const { matrix: chain, keypad, touch } = parts;
    const { config } = (this.#state = state);
    const hasMatrix = Boolean(chain && config.matrix && config.matrix.columns);
    const hasMeter = parts.meter !== undefined;
    const role = (kind: Role["kind"], isKeypad = false): Role => {
      return { kind, isKeypad, hasMeter, takesWords: hasMatrix === (kind === "matrix") };
    };
    const addDigits = (driver: Chip["driver"], digits: SegmentDisplay): void => {
      const display = new DigitsDisplay(role("digits", driver === keypad), sources, digits);
      this.digits.push(display);
      this.add(driver, display);
    };
    this.#sources = sources;
    this.#turns = new Turns(state, this.displays, sources.onPassEnd);
    if (hasMatrix)
      this.add(chain!, (this.matrix = new MatrixDisplay(role("matrix"), sources, chain!)));
    if (chain && config.matrix && config.matrix.digits)
      addDigits(chain, digitsOn(chain, config.matrix));
    if (keypad && config.keypad)
      addDigits(keypad, new SegmentDisplay(keypad, pick(config.keypad, DIGITS_KEYS)));
    if (touch && config.touch && config.touch.digits)
      addDigits(touch, new SegmentDisplay(touch, pick(config.touch, DIGITS_KEYS)));
    this.bars = new Bars(parts, config, this.displays.length > 0);
  }

  /** Whether all drawing is done in jobs, or after a call of `beforeWork`. */
  get isPlain(): boolean {
    return !this.digits.length && (this.matrix?.isPlain ?? true);
  }

  /** Whether any LED may be lit. */
  get isOn(): boolean {
    return this.displays.some(isLit);
  }

  *draw(): Job {
    const state = this.#state;
    const { displays } = this;
    this.#turns.moveOn();
    for (let index = 0; index < displays.length; index++) {
      const display = displays[index];
      const isAfresh = display.restyle(state) || display.pass === "spent";
      const { scene } = display;
      const next = sceneFor(state, display.role);
      if (!isAfresh && carriesOn(scene, next) && scene.words === next.words) continue;
      yield;
      // A screen that throws is dropped, and every display is looked at again.
      if (!display.put(next, isAfresh) && next.screen) {
        state.messages[display.role.kind] = undefined;
        index = -1;
      }
      yield;
    }
    this.switchChips();
    yield* this.bars.show(state.config, state.isTesting, isDark(state) || state.isStale);
    this.#turns.time();
  }

  /**
   * Shuts down each chip that shows nothing. In the dark half of the alarm's flash it does the same
   * to words, numbers and the clock, so that a scroll keeps its place. Views of the meter flash by
   * themselves, and what is only passing stays lit.
   */
  switchChips(): void {
    const isBlanked = this.#sources.meter?.blanked;
    for (let index = 0; index < this.#chips.length; index++) {
      const chip = this.#chips[index];
      const { displays } = chip;
      const on =
        displays.some(isLit) &&
        (!isBlanked || displays.every(followsMeter) || displays.some(isPassing));
      if (on !== chip.isOn) chip.driver.configure({ on: (chip.isOn = on) });
    }
  }

  /** The displays of one chip are added one after the other. */
  private add(driver: Chip["driver"], display: Display): void {
    const last = this.#chips.at(-1);
    this.displays.push(display);
    if (last?.driver === driver) last.displays.push(display);
    else this.#chips.push({ driver, displays: [display], isOn: true });
  }
}

freezeJobs(Show);
