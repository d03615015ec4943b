import { checkChoice, checkInteger, checkKeys } from "../../common/check";
import { Health, type FaultCallback } from "../shared/health";
import { checkCallback, keepTarget, type TargetOption } from "../shared/peripheral";
import { Refresh } from "../shared/refresh";
import { Resources } from "../shared/resources";
import {
  checkDisplaySettings,
  DEFAULT_BRIGHTNESS,
  type DimmableSettings,
} from "../shared/settings";
import { Buttons } from "./buttons";
import { Command, DisplayBus, type DisplayPins } from "./display-bus";
import { KeySet, type KeyCallback } from "./key-set";
import { Picture, REFRESH_STEPS } from "./picture";
import { PROBLEMS } from "./symptoms";
import { SerialTouch, watchParallelTouch, type TouchPins } from "./touch";

/** What `TM1649.configure` takes. The chip has eight duties, so brightness levels share them. */
export type TM1649Settings = DimmableSettings;

/** What the `TM1649` constructor takes. */
export interface TM1649Options extends TM1649Settings, TargetOption {
  /** The display and the buttons. */
  digital: DisplayPins;
  /** The touch keys: `clock` and `data` with OMS open, or four `pins` with OMS grounded. */
  touch?: TouchPins;
  /** Of the seven-segment digits; `cathode` by default. */
  common?: "cathode" | "anode";
  /** Called when button 1 to 8 goes down or up. */
  onButton?: KeyCallback<TM1649>;
  /** The same for touch keys. Without it, they are not read. */
  onTouch?: KeyCallback<TM1649>;
  /** Called when lasting trouble starts, and when it is over. No key comes in between. */
  onFault?: FaultCallback<TM1649>;
}

const SETTINGS: readonly string[] = Object.freeze(["brightness", "on", "test", "refreshMs"]);
// oxfmt-ignore
const OPTIONS: readonly string[] = Object.freeze([
  "digital", "touch", "common", "onButton", "onTouch", "onFault", "target", ...SETTINGS,
]);
const GRIDS = 8;
const SEGMENTS = 15;

/** A TM1649: 15 × 8 LEDs, eight buttons and eight touch keys. */
export class TM1649 {
  /** The `target` option. */
  declare target?: unknown;
  /** One on each GRID, or with common anodes one on each SEG. */
  readonly digits: number;
  /** SEG s of GRID g, both from 0, is `15 × g + s`. */
  readonly leds = GRIDS * SEGMENTS;
  readonly #resources = new Resources("TM1649");
  readonly #commonAnode: boolean;
  readonly #picture: Picture;
  readonly #health: Health;
  readonly #buttons: KeySet;
  readonly #touches: KeySet;
  readonly #refresh: Refresh;
  #brightness = DEFAULT_BRIGHTNESS;
  #on = true;
  #test = false;

  constructor(options: TM1649Options) {
    checkKeys("TM1649", options, OPTIONS);
    checkDisplaySettings(options);
    const { digital, touch, common = "cathode", brightness, on, test, refreshMs } = options;
    const onButton = checkCallback("onButton", options.onButton);
    const onTouch = checkCallback("onTouch", options.onTouch);
    const onFault = checkCallback("onFault", options.onFault);
    if (!digital) throw new TypeError('TM1649 needs its display pins: pass "digital"');
    if (onTouch && !touch) throw new TypeError('TM1649 has "onTouch" but no pins: pass "touch"');
    this.#commonAnode = checkChoice("common", common, ["cathode", "anode"]) === "anode";
    this.digits = this.#commonAnode ? SEGMENTS : GRIDS;
    keepTarget(this, options.target);
    const resources = this.#resources;
    const health = (this.#health = new Health(PROBLEMS, resources.whileOpen(this, onFault)));
    this.#buttons = new KeySet(resources.whileOpen(this, onButton));
    this.#touches = new KeySet(resources.whileOpen(this, onTouch));
    const report = (): void => this.#report();

    try {
      const bus = new DisplayBus(resources, digital);
      const pads = onTouch && touch;
      const parallel = pads && "pins" in pads ? pads : undefined;
      if (pads && !("pins" in pads))
        new SerialTouch(resources, pads, health, this.#touches, report);
      const picture = (this.#picture = new Picture(bus));
      if (onButton || parallel) {
        const buttons = new Buttons(resources, bus, picture, health, this.#buttons, report);
        if (parallel) watchParallelTouch(resources, parallel, buttons, this.#touches, report);
      }
      this.#refresh = new Refresh(resources, REFRESH_STEPS, 0.3, (step) => picture.rewrite(step));
      this.configure({ brightness, on, test, refreshMs });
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

  /** One LED. */
  setLed(led: number, on: boolean): void {
    const segment = checkInteger("led", led, 0, GRIDS * SEGMENTS - 1) % SEGMENTS;
    this.#picture.set(((led - segment) / SEGMENTS) | 0, segment, on);
  }

  /** A run of LEDs, far faster than one by one. */
  setLeds(first: number, count: number, on: boolean): void {
    checkInteger("first", first, 0, this.leds - 1);
    const end = first + checkInteger("count", count, 0, this.leds - first);
    for (let led = first, run; led < end; led += run) {
      const segment = led % SEGMENTS;
      run = Math.min(end - led, (segment < 8 ? 8 : SEGMENTS) - segment);
      this.#picture.setRun(((led - segment) / SEGMENTS) | 0, segment, run, on);
    }
  }

  /** All dark, at the next `flush()`. */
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

  /** No key stays down, or goes down, on a chip that is at fault. */
  #report(): void {
    if (this.#health.faults) {
      this.#buttons.release();
      this.#touches.release();
    }
    this.#buttons.report();
    this.#touches.report();
    this.#health.report();
  }
}
