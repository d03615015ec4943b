import { CODE_B, decode } from "../shared/code-b";
import { MAX_BRIGHTNESS } from "../shared/settings";
import {
  AWAKE_MILLIAMPS,
  dutyOf,
  leastKeepableMilliamps,
  segmentMilliampsFor,
  SHUTDOWN_MILLIAMPS,
  type Variant,
} from "./power";
import { AWAKE, DECODE, INTENSITY, SCAN_LIMIT, TEST, UNLIMITED, type Bank } from "./registers";

/** By byte. A plain array is read three times as fast as a typed one. */
const LIT_COUNT: readonly number[] = Object.freeze(
  Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll("0", "").length),
);

/** The lit LEDs in a word of four raw digits. */
export function litIn(word: number): number {
  return (
    LIT_COUNT[word & 0xff] +
    LIT_COUNT[(word >> 8) & 0xff] +
    LIT_COUNT[(word >> 16) & 0xff] +
    LIT_COUNT[(word >> 24) & 0xff]
  );
}

export function countLit(words: Int32Array): number {
  let lit = 0;
  for (let word = words.length - 1; word >= 0; word--) lit += litIn(words[word]);
  return lit;
}

/** Estimates a chain's supply current from its registers, and finds the brightness that a limit allows. */
export class Supply {
  readonly #variant: Variant;
  readonly #segmentMilliamps: number;
  /** The LED current at full duty of the chips that are set to each intensity. */
  readonly #byIntensity: number[] = new Array(MAX_BRIGHTNESS + 1).fill(0);
  /** The range of that list which is in use. */
  #dimmest = 0;
  #brightest = 0;
  /** What no intensity changes: the chips themselves, and display test. */
  #fixed = 0;
  /** Whether the latest tally was of chips at one level, each with eight raw digits. */
  #isPlain = false;

  constructor(variant: Variant, rset: number) {
    this.#variant = variant;
    this.#segmentMilliamps = segmentMilliampsFor({ rset });
  }

  /** Of what the chips hold. */
  milliamps(digits: Bank, controls: Bank): number {
    this.tally(digits.held, controls.held, INTENSITY);
    this.#isPlain = false;
    return this.total(MAX_BRIGHTNESS);
  }

  /** Takes in what is wanted. While the controls stay as they were, a count may be all it needs. */
  review(digits: Bank, controls: Bank, isNewSetup: boolean, page?: { lit: number }): void {
    if (isNewSetup || !this.#isPlain) return this.tally(digits.wanted, controls.wanted, UNLIMITED);
    const lit = page ? page.lit : countLit(digits.wantedWords);
    this.#byIntensity[this.#brightest] = (lit * this.#segmentMilliamps) / 8;
  }

  /**
   * After `review`: the highest intensity that any chip may have, to stay within `limit`. The search
   * starts at `guess`, as the answer seldom moves far.
   */
  ceiling(limit: number, guess: number): number {
    const brightest = this.#brightest;
    const start = guess < brightest ? guess : brightest;
    let ceiling = start;
    while (ceiling > 0 && this.total(ceiling) > limit) ceiling--;
    if (ceiling === start)
      while (ceiling < brightest && this.total(ceiling + 1) <= limit) ceiling++;
    return ceiling < brightest ? ceiling : MAX_BRIGHTNESS;
  }

  /** What dimming cannot go below, with everything lit and `testing` chips in display test. */
  floor(modules: number, testing: number): number {
    const dimmed = leastKeepableMilliamps(modules - testing, this.#segmentMilliamps);
    return dimmed + Math.ceil(testing * this.testMilliamps());
  }

  private testMilliamps(): number {
    return AWAKE_MILLIAMPS + 8 * this.#segmentMilliamps * dutyOf(this.#variant, MAX_BRIGHTNESS);
  }

  private tally(digits: Uint8Array, controls: Uint8Array, levelPlace: number): void {
    const byIntensity = this.#byIntensity.fill(0);
    let fixed = 0;
    let dimmest = MAX_BRIGHTNESS;
    let brightest = 0;
    let isPlain = true;
    for (let base = 0, end = digits.length; base < end; base += 8) {
      if (controls[base + TEST] || !controls[base + AWAKE]) {
        fixed += controls[base + TEST] ? this.testMilliamps() : SHUTDOWN_MILLIAMPS;
        isPlain = false;
        continue;
      }
      const scanned = controls[base + SCAN_LIMIT] + 1;
      const decoded = controls[base + DECODE];
      const level = controls[base + levelPlace];
      let lit = 0;
      for (let digit = 0; digit < scanned; digit++) {
        const data = digits[base + digit];
        lit += LIT_COUNT[decoded & (1 << digit) ? decode(CODE_B, data) : data];
      }
      fixed += AWAKE_MILLIAMPS;
      // One digit is on at a time.
      byIntensity[level] += (lit * this.#segmentMilliamps) / scanned;
      if (level < dimmest) dimmest = level;
      if (level > brightest) brightest = level;
      if (decoded || scanned < 8) isPlain = false;
    }
    this.#fixed = fixed;
    this.#dimmest = dimmest;
    this.#brightest = brightest;
    this.#isPlain = isPlain && dimmest === brightest;
  }

  private total(ceiling: number): number {
    let total = this.#fixed;
    for (let level = this.#dimmest; level <= this.#brightest; level++)
      total += this.#byIntensity[level] * dutyOf(this.#variant, level < ceiling ? level : ceiling);
    return total;
  }
}
