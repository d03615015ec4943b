import Timer from "timer";
import type { ZoneStyle } from "../../display/zone-style";
import { byteLength } from "../bytes";
import type { PanelConfig, Screen } from "../config/types";
import { Countdown } from "./countdown";
import type { Scene } from "./scene";
import { Slides } from "./slides";

export type Finished = "notice" | "alert" | "timer";

interface StateListener {
  /** Time alone has changed something. */
  onChange(): void;
  onFinished(what: Finished, words: string): void;
}

const LAMP_TEST_MS = 1000;
const MOST_NOTICES = 8;
/** Of those that wait behind the first. */
const MOST_NOTICE_BYTES = 1024;

/** All that decides what is on show. Whoever changes it then has the panel draw. */
export class State {
  config: PanelConfig;
  /** `meter` changes this without changing the setting. */
  screen: Screen;
  isNight = false;
  isAlarming = false;
  /** Whether the meter has gone too long without a reading. */
  isStale = false;
  /** What is being typed on the keypad. */
  typing: Scene | undefined;
  /** Words of the network that cannot wait, such as a code to type. */
  urgent: Scene | undefined;
  alert: Scene | undefined;
  /** Oldest first. */
  readonly notices: Scene[] = [];
  /** What a command or a program has put over the screen, for each kind of display. */
  readonly messages: { matrix?: Scene; digits?: Scene } = {};
  effects: Pick<ZoneStyle, "entry" | "exit"> = {};
  readonly slides: Slides;
  readonly timer: Countdown;
  readonly #listener: StateListener;
  #advice = "";
  #testTimer: Timer | undefined;

  constructor(config: PanelConfig, listener: StateListener) {
    this.config = config;
    this.screen = config.screen;
    this.#listener = listener;
    this.slides = new Slides(listener.onChange);
    this.timer = new Countdown((hasEnded) => {
      listener.onChange();
      if (hasEnded) listener.onFinished("timer", "");
    });
  }

  /** Whether the signal pin is high. */
  get isSignalling(): boolean {
    return this.isAlarming || this.alert !== undefined || this.timer.isRinging;
  }

  get isTesting(): boolean {
    return this.#testTimer !== undefined;
  }

  /** It ends any typing, which could not be seen. */
  testLamps(): void {
    Timer.clear(this.#testTimer);
    this.typing = undefined;
    this.#testTimer = Timer.set(() => {
      this.#testTimer = undefined;
      this.#listener.onChange();
    }, LAMP_TEST_MS);
  }

  notify(words: string, times: number): void {
    const { notices } = this;
    let bytes = byteLength(words);
    for (let at = 1; at < notices.length; at++) bytes += byteLength(notices[at].words!);
    if (notices.length >= MOST_NOTICES || (notices.length && bytes > MOST_NOTICE_BYTES))
      throw new RangeError(
        `no room for another notice, since ${MOST_NOTICES} or ${MOST_NOTICE_BYTES} bytes can wait; ` +
          "try again when some have been shown",
      );
    notices.push({ kind: "notice", words, times });
  }

  endNotice(notice: Scene): void {
    if (this.notices[0] === notice)
      this.#listener.onFinished("notice", this.notices.shift()!.words!);
  }

  /** Ends an alert, and a timer's ringing. Returns whether there was either. */
  dismiss(): boolean {
    const { alert } = this;
    const { isRinging } = this.timer;
    this.alert = undefined;
    if (isRinging) this.timer.start(0);
    if (alert) this.#listener.onFinished("alert", alert.words!);
    return isRinging || alert !== undefined;
  }

  /** New advice has the next turn at once. Returns whether anything changed. */
  advise(words: string, isUrgent: boolean): boolean {
    const { slides } = this;
    if (words === (isUrgent ? (this.urgent?.words ?? "") : this.#advice)) return false;
    if (isUrgent) this.urgent = words ? { kind: "alert", words } : undefined;
    else {
      slides.setOwn("advice");
      slides.setOwn("advice", (this.#advice = words));
      if (words) slides.turn = slides.all.length - 1;
    }
    return true;
  }

  /** Ends every message. */
  uncover(): void {
    this.messages.matrix = this.messages.digits = undefined;
  }
}
