import Time from "time";
import { checkInteger, checkKeys } from "../../common/check";
import { type FaultCallback, Health } from "../shared/health";
import type { DigitalClass } from "../shared/io";
import { Resources } from "../shared/resources";
import { AdcReader, NOISE_MILLIVOLTS, TRUNCATION_VOLTS } from "./adc-reader";
import type { AnalogOptions, MeterRange } from "./adc-reader";
import { Alarm } from "./alarm";
import { Comparators } from "./comparators";
import { GpioLeds } from "./gpio-leds";
import { tidy } from "./ladder";
import { Peak } from "./peak";
import { inputScaling, type Scaling } from "./scaling";
import { DEFAULT_SETTINGS, mergeSettings, type LM3914Settings } from "./settings";

export interface LM3914Options extends Partial<LM3914Settings> {
  /** Without it, readings come from `feed()`. */
  analog?: AnalogOptions;
  /** The class for `outputs`. */
  digital?: { io: DigitalClass };
  sampleMs?: number;
  /** Called after each sample, and never from the constructor or `configure()`. */
  onSample?: (meter: LM3914) => void;
  onFault?: FaultCallback;
}

const NO_CONVERSION = "the ADC does not convert; use an ADC1 pin, since Wi-Fi takes over ADC2";

/** Smoothing only ever approaches its input, so it jumps this last share of the scale. */
const SETTLED = 1e-4;

/** The settings that the comparators' state depends on, in a form that can be compared. */
function scaleOf(settings: LM3914Settings): string {
  const { gain, calibration, low, high, steps, scale, zeroCentre, hysteresis } = settings;
  return [gain, calibration, low, high, steps, scale, zeroCentre, hysteresis].join();
}

/** A dot and bar meter that behaves as an LM3914, on an ESP32's ADC or on volts fed to it. */
export class LM3914 {
  readonly #resources = new Resources("LM3914");
  readonly #adc?: AdcReader;
  readonly #outputs?: GpioLeds;
  readonly #onSample: LM3914Options["onSample"];
  readonly #health: Health;
  #settings = DEFAULT_SETTINGS;
  #scaling!: Scaling;
  #comparators!: Comparators;
  #peak!: Peak;
  #alarm = new Alarm();
  /** How far a reading may stray, in input volts. */
  #noise = 0;
  /** Volts at the pin: the latest, and smoothed. */
  #reading = NaN;
  #smoothed = NaN;
  #range: MeterRange = "under";
  #volts = NaN;
  #ticks = Time.ticks;

