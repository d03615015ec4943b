import Time from "time";
import type { LM3914 } from "../../drivers/lm3914/lm3914";
import type { State } from "../state/state";
import type { Show } from "./show";

/** Every fifth sample, be it early or late. Any faster and a noisy last digit is a blur. */
const READING_MS = 90;

interface FollowerListener {
  onReading(volts: number): void;
  onAlarm(isActive: boolean): void;
  /** Called between draws, for work that cannot wait until the last. */
  readonly beforeWork?: () => void;
}

/** Passes on what the meter's samples change, to the displays and to a listener. */
export class Follower {
  #revision = -1;
  #volts = NaN;
  #readingTicks = Time.ticks - READING_MS;
  /** The displays want another look, even at the same reading. */
  #isUnsettled = true;
  readonly #show: Show;
  readonly #state: State;
  readonly #listener: FollowerListener;

  constructor(show: Show, state: State, listener: FollowerListener) {
    this.#show = show;
    this.#state = state;
    this.#listener = listener;
  }

  /** Most samples change nothing, and then this must cost next to nothing. */
  onSample(meter: LM3914): void {
    const hasMoved = meter.revision !== this.#revision;
    const isDue =
      (Time.ticks - this.#readingTicks) >>> 0 >= READING_MS &&
      (this.#isUnsettled || meter.volts !== this.#volts || this.#state.screen === "history");
    if (hasMoved || isDue) this.follow(meter, hasMoved, isDue);
  }

  private follow(meter: LM3914, hasMoved: boolean, isDue: boolean): void {
    const { displays, matrix, bars } = this.#show;
    const { beforeWork } = this.#listener;
    this.#revision = meter.revision;
    this.#isUnsettled = true;
    if (isDue) this.#readingTicks = Time.ticks;
    beforeWork?.();
    for (let index = 0, end = displays.length; index < end; index++)
      if (displays[index].follow?.(hasMoved, isDue)) beforeWork?.();
    if (isDue) matrix?.record();
    if (hasMoved && bars.draw()) beforeWork?.();
    if (hasMoved && (meter.alarming || this.#state.isAlarming)) this.followAlarm(meter);
    if (!isDue) return;
    const { volts } = meter;
    this.#isUnsettled = !Object.is(volts, this.#volts);
    if (this.#isUnsettled) this.#listener.onReading((this.#volts = volts));
  }

  private followAlarm({ alarming }: LM3914): void {
    this.#show.switchChips();
    if (alarming !== this.#state.isAlarming) this.#listener.onAlarm(alarming);
  }
}
