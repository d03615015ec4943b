import Timer from "timer";
import { fingerprint } from "../../panel/bytes";
import type { PanelHandle } from "../../panel/handle";
import { minutesLeft, stateOf } from "../state";

const EVERY_MS = 1000;

type Post = (topic: string, text: string, retain: boolean) => void;

/** Posts each key as it moves, and once a second whatever else has changed. */
export class Reports {
  readonly #panel: PanelHandle;
  readonly #post: Post;
  #timer: Timer | undefined;
  #faultsChanged = true;
  /** An alarm that is over within the second is still told. */
  #alarmRose = false;
  #alarm: boolean | undefined;
  #reading = "";
  /** The fingerprint of the state as it was last told, and what that was made from. */
  #state = NaN;
  #config: unknown;
  #words = "";
  #screen = "";
  #alertWords = "";
  #minutes = 0;

  constructor(panel: PanelHandle, post: Post) {
    this.#panel = panel;
    this.#post = post;
    panel.on("fault", () => (this.#faultsChanged = true));
    panel.on("alarm", (isActive) => (this.#alarmRose ||= isActive));
    panel.on("finished", (what, words) =>
      post("finished", JSON.stringify({ event_type: what, words }), false),
    );
    panel.on("key", ({ type, source, code }) => {
      if (type === "down" || type === "up")
        post("key", JSON.stringify({ event_type: type, source, code }), false);
    });
  }

  /** It begins by telling everything. */
  start(): void {
    this.#faultsChanged = true;
    this.#alarmRose = false;
    this.#alarm = this.#config = undefined;
    this.#reading = "";
    this.#state = NaN;
    this.#timer = Timer.repeat(() => this.update(), EVERY_MS);
    this.update();
  }

  stop(): void {
    Timer.clear(this.#timer);
    this.#timer = undefined;
  }

  private update(): void {
    const panel = this.#panel;
    const { config } = panel;
    this.updateState();
    if (this.#faultsChanged) this.#post("faults", JSON.stringify(panel.faults), true);
    this.#faultsChanged = false;
    if (config.meter) this.updateMeter(config.meter.decimals);
  }

  private updateState(): void {
    const panel = this.#panel;
    const { words, screen, config, alertWords } = panel;
    const minutes = minutesLeft(panel);
    const isSame = config === this.#config && words === this.#words && screen === this.#screen;
    if (isSame && alertWords === this.#alertWords && minutes === this.#minutes) return;
    const state = JSON.stringify(stateOf(panel));
    const print = fingerprint(state);
    if (print !== this.#state) this.#post("state", state, true);
    this.#state = print;
    this.#config = config;
    this.#words = words;
    this.#screen = screen;
    this.#alertWords = alertWords;
    this.#minutes = minutes;
  }

  private updateMeter(decimals: number): void {
    const { reading: volts, alarming } = this.#panel;
    // Home Assistant shows "None" as unknown.
    const reading = Number.isFinite(volts) ? volts.toFixed(decimals) : "None";
    if (reading !== this.#reading) this.#post("reading", reading, true);
    const alarm = alarming || this.#alarmRose;
    if (alarm !== this.#alarm) this.#post("alarm", alarm ? "ON" : "OFF", true);
    this.#reading = reading;
    this.#alarm = alarm;
    this.#alarmRose = false;
  }
}
