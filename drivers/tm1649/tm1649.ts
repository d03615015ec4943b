import Timer from "timer";
import { checkChoice, checkInteger, checkKeys } from "../../common/check";
import { Health, type FaultCallback } from "../shared/health";
import { Refresh } from "../shared/refresh";
import { Resources } from "../shared/resources";
import {
  checkDisplaySettings,
  DEFAULT_BRIGHTNESS,
  type DimmableSettings,
} from "../shared/settings";
import { ALL_BUTTONS, Command, DisplayBus, STUCK_LOW, type DisplayPins } from "./display-bus";
import { KeySet, type KeyCallback } from "./key-set";
import { Picture, REFRESH_STEPS } from "./picture";
import { DIO_STUCK_LOW, NO_REPLY, PROBLEMS } from "./symptoms";
import { watchTouch, type TouchPins } from "./touch";

/** The chip has eight duties, so brightness levels share them in pairs. */
export type TM1649Settings = DimmableSettings;

export interface TM1649Options extends TM1649Settings {
  /** The display and the buttons. */
  digital: DisplayPins;
  touch?: TouchPins;
  /** Of the seven-segment digits; `cathode` by default. */
  common?: "cathode" | "anode";
  /** Without its callback, each kind of key is not read. */
  onButton?: KeyCallback;
  onTouch?: KeyCallback;
  onFault?: FaultCallback;
}

const SETTINGS: readonly string[] = Object.freeze(["brightness", "on", "test", "refreshMs"]);
const GRIDS = 8;
const SEGMENTS = 15;
const BUTTON_POLL_MS = 40;
/** A change is believed if it is still there this much later. */
const BUTTON_CONFIRM_MS = 10;

/** A TM1649: 15 × 8 LEDs, eight buttons and eight touch keys. */
export class TM1649 {
  /** One on each GRID, or with common anodes one on each SEG. */
  readonly digits: number;
  /** SEG s of GRID g, both from 0, is `15 × g + s`. */
  readonly leds = GRIDS * SEGMENTS;
  readonly #resources = new Resources("TM1649");
  readonly #commonAnode: boolean;
  readonly #bus: DisplayBus;
  readonly #picture: Picture;
  readonly #health: Health;
  readonly #refresh: Refresh;
  #brightness = DEFAULT_BRIGHTNESS;
  #on = true;
  #test = false;
  /** The next step of rewriting a chip that has come back; REFRESH_STEPS when there is none. */
  #restoreStep = REFRESH_STEPS;

  constructor(options: TM1649Options) {
    const parts = ["digital", "touch", "common", "onButton", "onTouch", "onFault"];
    checkKeys("TM1649", options, [...parts, ...SETTINGS]);
    const { digital, touch, common = "cathode", onButton, onTouch, onFault, ...settings } = options;
    if (!digital) throw new TypeError('TM1649 needs its display pins: pass "digital"');
    if (onTouch && !touch) throw new TypeError('TM1649 has "onTouch" but no pins: pass "touch"');
    this.#commonAnode = checkChoice("common", common, ["cathode", "anode"]) === "anode";
    this.digits = this.#commonAnode ? SEGMENTS : GRIDS;
    this.#health = new Health(PROBLEMS, this.#resources.whileOpen(onFault));

    const resources = this.#resources;
    try {
      this.#bus = new DisplayBus(resources, digital);
      if (touch && onTouch) watchTouch(resources, touch, this.#health, onTouch);
      if (onButton) {
        const buttons = new KeySet(resources.whileOpen(onButton));
        const timer = resources.repeat(() => this.#pollButtons(buttons, timer), BUTTON_POLL_MS);
        // Between the touch frames, which come as often.
        Timer.schedule(timer, BUTTON_POLL_MS / 2, BUTTON_POLL_MS);
      }
      this.#picture = new Picture(this.#bus);
      this.#refresh = new Refresh(resources, REFRESH_STEPS, 0.3, (step) =>
        this.#picture.rewrite(step),
      );
      this.configure(settings);
    } catch (error) {
      resources.close();
      throw error;
    }
  }

  /** Takes effect at once, with a `flush()`. */
  configure(settings: TM1649Settings): void {
    this.#resources.checkOpen();
    checkKeys("TM1649", settings, SETTINGS);
    checkDisplaySettings(settings);
    this.#brightness = settings.brightness ?? this.#brightness;
    this.#on = settings.on ?? this.#on;
    this.#test = settings.test ?? this.#test;
    if (settings.refreshMs !== undefined) this.#refresh.setPeriod(settings.refreshMs);
    this.flush();
  }

  /** Bits 7 to 0 are DP A B C D E F G, as on the other chips. A is on line 1 and DP on line 8. */
  setDigit(digit: number, segments: number): void {
    checkInteger("digit", digit, 0, this.digits - 1);
    checkInteger("segments", segments, 0, 0xff);
    for (let line = 0; line < 8; line++) {
      const on = (segments & (1 << ((6 - line) & 7))) !== 0;
      if (this.#commonAnode) this.#picture.set(line, digit, on);
      else this.#picture.set(digit, line, on);
    }
  }

  setLed(led: number, on: boolean): void {
    checkInteger("led", led, 0, this.leds - 1);
    this.#picture.set(Math.floor(led / SEGMENTS), led % SEGMENTS, on);
  }

  clear(): void {
    this.#picture.clear();
  }

  /** Sends what has changed. */
  flush(): void {
    this.#resources.checkOpen();
    const command = this.#on || this.#test ? Command.DisplayOn : Command.DisplayOff;
    this.#picture.update(command + (this.#brightness >> 1), this.#test);
  }

  /** Frees the pins. The chip keeps showing what it holds. */
  close(): void {
    this.#resources.close();
  }

  #pollButtons(buttons: KeySet, timer: Timer): void {
    const health = this.#health;
    const reading = this.#bus.readButtons();
    health.note(NO_REPLY, reading === ALL_BUTTONS);
    health.note(DIO_STUCK_LOW, reading === STUCK_LOW);
    const isSteady = buttons.isSteady(reading);

    if (reading === ALL_BUTTONS || reading === STUCK_LOW) {
      // It may have lost power, and with it the picture.
      this.#restoreStep = 0;
      if (health.has(NO_REPLY) || health.has(DIO_STUCK_LOW)) buttons.update(0);
    } else {
      if (this.#restoreStep < REFRESH_STEPS) this.#picture.rewrite(this.#restoreStep++);
      if (isSteady) buttons.update(reading);
      else Timer.schedule(timer, BUTTON_CONFIRM_MS, BUTTON_POLL_MS);
    }
    health.report();
  }
}
