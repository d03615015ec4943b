import { checkChoice, checkInteger, checkKeys, checkNumber } from "../../common/check";
import { CODE_B, decode, encode } from "../shared/code-b";
import { keepTarget, type TargetOption } from "../shared/peripheral";
import { Refresh } from "../shared/refresh";
import { Resources } from "../shared/resources";
import {
  checkDisplaySettings,
  DEFAULT_BRIGHTNESS,
  MAX_BRIGHTNESS,
  type DimmableSettings,
} from "../shared/settings";
import { DigitRange } from "./digit-range";
import { DigitalLink, openSPI, type DigitalOptions, type SPIOptions } from "./link";
import { Packets } from "./packets";
import { Page } from "./page";
import { MIN_RSET, VARIANTS, type Variant } from "./power";
import {
  AWAKE,
  Bank,
  CONTROL_ADDRESSES,
  DECODE,
  DIGIT_ADDRESSES,
  INTENSITY,
  SCAN_LIMIT,
  TEST,
  UNLIMITED,
} from "./registers";
import { Supply } from "./supply";

/** What `MAX7219.configure` takes. */
export interface MAX7219Settings extends DimmableSettings {
  /** Applies `brightness`, `on`, `test` and `scanDigits` to this chip alone. */
  module?: number;
  /** 1 to 8. Below 4 the datasheet limits the segment current: see `checkPower`. */
  scanDigits?: number;
  /** The driver dims the chain to keep its estimated supply current within this. */
  maxMilliamps?: number | false;
}

/** What the `MAX7219` constructor takes. */
export interface MAX7219Options extends Omit<MAX7219Settings, "module">, TargetOption {
  /** The chain's pins, on the hardware SPI bus. */
  spi?: SPIOptions;
  /** In place of `spi`: the same on any GPIOs, which is slower. */
  digital?: DigitalOptions;
  /** 1 by default, up to 255. */
  modules?: number;
  /** `max7219` by default. It serves only to estimate the current. */
  chip?: Variant;
  /** Ohms, 10,000 by default. It too serves only that estimate. */
  rset?: number;
}

// oxfmt-ignore
const SETTINGS: readonly string[] = Object.freeze([
  "brightness", "on", "test", "scanDigits", "maxMilliamps", "refreshMs",
]);

const CHANGES: readonly string[] = Object.freeze(["module", ...SETTINGS]);
// oxfmt-ignore
const OPTIONS: readonly string[] = Object.freeze([
  "spi", "digital", "modules", "chip", "rset", "target", ...SETTINGS,
]);

/** Every register but the no-op. The last wakes the chips. */
const REFRESH_STEPS = 13;

/** Table 9 restricts the segment current when fewer digits than this are scanned. */
const SAFE_SCAN_DIGITS = 4;

/** A chain of MAX7219 or MAX7221 chips, or their XL and XD twins. Module 0 is the one on DIN. */
export class MAX7219 {
  /** The `target` option. */
  declare target?: unknown;
  /** How many chips the chain has. */
  readonly modules: number;
  /** Digit n of module m is `8 × m + n`. */
  readonly digits: number;
  /** Bit b of digit d is `8 × d + b`. */
  readonly leds: number;
  readonly #resources = new Resources("MAX7219");
  readonly #packets: Packets;
  readonly #digits: Bank;
  readonly #controls: Bank;
  /** As the user set it; the intensity register is lower while the current limit bites. */
  readonly #brightness: Uint8Array;
  /** Sixteenths of that brightness, for fading. */
  readonly #share: Uint8Array;
  readonly #supply: Supply;
  readonly #refresh: Refresh;
  #maxMilliamps: number | false = false;
  /** The highest intensity that the limit allows, and one that it will once the changes are out. */
  #ceiling = MAX_BRIGHTNESS;
  #higherCeiling = 0;
  #controlsChanged = false;

  constructor(options: MAX7219Options) {
    checkKeys("MAX7219", options, OPTIONS);
    const {
      spi,
      digital,
      modules = 1,
      chip = "max7219",
      rset = 10_000,
      target,
      ...settings
    } = options;
    keepTarget(this, target);
    if (!spi === !digital) throw new TypeError('MAX7219 needs one bus: pass "spi" or "digital"');
    this.modules = checkInteger("modules", modules, 1, 255);
    this.digits = 8 * modules;
    this.leds = 64 * modules;
    this.#supply = new Supply(
      checkChoice("chip", chip, VARIANTS),
      checkNumber("rset", rset, MIN_RSET, 1e6),
    );
    this.#digits = new Bank(modules, DIGIT_ADDRESSES);
    this.#controls = new Bank(modules, CONTROL_ADDRESSES);
    this.#brightness = new Uint8Array(modules).fill(DEFAULT_BRIGHTNESS);
    this.#share = new Uint8Array(modules).fill(16);
    this.#check(settings);

