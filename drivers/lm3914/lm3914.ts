import Time from "time";
import { checkInteger } from "../../common/check";
import { type FaultCallback, Health } from "../shared/health";
import type { DigitalClass } from "../shared/io";
import { checkCallback, keepTarget, type TargetOption } from "../shared/peripheral";
import { Resources } from "../shared/resources";
import { AdcReader, NOISE_MILLIVOLTS, TRUNCATION_VOLTS } from "./adc-reader";
import type { AnalogOptions, MeterRange } from "./adc-reader";
import { Alarm } from "./alarm";
import { Comparators } from "./comparators";
import { Detector } from "./detector";
import { tidy } from "./ladder";
import { Outputs } from "./outputs";
import { Peak } from "./peak";
import { inputScaling } from "./scaling";
import { DEFAULT_SETTINGS, mergeSettings } from "./settings";
import type { FullSettings, LM3914Changes, LM3914Settings } from "./settings";
import { Spread } from "./spread";

/** What the `LM3914` constructor takes. */
export interface LM3914Options extends LM3914Changes, TargetOption {
  /** Without it, readings come from `feed()`. */
  analog?: AnalogOptions;
  /** The class for `outputs`. */
  digital?: {
    /** `embedded:io/digital`, or a class like it. */
    io: DigitalClass;
  };
  /** The time between samples, 20 by default. */
  sampleMs?: number;
  /** Called after each sample, and never from the constructor or `configure()`. */
  onSample?: (this: LM3914, meter: LM3914) => void;
  /** Called when conversions keep failing, and when they work again. */
  onFault?: FaultCallback<LM3914>;
}

const NO_CONVERSION = 1;
const PROBLEMS: readonly string[] = Object.freeze([
  "the ADC does not convert; use an ADC1 pin, since Wi-Fi takes over ADC2",
]);

/** Smoothing only ever approaches its input, so it jumps this last share of the scale. */
const SETTLED = 1e-4;

type Keys = readonly (keyof LM3914Settings)[];

/** The settings that turn the pin's volts into a reading, and those that make that a level. */
const INPUT_KEYS: Keys = Object.freeze(["gain", "calibration", "bias", "detector"]);
// oxfmt-ignore
const SCALE_KEYS: Keys = Object.freeze([
  "low", "high", "steps", "scale", "zeroCentre", "hysteresis",
]);

function differ(a: LM3914Settings, b: LM3914Settings, keys: Keys): boolean {
  return keys.some((key) => a[key] !== b[key] && String(a[key]) !== String(b[key]));
}

function wiringOf({ outputs }: LM3914Settings): string {
  return outputs.map(({ pin, activeLow }) => `${pin} ${activeLow}`).join();
}

/** A dot and bar meter that behaves as an LM3914, on an ESP32's ADC or on volts fed to it. */
export class LM3914 {
  /** The `target` option. */
  declare target?: unknown;
  /** Changes whenever any read-out but `volts` does, so that a view can tell that it has no work. */
  revision = 0;
  readonly #resources = new Resources("LM3914");
  readonly #adc?: AdcReader;
  readonly #outputs?: Outputs;
  readonly #onSample: ((meter: LM3914) => void) | undefined;
  readonly #health: Health;
  readonly #spread = new Spread();
  #detector: Detector | undefined;
  #settings = DEFAULT_SETTINGS;
  #comparators!: Comparators;
  #peak!: Peak;
  #alarm = new Alarm();
  /** Volts at the input are `offset + slope × smoothed`. */
  #slope = 1;
  #offset = 0;
  /** How far a reading may stray, in input volts. */
  #noise = 0;
  /** Volts at the pin, or ±Infinity out of range: the latest, and smoothed. */
  #reading = NaN;
  #smoothed = NaN;
  /** Comparing is dear, and is known to change nothing while `#smoothed` stays between these. */
  #calmFrom = NaN;
  #calmTo = NaN;
  /** Whether `"auto"` hysteresis has held a step or the alarm since the last change. */
  #isHolding = false;
  #range: MeterRange = "under";
  #ticks = Time.ticks;

