import Timer from "timer";
import type { Closable } from "../shared/io";
import { clock } from "../shared/pacer";
import type { AdcReader, MeterRange } from "./adc-reader";

/** A block of ticks ends with a burst. Its length is random, so that no tone keeps step with it. */
const FEWEST_TICKS = 32;
const TICK_CHOICES = 32;
/** One whole period of the timers, and so of any tone that they alias. */
const BURST_MICROS = 1000;
/** The reading covers this many blocks, about a quarter of a second. */
const BLOCKS = 5;
/** The chance that this many bursts all fall on one side of the mean is 1 in 2,000. */
const BURSTS = 12;

/**
 * Measures how far a signal swings from its bias, as a peak or as RMS. Powers are in codes squared.
 *
 * A reading every millisecond gives the power almost exactly, unless the tone is near a multiple of
 * 500 Hz: timers fire on whole milliseconds, so each reading then finds the same point of the wave.
 * A burst of readings that fills a millisecond is right for just those tones, but is dear, and
 * scatters on low ones. So the ticks give the power, and it is kept within what the bursts found.
 */
export class Detector implements Closable {
  /** At the pin; NaN until there is a reading. */
  volts = NaN;
  /** `over` while the signal is clipped by either edge of the ADC's window. */
  range: MeterRange = "within";
  readonly #adc: AdcReader;
  #isPeak = false;
  #bias = NaN;
  #timer: Timer | undefined;
  #blocksToWait: number;
  /** For each block. The peak of one that clipped is infinite. */
  readonly #sums: number[] = new Array(BLOCKS).fill(0);
  readonly #counts: number[] = new Array(BLOCKS).fill(0);
  readonly #peaks: number[] = new Array(BLOCKS).fill(0);
  readonly #bursts: number[] = new Array(BURSTS).fill(0);
  #totalSum = 0;
  #totalCount = 0;
  #blocks = 0;
  #random = 1;
  /** Of the block being filled. */
  #ticks = 0;
  #failures = 0;
  #isClipped = false;
  #converted = true;

  /** The first few readings may be too low. `isPatient` waits until they cannot be. */
  constructor(adc: AdcReader, isPatient: boolean) {
    this.#adc = adc;
    this.#blocksToWait = isPatient ? BURSTS : 1;
  }

  /** Starts to measure, or carries on. What it has measured so far is multiplied by `scale`. */
  tune(isPeak: boolean, biasVolts: number, scale: number): void {
    this.#isPeak = isPeak;
    this.volts *= scale;
    for (const powers of [this.#sums, this.#peaks, this.#bursts])
      powers.forEach((power, index) => (powers[index] = Math.round(power * scale * scale)));
    this.#totalSum = this.#sums.reduce((total, sum) => total + sum);
    const bias = Math.round(biasVolts / this.#adc.voltsPerCode);
    if (bias !== this.#bias) this.#startBlock(bias);
  }

  /** Returns false if the conversions of the latest block failed. */
  read(): boolean {
    return this.#converted;
  }

  close(): void {
    if (this.#timer) Timer.clear(this.#timer);
  }

  #startBlock(bias: number): void {
    this.close();
    this.#bias = bias;
    this.#failures = 0;
    const { analog, floorCode, topCode } = this.#adc;
    // A thousand calls a second, so it keeps to variables, which are cheaper than fields.
    let ticksLeft = (this.#ticks = FEWEST_TICKS);
    let sum = 0;
    let peak = 0;
    const endBlock = (): void => {
      ticksLeft = this.#endBlock(sum, peak);
      sum = peak = 0;
    };
    const atEdge = (code: number): void => this.#atEdge(code);
    this.#timer = Timer.repeat(() => {
      let value = analog.read() as number;
      if (value > floorCode && value < topCode) {
        value -= bias;
        value *= value;
        sum += value;
        if (value > peak) peak = value;
      } else atEdge(value);
      if (--ticksLeft === 0) endBlock();
    }, 1);
  }

  /** Takes a reading that is not inside the window. With no bias, the floor is silence. */
  #atEdge(code: number | undefined): void {
    const { floorCode } = this.#adc;
    if (code === undefined) this.#failures++;
    else if (code > floorCode || this.#bias > floorCode) this.#isClipped = true;
  }

  /** Takes a block's ticks, and adds a burst to them. Returns the length of the next block. */
  #endBlock(tickSum: number, peak: number): number {
    const { analog, floorCode, topCode } = this.#adc;
    const bias = this.#bias;
    const tickFailures = this.#failures;
    // A Lehmer generator, whose products stay within 32 bits.
    const random = (this.#random = (this.#random * 16_807) % 65_537);
    let sum = 0;
    let count = 0;
    // A random start, or the readings could fall on the same few points of a high tone each time.
    const start = clock.microseconds + ((random >> 5) & 63);
    while (clock.microseconds < start);
    const end = clock.microseconds + BURST_MICROS;
    do {
      const code = analog.read() as number;
      if (code > floorCode && code < topCode) {
        const power = (code - bias) * (code - bias);
        sum += power;
        if (power > peak) peak = power;
      } else this.#atEdge(code);
      count++;
    } while (clock.microseconds < end);

    count -= this.#failures - tickFailures;
    const ticks = this.#ticks - tickFailures;
    this.#converted = count > 0 && ticks > 0;
    if (this.#converted)
      this.#measure(tickSum, ticks, this.#isClipped ? Infinity : peak, sum / count);
    this.#failures = 0;
    this.#isClipped = false;
    return (this.#ticks = FEWEST_TICKS + (random % TICK_CHOICES));
  }

  #measure(sum: number, count: number, peak: number, burst: number): void {
    const bursts = this.#bursts;
    const turn = (this.#blocks = (this.#blocks + 1) % (BLOCKS * BURSTS));
    const block = turn % BLOCKS;
    this.#totalSum += sum - this.#sums[block];
    this.#totalCount += count - this.#counts[block];
    this.#sums[block] = sum;
    this.#counts[block] = count;
    this.#peaks[block] = peak;
    bursts[turn % BURSTS] = burst;
    if (this.#blocksToWait && --this.#blocksToWait) return;

    let power = greatest(this.#peaks);
    this.range = power === Infinity ? "over" : "within";
    if (!this.#isPeak) {
      power = this.#totalSum / this.#totalCount;
      power = Math.max(least(bursts), Math.min(power, greatest(bursts)));
    }
    this.volts = Math.sqrt(power) * this.#adc.voltsPerCode;
  }
}

// A spread would allocate.
const least = (values: number[]): number => Math.min.apply(null, values);
const greatest = (values: number[]): number => Math.max.apply(null, values);