  constructor(options: LM3914Options = {}) {
    const { analog, digital, sampleMs = 20, onSample, onFault, ...changes } = options;
    const settings = mergeSettings(changes);
    checkInteger("sampleMs", sampleMs, 1, 3_600_000);
    if (analog) checkKeys("analog", analog, ["io", "pin", "attenuation"]);
    const pins = settings.outputs.map((output) => output.pin);
    if (pins.length && !digital)
      throw new TypeError("LM3914 cannot open its outputs; pass digital: { io: Digital }");
    this.#onSample = onSample;
    this.#health = new Health([NO_CONVERSION], onFault);
    try {
      if (analog) this.#adc = new AdcReader(this.#resources, analog);
      if (digital)
        this.#outputs = this.#resources.keep(new GpioLeds({ digital: { io: digital.io, pins } }));
      if (this.#adc?.read()) this.#take(this.#adc.volts, this.#adc.range);
      this.#apply(settings);
      this.#resources.repeat(() => this.#sample(), sampleMs);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  configure(changes: Partial<LM3914Settings>): void {
    this.#resources.checkOpen();
    const settings = mergeSettings(changes, this.#settings);
    const [before, after] = [this.#settings, settings].map(({ outputs }) =>
      outputs.map((output) => output.pin).join(),
    );
    if (before !== after)
      throw new RangeError("outputs can change steps but not pins; construct a new LM3914");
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
    this.#take(volts, volts === Infinity ? "over" : volts === -Infinity ? "under" : "within");
    this.#update();
    this.#onSample?.(this);
  }

  /** Drives the outputs low, and frees the pins and the timer. */
  close(): void {
    this.#resources.close();
  }

  get settings(): Readonly<LM3914Settings> {
    return this.#settings;
  }

  /** At the input: ±Infinity out of range, and NaN before the first reading. */
  get volts(): number {
    return tidy(this.#volts);
  }

  /** Whether the pin is inside the ADC's window. If not, `level` is at that end of the scale. */
  get range(): MeterRange {
    return this.#range;
  }

  /** How many thresholds the input has reached, from 0 to `steps`, whatever the style. */
  get level(): number {
    return this.#comparators.level;
  }

  get steps(): number {
    return this.#settings.steps;
  }

  get alarming(): boolean {
    return this.#alarm.active;
  }

  /** The bar or dot is the LEDs from `litFrom` up to, and not including, `litTo`. */
  get litFrom(): number {
    return this.#comparators.litFrom;
  }

  get litTo(): number {
    return this.#comparators.litTo;
  }

  /** The LED of the peak marker, or -1 when it does not stand apart from the reading. */
  get peakLed(): number {
    const { deflection } = this.#peak;
    return deflection === this.#comparators.deflection ? -1 : this.#comparators.ledAt(deflection);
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

  #apply(settings: LM3914Settings): void {
    // A change of style or timing must not release a step that hysteresis is holding.
    const rescaled = !this.#comparators || scaleOf(settings) !== scaleOf(this.#settings);
    if (rescaled) {
      this.#scaling = inputScaling(settings);
      this.#noise = this.#adc ? (Math.abs(this.#scaling.slope) * NOISE_MILLIVOLTS) / 1000 : 0;
      this.#comparators = new Comparators(settings, this.#noise);
      this.#peak = new Peak();
    }
    if (settings.alarm !== this.#settings.alarm) this.#alarm = new Alarm();
    this.#settings = settings;
    this.#update();
  }

  #sample(): void {
    const adc = this.#adc;
    if (adc) {
      const converted = adc.read();
      if (converted) this.#take(adc.volts, adc.range);
      this.#health.note(0, !converted);
      this.#health.report();
    }
    if (this.#resources.closed) return;
    // Without a new reading the last one stands, and the alarm and the peak marker keep moving.
    this.#update();
    this.#onSample?.(this);
  }

  #take(volts: number, range: MeterRange): void {
    this.#reading = volts;
    this.#range = range;
  }

  #update(): void {
    const ticks = Time.ticks;
    const elapsedMs = (ticks - this.#ticks) >>> 0;
    this.#ticks = ticks;
    if (Number.isNaN(this.#reading)) return;
    this.#smooth(elapsedMs);

    const settings = this.#settings;
    const comparators = this.#comparators;
    const { slope, offset } = this.#scaling;
    const range = this.#range;
    const pin = range === "within" ? this.#smoothed : range === "over" ? Infinity : -Infinity;
    const volts = (this.#volts = offset + slope * pin);
    const untruncated = this.#adc ? volts + slope * TRUNCATION_VOLTS : volts;
    const most = Math.max(volts, untruncated);
    comparators.compare(Math.min(volts, untruncated), most, settings.style === "dot");
    this.#peak.follow(comparators.deflection, elapsedMs, settings);
    const hysteresis = settings.hysteresis === "auto" ? this.#noise : settings.hysteresis;
    this.#alarm.follow(most, settings.alarm, hysteresis, elapsedMs);

    const outputs = this.#outputs;
    if (!outputs) return;
    for (let index = 0; index < outputs.leds; index++)
      outputs.setLed(index, comparators.level >= settings.outputs[index].step);
    outputs.flush();
  }

  #smooth(elapsedMs: number): void {
    const { smoothingMs, low, high } = this.#settings;
    const gap = this.#smoothed - this.#reading;
    const left = smoothingMs && Number.isFinite(gap) ? gap * Math.exp(-elapsedMs / smoothingMs) : 0;
    const settled = Math.abs(left * this.#scaling.slope) < Math.abs(high - low) * SETTLED;
    this.#smoothed = settled ? this.#reading : this.#reading + left;
  }
}