  constructor(options: LM3914Options = {}) {
    const { analog, digital, sampleMs = 20, onSample, onFault, target, ...changes } = options;
    const settings = mergeSettings(changes);
    checkInteger("sampleMs", sampleMs, 1, 3_600_000);
    checkDetector(settings, !!analog);
    if (settings.outputs.length && !digital)
      throw new TypeError("LM3914 cannot open its outputs; pass digital: { io: Digital }");
    keepTarget(this, target);
    this.#onSample = checkCallback("onSample", onSample)?.bind(this);
    this.#health = new Health(PROBLEMS, checkCallback("onFault", onFault)?.bind(this));
    try {
      if (analog) this.#adc = new AdcReader(this.#resources, analog);
      if (settings.outputs.length)
        this.#outputs = this.#resources.keep(new Outputs(digital!.io, settings.outputs));
      this.#apply(settings);
      this.#resources.repeat(() => this.#sample(), sampleMs);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Applies the changes at once, or throws and changes nothing. */
  configure(changes: LM3914Changes): void {
    this.#resources.checkOpen();
    const before = this.#settings;
    const settings = mergeSettings(changes, before);
    checkDetector(settings, !!this.#adc);
    if (settings.outputs !== before.outputs && wiringOf(settings) !== wiringOf(before))
      throw new RangeError(
        "outputs can change steps but not pins or activeLow; construct a new LM3914",
      );
    this.#apply(settings);
  }

  /**
   * Takes a reading from elsewhere, before `gain` and `calibration`, and holds it until the next.
   * ±Infinity is out of range, and NaN is skipped.
   */
  feed(volts: number): void {
    this.#resources.checkOpen();
    if (this.#adc) throw new Error("this LM3914 reads its ADC; leave out analog to feed it");
    if (typeof volts !== "number") throw new TypeError("feed() takes a number of volts");
    if (Number.isNaN(volts)) return;
    // The time up to now belongs to the reading that was held.
    this.#update();
    this.#reading = volts;
    this.#update();
    this.#onSample?.(this);
  }

  /** Switches the outputs off, and frees the pins and timers. A freed pin has its pull-up on. */
  close(): void {
    this.#detector?.close();
    this.#detector = undefined;
    this.#resources.close();
  }

  /** The settings in force. */
  get settings(): Readonly<LM3914Settings> {
    return this.#settings;
  }

  /** The reading: ±Infinity out of range, and NaN before the first. */
  get volts(): number {
    return tidy(this.#offset + this.#slope * this.#smoothed);
  }

  /** Whether the pin is inside the ADC's window. If not, `level` is at that end of the scale. */
  get range(): MeterRange {
    return this.#range;
  }

  /** How many thresholds the input has reached, from 0 to `steps`, whatever the style. */
  get level(): number {
    return this.#comparators.level;
  }

  /** How many LEDs the scale has. */
  get steps(): number {
    return this.#settings.steps;
  }

  /** Whether the alarm is on. */
  get alarming(): boolean {
    return this.#alarm.active;
  }

  /** The first LED of the bar or dot. */
  get litFrom(): number {
    return this.#comparators.litFrom;
  }

  /** The LED after the last of the bar or dot. */
  get litTo(): number {
    return this.#comparators.litTo;
  }

  /** The LED of the peak marker, or -1 when it does not stand apart from the reading. */
  get peakLed(): number {
    const peak = this.#peak;
    return peak.isApart ? this.#comparators.ledAt(peak.deflection) : -1;
  }

  /** True in the dark half of the alarm's flash. */
  get blanked(): boolean {
    return this.#alarm.dark;
  }

  /** LEDs count from 0, so LED 0 is step 1. */
  isLit(led: number): boolean {
    checkInteger("led", led, 0, this.steps - 1);
    return !this.blanked && ((led >= this.litFrom && led < this.litTo) || led === this.peakLed);
  }

  /** The input volts at which `level` reaches `step`. Step 0 is the low end of the scale. */
  threshold(step: number): number {
    return this.#comparators.ladder.threshold(checkInteger("step", step, 0, this.steps));
  }

  #apply(settings: FullSettings): void {
    const before = this.#settings;
    const isNewInput = !this.#comparators || differ(settings, before, INPUT_KEYS);
    if (isNewInput) this.#setUpInput(settings);
    if (isNewInput || differ(settings, before, SCALE_KEYS)) {
      this.#comparators = new Comparators(settings, this.#noise, this.#comparators);
      this.#peak = new Peak();
    }
    if (settings.alarm === false) this.#alarm = new Alarm();
    this.#settings = settings;
    this.#calmFrom = this.#calmTo = NaN;
    this.#isHolding = false;
    this.revision++;
    this.#update();
    this.#outputs?.follow(this.#comparators.level, settings.outputs);
  }

  #setUpInput(settings: FullSettings): void {
    const { slope, offset } = inputScaling(settings);
    const { detector, bias, low, high } = settings;
    const adc = this.#adc;
    const isSwing = detector !== "mean";
    const [oldSlope, oldOffset] = [this.#slope, this.#offset];
    this.#slope = isSwing ? Math.abs(slope) : slope;
    this.#offset = isSwing ? 0 : offset - bias;
    this.#noise = adc ? (Math.abs(slope) * NOISE_MILLIVOLTS) / 1000 : 0;
    if (!adc || (this.#comparators && !isSwing && !this.#detector)) return;
    // What was measured in another way says nothing now, so its volts stand until a new reading.
    const scale = oldSlope / this.#slope;
    const shift = (oldOffset - this.#offset) / this.#slope;
    this.#reading = shift + scale * this.#reading;
    this.#smoothed = shift + scale * this.#smoothed;
    if (isSwing) {
      // Too low a reading would switch off a load that is on, or on a falling scale switch one on.
      this.#detector ??= new Detector(adc, !!this.#comparators || high < low);
      this.#detector.tune(detector === "peak", (bias - offset) / slope, Math.abs(scale));
    } else {
      this.#detector?.close();
      this.#detector = undefined;
    }
    this.#read();
  }

  /** Returns false if the conversion failed. The last reading then stands. */
  #read(): boolean {
    const source = this.#detector ?? this.#adc!;
    if (!source.read()) return false;
    const { range, volts } = source;
    if (range !== "within") this.#reading = range === "over" ? Infinity : -Infinity;
    else if (volts === volts) this.#reading = volts;
    return true;
  }

  #sample(): void {
    if (this.#adc) {
      const converted = this.#read();
      const health = this.#health;
      if (!converted || health.doubts) {
        health.note(NO_CONVERSION, converted ? 0 : NO_CONVERSION);
        health.report();
        if (this.#resources.closed) return;
      }
    }
    this.#update();
    this.#onSample?.(this);
  }

  #update(): void {
    const ticks = Time.ticks;
    const elapsedMs = (ticks - this.#ticks) >>> 0;
    this.#ticks = ticks;
    let pin = this.#reading;
    if (pin !== pin) return;
    if (pin !== this.#smoothed) {
      if (this.#settings.smoothingMs) pin = this.#smooth(elapsedMs);
      this.#smoothed = pin;
    }
    // Hysteresis for the worst noise would leave a quiet input on the wrong step for good.
    const spread = this.#isHolding ? this.#spread.add(pin) : -1;
    if (spread >= 0) this.#compare(pin, elapsedMs, 2 * spread * Math.abs(this.#slope));
    else if (!(pin >= this.#calmFrom && pin <= this.#calmTo))
      this.#compare(pin, elapsedMs, Infinity);
  }

  #compare(pin: number, elapsedMs: number, mostHysteresis: number): void {
    const settings = this.#settings;
    const comparators = this.#comparators;
    const peak = this.#peak;
    const alarm = this.#alarm;
    const slope = this.#slope;
    const volts = this.#offset + slope * pin;
    const untruncated = this.#adc ? volts + slope * TRUNCATION_VOLTS : volts;
    const least = slope > 0 ? volts : untruncated;
    const most = slope > 0 ? untruncated : volts;
    const range = pin === Infinity ? "over" : pin === -Infinity ? "under" : "within";

    let changed = comparators.compare(least, most, settings.style === "dot", mostHysteresis);
    if (range !== this.#range) changed = true;
    this.#range = range;
    if (changed) this.#outputs?.follow(comparators.level, settings.outputs);
    if (peak.follow(comparators.deflection, elapsedMs, settings)) changed = true;
    if (settings.alarm !== false) {
      const { active, dark } = alarm;
      const usual = settings.hysteresis === "auto" ? this.#noise : settings.hysteresis;
      alarm.follow(most, settings.alarm, Math.min(usual, mostHysteresis), elapsedMs);
      if (alarm.active !== active || alarm.dark !== dark) changed = true;
    }

    const isHeld = (comparators.isHeld || alarm.isHeld) && settings.hysteresis === "auto";
    if (changed) this.revision++;
    if (isHeld && !this.#isHolding) this.#spread.restart();
    if (isHeld || changed) this.#isHolding = isHeld;
    // The flash and the peak marker move with time alone.
    if (alarm.active || peak.isApart) this.#calmFrom = this.#calmTo = NaN;
    else {
      if (changed || !(pin >= this.#calmFrom)) this.#calmFrom = pin;
      if (changed || !(pin <= this.#calmTo)) this.#calmTo = pin;
    }
  }

  #smooth(elapsedMs: number): number {
    const { smoothingMs, low, high } = this.#settings;
    const gap = this.#smoothed - this.#reading;
    const left = Number.isFinite(gap) ? gap * Math.exp(-elapsedMs / smoothingMs) : 0;
    const settled = Math.abs(left * this.#slope) < Math.abs(high - low) * SETTLED;
    return settled ? this.#reading : this.#reading + left;
  }
}

function checkDetector({ detector }: LM3914Settings, hasAdc: boolean): void {
  if (detector !== "mean" && !hasAdc)
    throw new RangeError(`detector "${detector}" reads an ADC; use "mean" for fed volts`);
}
