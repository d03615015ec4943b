import { checkInteger } from "../shared/check";

interface Chain {
  setDigit(digit: number, segments: number): void;
  flush(): void;
}

/** One row of digits over neighbouring chips, `perModule` on each. */
export class DigitRange {
  readonly digits: number;
  readonly #chain: Chain;
  readonly #firstModule: number;
  readonly #perModule: number;

  constructor(chain: Chain, firstModule: number, perModule: number, digits: number) {
    this.digits = digits;
    this.#chain = chain;
    this.#firstModule = firstModule;
    this.#perModule = perModule;
  }

  setDigit(digit: number, segments: number): void {
    checkInteger("digit", digit, 0, this.digits - 1);
    const module = this.#firstModule + Math.floor(digit / this.#perModule);
    this.#chain.setDigit(8 * module + (digit % this.#perModule), segments);
  }

  flush(): void {
    this.#chain.flush();
  }
}
