/** Called with a description when trouble starts, and with `undefined` when it is over. */
export type FaultCallback = (problem: string | undefined) => void;

/** A symptom must outweigh good results by this much, so that one glitch is not a fault. */
const PERSISTENCE = 4;

/** Turns a stream of good and bad results into one report at each change. */
export class Health {
  readonly #problems: readonly string[];
  readonly #onFault: FaultCallback | undefined;
  readonly #counts: Uint8Array;
  #active = 0;
  #reported: string | undefined;

  /** `problems` describes each symptom, the most telling first. */
  constructor(problems: readonly string[], onFault: FaultCallback | undefined) {
    this.#problems = problems;
    this.#onFault = onFault;
    this.#counts = new Uint8Array(problems.length);
  }

  get isFaulty(): boolean {
    return this.#active !== 0;
  }

  has(symptom: number): boolean {
    return (this.#active & (1 << symptom)) !== 0;
  }

  note(symptom: number, seen: boolean): void {
    const count = this.#counts[symptom] + (seen ? 1 : -1);
    if (count < 0 || count > PERSISTENCE) return;
    this.#counts[symptom] = count;
    if (count === PERSISTENCE) this.#active |= 1 << symptom;
    else if (count === 0) this.#active &= ~(1 << symptom);
  }

  /** Call when the bus work is done, since the callback may close the driver. */
  report(): void {
    const active = this.#active;
    if (this.isFaulty === (this.#reported !== undefined)) return;
    this.#reported = active ? this.#problems[31 - Math.clz32(active & -active)] : undefined;
    this.#onFault?.(this.#reported);
  }
}
