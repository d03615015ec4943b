import Timer from "timer";
import { SegmentDisplay } from "../../display/segments/segment-display";
import { pick } from "../config/keys";
import { DIGITS_KEYS } from "../config/parts";
import { freezeJobs, type Job } from "../jobs";
import { digitsOn } from "../matrix/open";
import type { Parts } from "../parts";
import { carriesOn } from "../state/scene";
import type { State } from "../state/state";
import { Bars } from "./bars";
import { coverFor, firstTurn, isDark, type Role, sceneFor } from "./choose";
import { DigitsDisplay } from "./digits-display";
import type { Display, Sources } from "./display";
import { MatrixDisplay } from "./matrix-display";

interface Chip {
  readonly driver: { configure(settings: { on: boolean }): void };
  readonly displays: Display[];
  isOn: boolean;
}

const PASSING: readonly string[] = Object.freeze(["test", "typing", "alert", "notice"]);

const isPlaying = ({ pass }: Display): boolean => pass === "playing";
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
  /** The slide whose turn is being timed, and for how long; an empty name is the screen. */
  #turn: string | undefined;
  #turnTimer: Timer | undefined;
  #isTurnOver = false;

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
      this.#add(driver, display);
    };
    this.#sources = sources;
    if (hasMatrix)
      this.#add(chain!, (this.matrix = new MatrixDisplay(role("matrix"), sources, chain!)));
    if (chain && config.matrix && config.matrix.digits)
      addDigits(chain, digitsOn(chain, config.matrix));
    if (keypad && config.keypad)
      addDigits(keypad, new SegmentDisplay(keypad, pick(config.keypad, DIGITS_KEYS)));
    if (touch && config.touch && config.touch.digits)
      addDigits(touch, new SegmentDisplay(touch, pick(config.touch, DIGITS_KEYS)));
    this.bars = new Bars(parts, config, this.displays.length > 0);
  }

  /** Whether nothing will be drawn until the next job. */
  get isStill(): boolean {
    return !this.digits.length && (this.matrix?.isStill ?? true);
  }

  /** Whether any LED may be lit. */
  get isOn(): boolean {
    return this.displays.some(isLit);
  }

  *draw(): Job {
    const state = this.#state;
    const { displays } = this;
    this.#moveOn();
    for (let index = 0; index < displays.length; index++) {
      const display = displays[index];
      const isAfresh =
        display.restyle(state) || (display.pass === "over" && !displays.some(isPlaying));
      const { scene } = display;
      const next = sceneFor(state, display.role);
      if (!isAfresh && carriesOn(scene, next) && scene.words === next.words) continue;
      yield;
      if (!display.put(next, isAfresh) && next.screen) {
        state.messages[display.role.kind] = undefined;
        index--;
      }
      yield;
    }
    this.switchChips();
    yield* this.bars.show(state.config, state.isTesting, isDark(state) || state.isStale);
    if (this.#turnTimer || state.slides.all.length) this.#timeTurn();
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
  #add(driver: Chip["driver"], display: Display): void {
    const last = this.#chips.at(-1);
    this.displays.push(display);
    if (last?.driver === driver) last.displays.push(display);
    else this.#chips.push({ driver, displays: [display], isOn: true });
  }

  /** Ends a notice or a turn, once every display is through with it. */
  #moveOn(): void {
    const state = this.#state;
    const { displays } = this;
    if (displays.some(isPlaying)) return;
    const done = displays.find(({ pass }) => pass === "over");
    if (done) state.endNotice(done.scene);
    if (!this.#isTurnOver) return;
    const { slides } = state;
    const next = Math.max(slides.turn, firstTurn(state, displays[0].role)) + 1;
    if (this.#turn === this.#whoseTurn()) slides.turn = next < slides.all.length ? next : -1;
    this.#isTurnOver = false;
  }

  #takingTurns(): Display[] {
    return this.displays.filter(({ role }) => role.takesWords && !coverFor(this.#state, role));
  }

  /** Undefined while the turns are covered, or there is only one. */
  #whoseTurn(): string | undefined {
    const state = this.#state;
    const role = this.#takingTurns()[0]?.role;
    if (!role || state.slides.all.length - firstTurn(state, role) < 2) return undefined;
    return `${sceneFor(state, role).name ?? ""} ${state.config.slideSeconds}`;
  }

  #timeTurn(): void {
    const turn = this.#whoseTurn();
    if (turn === this.#turn) return;
    Timer.clear(this.#turnTimer);
    this.#turn = turn;
    this.#isTurnOver = false;
    const end = (): void => {
      this.#isTurnOver = true;
      for (const display of this.#takingTurns()) if (!display.pass) display.finishPass();
      this.#sources.onPassEnd();
    };
    this.#turnTimer = turn ? Timer.repeat(end, 1000 * this.#state.config.slideSeconds) : undefined;
  }
}

freezeJobs(Show);
