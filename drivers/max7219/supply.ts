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
import { AWAKE, DECODE, INTENSITY, SCAN_LIMIT, TEST, UNLIMITED } from "./registers";

const LIT_COUNT = Uint8Array.from(
  { length: 256 },
  (_, byte) => byte.toString(2).replaceAll("0", "").length,
);

/** Estimates a chain's supply current from its registers, and finds the brightness that a limit allows. */
export class Supply {
  readonly #variant: Variant;
  readonly #segmentMilliamps: number;
  /** The LED current at full duty of the chips that are set to each intensity. */
  readonly #byIntensity = new Float64Array(MAX_BRIGHTNESS + 1);
  /** What no intensity changes: the chips themselves, and display test. */
  #fixed = 0;

  constructor(variant: Variant, rset: number) {
    this.#variant = variant;
    this.#segmentMilliamps = segmentMilliampsFor({ rset });
  }

  milliamps(digits: Uint8Array, controls: Uint8Array): number {
    this.#tally(digits, controls, INTENSITY);
    return this.#total(MAX_BRIGHTNESS);
  }

  /** The highest intensity that any chip may have, for the chain to stay within `limit`. */
  ceiling(digits: Uint8Array, controls: Uint8Array, limit: number): number {
    this.#tally(digits, controls, UNLIMITED);
    if (this.#total(MAX_BRIGHTNESS) <= limit) return MAX_BRIGHTNESS;
    let ceiling = 0;
    for (let step = 8; step; step >>= 1) if (this.#total(ceiling + step) <= limit) ceiling += step;
    return ceiling;
  }

  /** What dimming cannot go below, with everything lit and `testing` chips in display test. */
  floor(modules: number, testing: number): number {
    const dimmed = leastKeepableMilliamps(modules - testing, this.#segmentMilliamps);
    return dimmed + Math.ceil(testing * this.#testMilliamps());
  }

  #testMilliamps(): number {
    return AWAKE_MILLIAMPS + 8 * this.#segmentMilliamps * dutyOf(this.#variant, MAX_BRIGHTNESS);
  }

  #tally(digits: Uint8Array, controls: Uint8Array, levelPlace: number): void {
    const byIntensity = this.#byIntensity.fill(0);
    let fixed = 0;
    for (let base = 0; base < digits.length; base += 8) {
      if (controls[base + TEST]) fixed += this.#testMilliamps();
      else if (!controls[base + AWAKE]) fixed += SHUTDOWN_MILLIAMPS;
      else {
        const scanned = controls[base + SCAN_LIMIT] + 1;
        const decoded = controls[base + DECODE];
        let lit = 0;
        for (let digit = 0; digit < scanned; digit++) {
          const data = digits[base + digit];
          lit += LIT_COUNT[decoded & (1 << digit) ? decode(CODE_B, data) : data];
        }
        fixed += AWAKE_MILLIAMPS;
        // One digit is on at a time.
        byIntensity[controls[base + levelPlace]] += (lit * this.#segmentMilliamps) / scanned;
      }
    }
    this.#fixed = fixed;
  }

  #total(ceiling: number): number {
    let total = this.#fixed;
    for (let level = 0; level <= MAX_BRIGHTNESS; level++) {
      const milliamps = this.#byIntensity[level];
      if (milliamps) total += milliamps * dutyOf(this.#variant, Math.min(level, ceiling));
    }
    return total;
  }
}
