import Time from "time";
import Timer from "timer";

/** Flash wears, so a run of changes is saved once: this long after the last, or after the first. */
const SETTLE_MS = 2000;
const DEADLINE_MS = 10_000;
/** A program may change things all day. It gets this many saves, and then one more in each period. */
const FREE_SAVES = 8;
const RATION_MS = 120_000;

const msSince = (ticks: number): number => (Time.ticks - ticks) >>> 0;

/** Decides when changed settings go to flash. */
export class SaveTimer {
  readonly #onDue: () => void;
  #timer: Timer | undefined;
  /** Of the oldest change that is not saved. */
  #changeTicks = 0;
  /** How long after `#owedTicks` all the free saves are back. */
  #owedMs = 0;
  #owedTicks = 0;

  constructor(onDue: () => void) {
    this.#onDue = onDue;
  }

  start(): void {
    if (!this.#timer) this.#changeTicks = Time.ticks;
    const settleMs = Math.min(SETTLE_MS, DEADLINE_MS - msSince(this.#changeTicks));
    const rationMs = this.owed() - (FREE_SAVES - 1) * RATION_MS;
    this.cancel();
    this.#timer = Timer.set(() => this.fire(), Math.max(settleMs, rationMs, 0));
  }

  cancel(): void {
    Timer.clear(this.#timer);
    this.#timer = undefined;
  }

  private owed(): number {
    return Math.max(0, this.#owedMs - msSince(this.#owedTicks));
  }

  private fire(): void {
    this.#timer = undefined;
    this.#owedMs = this.owed() + RATION_MS;
    this.#owedTicks = Time.ticks;
    this.#onDue();
  }
}
