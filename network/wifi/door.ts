import Timer from "timer";
import type { Access } from "./access";
import { DIGITS, randomText } from "./random";

const OPEN_MS = 120_000;
const CODE_DIGITS = 6;

/**
 * Lets one new phone in after the board's button is pressed. It must give the code on the display,
 * or anyone on the network who kept asking would get in ahead of it.
 */
export class Door {
  state: Access["door"] = "shut";
  code = "";
  readonly #onChange: () => void;
  #timer: Timer | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  open(hasDisplay: boolean): void {
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.shut(), OPEN_MS);
    this.state = hasDisplay ? "code" : "open";
    this.code = hasDisplay ? randomText(CODE_DIGITS, DIGITS) : "";
    this.#onChange();
  }

  shut(): void {
    Timer.clear(this.#timer);
    this.#timer = undefined;
    this.state = "shut";
    this.#onChange();
  }

  enter(code: string): boolean {
    const mayEnter =
      this.state === "open" || (this.state === "code" && code.replaceAll(" ", "") === this.code);
    if (mayEnter) this.shut();
    return mayEnter;
  }
}
