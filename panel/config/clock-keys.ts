/** The keys of the clock. */
import { choice, group, integer, live, or, text } from "./rule";

/** `config.panel.clock`. */
export interface ClockConfig {
  /** A POSIX rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
  timezone: string;
  /** Whether the hours count to 12 or to 24. */
  hours: 12 | 24;
  /** Whether the colon blinks. */
  blink: boolean;
  /** The order of the date, which takes turns with the time. */
  date: "day-month" | "month-day" | false;
  /** Local times between which the displays are dimmed, as in `22:00-07:00`. */
  night: string | false;
  /** The brightness at night, 0 to 15. */
  nightBrightness: number;
  /** Whether the displays are off at night. */
  nightDark: boolean;
  /** Whether the time has seconds, where they fit. */
  seconds: boolean;
  /** Whether the day of the week takes turns with the time. */
  weekday: boolean;
}

export const CLOCK = group({
  timezone: live(text("UTC0", 64)),
  hours: live(choice(24, 12)),
  blink: live(choice(true, false)),
  date: live(choice(false, "day-month", "month-day")),
  night: live(or(text("", 32), false)),
  nightBrightness: live(integer(0, 15, 0)),
  nightDark: live(choice(false, true)),
  seconds: live(choice(false, true)),
  weekday: live(choice(false, true)),
});
