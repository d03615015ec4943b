import Time from "time";
import Timer from "timer";
import { twoDigits } from "../clock/night";
import type { Scene } from "./scene";

const SECOND_MS = 1000;
/** How long the end of a countdown flashes and signals, unless it is dismissed. */
const RING_MS = 10_000;

/** As `4:59`, or from an hour up as `1:04:59`. */
export function writeSeconds(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const front = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  return `${front}:${twoDigits(seconds % 60)}`;
}

/** A timer that counts the ticks, so that setting the clock does not move it. */
export class Countdown {
  /** There is one while it runs or rings. */
  scene: Scene | undefined;
  readonly #onChange: (hasEnded: boolean) => void;
  #timer: Timer | undefined;
  #lengthMs = 0;
  #ticks = 0;

  constructor(onChange: (hasEnded: boolean) => void) {
    this.#onChange = onChange;
  }

  get leftMs(): number {
    return Math.max(0, this.#lengthMs - ((Time.ticks - this.#ticks) >>> 0));
  }

  get isRinging(): boolean {
    return this.scene?.blink === true;
  }

  /** 0 stops it. */
  start(ms: number): void {
    Timer.clear(this.#timer);
    this.#timer = this.scene = undefined;
    this.#lengthMs = ms;
    this.#ticks = Time.ticks;
    if (ms) this.count();
  }

  private count(): void {
    const { leftMs } = this;
    const words = writeSeconds(Math.ceil(leftMs / SECOND_MS));
    this.scene = { kind: "timer", words, blink: !leftMs };
    const waitMs = leftMs ? leftMs % SECOND_MS || SECOND_MS : RING_MS;
    this.#timer = Timer.set(() => {
      if (leftMs) this.count();
      else this.start(0);
      this.#onChange(this.isRinging);
    }, waitMs);
  }
}