    const resources = this.#resources;
    try {
      const link = spi ? openSPI(resources, spi) : new DigitalLink(resources, digital!);
      this.#packets = new Packets(link, modules);
      this.#refresh = new Refresh(resources, REFRESH_STEPS, 1, (step) => this.#rewrite(step));
      this.#start();
      this.configure({ ...settings, on: settings.on ?? true });
    } catch (error) {
      resources.close();
      throw error;
    }
  }

  /** The chain's estimated supply current, for what is lit now. */
  get milliamps(): number {
    return this.#supply.milliamps(this.#digits, this.#controls);
  }

  /** The highest brightness that `maxMilliamps` allows, for what is lit now. */
  get brightnessLimit(): number {
    return this.#ceiling;
  }

  /** Takes effect at once, with a `flush()`. */
  configure(settings: MAX7219Settings): void {
    this.#resources.checkOpen();
    checkKeys("MAX7219", settings, CHANGES);
    this.#check(settings);
    const { module, brightness, on, test, scanDigits, maxMilliamps, refreshMs } = settings;
    const controls = this.#controls.wanted;
    for (let chip = module ?? 0; chip <= (module ?? this.modules - 1); chip++) {
      if (brightness !== undefined) this.#brightness[chip] = brightness;
      if (on !== undefined) controls[8 * chip + AWAKE] = +on;
      if (test !== undefined) controls[8 * chip + TEST] = +test;
      if (scanDigits !== undefined) controls[8 * chip + SCAN_LIMIT] = scanDigits - 1;
    }
    this.#maxMilliamps = maxMilliamps ?? this.#maxMilliamps;
    if (refreshMs !== undefined) this.#refresh.setPeriod(refreshMs);
    if (this.#maxMilliamps === false) this.#ceiling = MAX_BRIGHTNESS;
    for (let chip = 0; chip < this.modules; chip++) this.#setIntensity(chip);
    this.#controlsChanged = true;
    this.flush();
  }

  /** Raw: bits 7 to 0 are DP A B C D E F G. */
  setDigit(digit: number, segments: number): void {
    this.#stage(digit, checkInteger("segments", segments, 0, 0xff), false);
  }

  /** Through the chip's decoder: codes 0-9, then - E H L P and blank. */
  setCodeB(digit: number, code: number, point = false): void {
    this.#stage(digit, encode(code, point), true);
  }

  /** One LED. It takes its digit out of the decoder. */
  setLed(led: number, on: boolean): void {
    const digit = checkInteger("led", led, 0, this.leds - 1) >> 3;
    const data = this.#digits.wanted[digit];
    const decoded = this.#controls.wanted[(digit & ~7) + DECODE] & (1 << (digit & 7));
    const segments = decoded ? decode(CODE_B, data) : data;
    const bit = 1 << (led & 7);
    this.#stage(digit, on ? segments | bit : segments & ~bit, false);
  }

  /** All eight digits, raw: 0-3 in `low` and 4-7 in `high`, the lowest digit in the lowest byte. */
  setModule(module: number, low: number, high: number): void {
    const controls = this.#controls.wanted;
    const place = 8 * module + DECODE;
    // One read covers two rare cases: a module that decodes, and one that does not exist.
    if (controls[place] !== 0 || module % 1) {
      checkInteger("module", module, 0, this.modules - 1);
      controls[place] = 0;
      this.#controlsChanged = true;
    }
    const words = this.#digits.wantedWords;
    words[2 * module] = low;
    words[2 * module + 1] = high;
  }

  /** For fades: 1 to 16 sixteenths of the brightness that the module is set to. */
  dimModule(module: number, sixteenths: number): void {
    checkInteger("module", module, 0, this.modules - 1);
    this.#share[module] = checkInteger("sixteenths", sixteenths, 1, 16);
    this.#setIntensity(module);
    this.#controlsChanged = true;
  }

  /** All dark, at the next `flush()`. */
  clear(): void {
    for (let module = 0; module < this.modules; module++) this.setModule(module, 0, 0);
  }

  /** Sends what has changed. */
  flush(): void {
    this.#update();
  }

  /**
   * A seven-segment display on as few chips as it needs, from `firstModule` on. They share the
   * digits evenly and get the same scan limit, or some would be brighter than others.
   */
  digitRange(options: { firstModule?: number; digits: number }): DigitRange {
    checkKeys("digitRange", options, ["firstModule", "digits"]);
    const first = checkInteger("firstModule", options.firstModule ?? 0, 0, this.modules - 1);
    const digits = checkInteger("digits", options.digits, 1, 8 * (this.modules - first));
    const modules = Math.ceil(digits / 8);
    const scanDigits = Math.max(Math.ceil(digits / modules), SAFE_SCAN_DIGITS);
    for (let module = first; module < first + modules; module++)
      this.configure({ module, scanDigits });
    return new DigitRange(this, first, modules, digits);
  }

  /**
   * For `Matrix`, which scrolls with pages. A `blank` one is cheap, but needs a `capture()`.
   *
   * @internal
   */
  createPage(blank = false): Page {
    const page = new Page(this.#digits, this.#packets, this.#update);
    if (!blank) page.capture();
    return page;
  }

  /** Frees the pins. The chips keep showing what they hold. */
  close(): void {
    this.#resources.close();
  }

  #check(settings: MAX7219Settings): void {
    checkDisplaySettings(settings);
    const { module, scanDigits, test, maxMilliamps = this.#maxMilliamps } = settings;
    if (module !== undefined) checkInteger("module", module, 0, this.modules - 1);
    if (scanDigits !== undefined) checkInteger("scanDigits", scanDigits, 1, 8);
    if (maxMilliamps === false) return;

    let testing = 0;
    for (let chip = 0; chip < this.modules; chip++) {
      const isSet = test !== undefined && chip === (module ?? chip);
      testing += isSet ? +test : this.#controls.wanted[8 * chip + TEST];
    }
    const name = testing ? "maxMilliamps, with display test at full brightness," : "maxMilliamps";
    checkNumber(name, maxMilliamps, this.#supply.floor(this.modules, testing), 100_000);
  }

  /** The chips may hold anything. Out of test, then dark, until every register is known. */
  #start(): void {
    // Twice: LOAD is low from the start, and logic analysers skip a frame with no falling edge.
    this.#packets.resend(this.#controls, TEST);
    this.#packets.resend(this.#controls, TEST);
    this.#packets.resend(this.#controls, AWAKE);
    for (let base = 0; base < this.digits; base += 8) {
      this.#controls.wanted[base + SCAN_LIMIT] = this.#controls.held[base + SCAN_LIMIT] = 7;
    }
    for (let step = 1; step < REFRESH_STEPS - 1; step++) this.#rewrite(step);
  }

  /** Digits come before the scan limit and waking, for the sake of a chip that lost power. */
  #rewrite(step: number): void {
    if (step < SCAN_LIMIT) this.#packets.resend(this.#controls, step);
    else if (step < SCAN_LIMIT + 8) this.#packets.resend(this.#digits, step - SCAN_LIMIT);
    else this.#packets.resend(this.#controls, step - 8);
  }

  #stage(digit: number, data: number, decoded: boolean): void {
    this.#digits.wanted[checkInteger("digit", digit, 0, this.digits - 1)] = data;
    const controls = this.#controls.wanted;
    const place = (digit & ~7) + DECODE;
    const bit = 1 << (digit & 7);
    if (decoded === ((controls[place] & bit) !== 0)) return;
    controls[place] ^= bit;
    this.#controlsChanged = true;
  }

  /** Sends the digits, from a page's ready packets if there are any, and then the controls. */
  readonly #update = (page?: Page, words?: Uint16Array): void => {
    if (this.#resources.closed) this.#resources.checkOpen();
    if (this.#maxMilliamps !== false) this.#keepLimit(this.#maxMilliamps, page);
    const digits = this.#digits;
    const packets = this.#packets;
    if (words) {
      digits.heldWords.set(digits.wantedWords);
      packets.words.set(words);
      packets.send(8);
    } else packets.sendChanges(digits);
    if (!this.#controlsChanged) return;
    this.#controlsChanged = false;
    packets.sendChanges(this.#controls);
    if (this.#higherCeiling) this.#setCeiling(this.#higherCeiling);
  };

  /** Dims before more LEDs are lit, and brightens only after they, or their chips, are out. */
  #keepLimit(limit: number, page: Page | undefined): void {
    const before = this.#ceiling;
    this.#supply.review(this.#digits, this.#controls, this.#controlsChanged, page);
    const ceiling = this.#supply.ceiling(limit, before);
    if (ceiling < before) this.#setCeiling(ceiling);
    else if (ceiling > before) {
      this.#higherCeiling = ceiling;
      this.#controlsChanged = true;
    }
  }

  #setCeiling(ceiling: number): void {
    this.#ceiling = ceiling;
    this.#higherCeiling = 0;
    const controls = this.#controls.wanted;
    for (let base = 0, end = this.digits; base < end; base += 8) {
      const level = controls[base + UNLIMITED];
      controls[base + INTENSITY] = level < ceiling ? level : ceiling;
    }
    this.#packets.sendChanges(this.#controls);
  }

  #setIntensity(module: number): void {
    const controls = this.#controls.wanted;
    const level = (this.#brightness[module] * this.#share[module]) >> 4;
    controls[8 * module + UNLIMITED] = this.#controls.held[8 * module + UNLIMITED] = level;
    controls[8 * module + INTENSITY] = Math.min(level, this.#ceiling);
  }
}
