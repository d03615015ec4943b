import Time from "time";
import Timer from "timer";
import type { ClockConfig } from "../config/clock-keys";
import { isAtNight, readNight } from "./night";
import { readTime, writeTime } from "./time-text";
import { ZoneRule } from "./zone-rule";

/** Is told the local time on each second, or NaN while that is not known. Returns whether it drew. */
export type ClockWatcher = (localMs: number, config: ClockConfig) => boolean;

/**
 * A board's calendar starts at 1970. One that reads 2024 or later has been set, perhaps by the
 * user's own code from a clock chip.
 */
const EARLIEST_BELIEVED_MS = 1_704_067_200_000;
const SECOND_MS = 1000;
const MINUTE_MS = 60_000;
const DAY_MINUTES = 1440;

/** Keeps local time. It runs no timer unless a face is showing or a night is set. */
export class Clock {
  isNight = false;
  readonly #onNightChange: () => void;
  readonly #watchers: ClockWatcher[] = [];
  #config!: ClockConfig;
  #zone: ZoneRule | undefined;
  #night: number[] | undefined;
  #timer: Timer | undefined;
  /** One face draws in a callback, and the rest follow at once. */
  #nextWatcher = 0;
  #wasSet = false;
  /** `Time.set` takes whole seconds. This is the rest. */
  #correctionMs = 0;

  /** `onNightChange` is not called from `configure`, whose caller reads `isNight` next. */
  constructor(onNightChange: () => void) {
    this.#onNightChange = onNightChange;
  }

  /** Milliseconds since 1970 by the local clock, or NaN while the time is not known. */
  get localMs(): number {
    const utcMs = Date.now() + this.#correctionMs;
    if (!this.#wasSet && utcMs < EARLIEST_BELIEVED_MS) return NaN;
    this.#zone ??= new ZoneRule(this.#config.timezone);
    return utcMs + 1000 * this.#zone.offsetAt(utcMs / 1000);
  }

  configure(config: ClockConfig): void {
    if (config.timezone !== this.#config?.timezone) this.#zone = undefined;
    this.#night = config.night ? readNight(config.night) : undefined;
    this.#config = config;
    // This works a new zone out too, which is too dear to share a callback with drawing the time.
    this.isNight = this.isNightAt(this.localMs);
    this.tickSoon();
  }

  set(utcMs: number): void {
    Time.set(Math.floor(utcMs / 1000));
    this.#correctionMs = utcMs - Date.now();
    this.#wasSet = true;
    this.tickSoon();
  }

  /** The `time` command: sets the clock if it is given a time, and returns the line to print. */
  command(text: string): string {
    if (text) {
      const utcMs = readTime(text);
      if (Number.isNaN(utcMs))
        throw new Error("that is not a date and time with its zone; use time 2026-03-29T00:59:50Z");
      this.set(utcMs);
    }
    const { localMs } = this;
    return Number.isNaN(localMs) ? "time unknown" : `time ${writeTime(localMs)}`;
  }

  watch(watcher: ClockWatcher): void {
    this.#watchers.push(watcher);
    this.tickSoon();
  }

  unwatch(watcher: ClockWatcher): void {
    const index = this.#watchers.indexOf(watcher);
    if (index >= 0) this.#watchers.splice(index, 1);
  }

  private isNightAt(localMs: number): boolean {
    const night = this.#night;
    return night !== undefined && isAtNight(night, Math.floor(localMs / MINUTE_MS) % DAY_MINUTES);
  }

  /** Drawing is dear, so it gets a callback of its own. */
  private tickSoon(): void {
    this.#nextWatcher = 0;
    if (this.#timer) Timer.schedule(this.#timer, 0, SECOND_MS);
    else if (this.#watchers.length || this.#night)
      this.#timer = Timer.set(() => this.tick(), 0, SECOND_MS);
  }

  private tick(): void {
    const watchers = this.#watchers;
    if (!watchers.length && !this.#night) {
      Timer.clear(this.#timer);
      this.#timer = undefined;
      return;
    }
    const { localMs } = this;
    // Each wait is measured afresh, so that the colon keeps step with the true second.
    const period = watchers.length ? SECOND_MS : MINUTE_MS;
    const waitMs = Math.ceil(period - (localMs % period || 0));
    Timer.schedule(this.#timer!, waitMs, waitMs);
    while (this.#nextWatcher < watchers.length) {
      const drew = watchers[this.#nextWatcher++](localMs, this.#config);
      if (drew && this.#nextWatcher < watchers.length) return Timer.schedule(this.#timer!, 1, 1);
    }
    this.#nextWatcher = 0;
    if (this.isNight === this.isNightAt(localMs)) return;
    this.isNight = !this.isNight;
    this.#onNightChange();
  }
}
