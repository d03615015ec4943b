/** The `clock` screen, for a matrix and for digits. */
import type { Canvas } from "../../display/canvas";
import type { SegmentDisplay } from "../../display/segments/segment-display";
import { Zone } from "../../display/zone";
import { layOutText } from "../../fonts/font";
import { narrowFont } from "../../fonts/narrow";
import { standardFont } from "../../fonts/standard";
import type { ClockConfig } from "../config/clock-keys";
import type { Clock, ClockWatcher } from "./clock";
import { twoDigits } from "./night";

/** The date takes the last five seconds of each half minute, and the weekday five before that. */
const TURN_SECONDS = 30;
const DATE_SECONDS = 5;
const ON_THE_SECOND_MS = 50;
const UNKNOWN = -1;
const WEEKDAYS = "SunMonTueWedThuFriSat";
const MOST_SCALE = 8;

/** One display's way to show the clock. */
interface Dial {
  readonly fitsSeconds: boolean;
  /** `choices` are ways to write one thing, the fullest first. */
  show(choices: string[], blink: ":" | false, hasSeconds?: boolean): void;
  stop?(): void;
}

function timeChoices(date: Date, hours: 12 | 24, hasSeconds: boolean): string[] {
  const hour = date.getUTCHours();
  const rest =
    twoDigits(date.getUTCMinutes()) + (hasSeconds ? `:${twoDigits(date.getUTCSeconds())}` : "");
  if (hours === 24) return [`${twoDigits(hour)}:${rest}`];
  const time = `${hour % 12 || 12}:${rest}`;
  return [`${time} ${hour < 12 ? "A" : "P"}`, time];
}

function dateChoices(date: Date, order: ClockConfig["date"]): string[] {
  const parts = [twoDigits(date.getUTCDate()), twoDigits(date.getUTCMonth() + 1)];
  if (order === "month-day") parts.reverse();
  return [parts.join("-"), parts.join(".")];
}

/** Keeps the time on one display. Returns the function that ends that. */
function showFace(clock: Clock, dial: Dial): () => void {
  let shownWith: ClockConfig | undefined;
  /** Tells apart the things that it shows, so that most ticks do nothing. */
  let shown = NaN;
  const watcher: ClockWatcher = (localMs, config) => {
    const seconds = Math.floor(localMs / 1000);
    const turnsLeft = Math.ceil((TURN_SECONDS - (seconds % TURN_SECONDS)) / DATE_SECONDS);
    const isDate = config.date !== false && turnsLeft === 1;
    const isWeekday = config.weekday && turnsLeft === (config.date ? 2 : 1);
    const hasSeconds = config.seconds && dial.fitsSeconds;
    const time = hasSeconds ? seconds : seconds - (seconds % 60);
    const wanted = Number.isNaN(seconds) ? UNKNOWN : isDate ? -2 : isWeekday ? -3 : time;
    if (wanted === shown && config === shownWith) return false;
    // Showing starts the colon's beat, so if that is off the second it is done again on the next.
    shown = localMs % 1000 > ON_THE_SECOND_MS ? NaN : wanted;
    shownWith = config;
    const date = new Date(localMs);
    if (wanted === UNKNOWN) dial.show(["--:--"], false);
    else if (isDate) dial.show(dateChoices(date, config.date), false);
    else if (isWeekday) dial.show([WEEKDAYS.slice(3 * date.getUTCDay()).slice(0, 3)], false);
    else
      dial.show(
        timeChoices(date, config.hours, hasSeconds),
        config.blink && !hasSeconds && ":",
        hasSeconds,
      );
    return true;
  };
  clock.watch(watcher);
  return () => {
    clock.unwatch(watcher);
    dial.stop?.();
  };
}

/** In columns. They are measured as the firmware is built. */
const TIME_WIDTH = layOutText("00:00", standardFont).width;
const FULLEST_WIDTH = layOutText("00:00 A", standardFont).width;
const SECONDS_WIDTH = layOutText("00:00:00", narrowFont).width;
const FULLEST_SECONDS_WIDTH = layOutText("00:00:00 A", narrowFont).width;

/** The time is as large as fits. Too narrow a matrix takes two lines if it is tall, and else scrolls. */
export function matrixFace(clock: Clock, matrix: Canvas): () => void {
  const { width, height } = matrix;
  const zone = new Zone(matrix);
  const isNarrow = width < TIME_WIDTH && height >= 2 * narrowFont.height;
  return showFace(clock, {
    fitsSeconds: width >= SECONDS_WIDTH,
    show(choices, blink, hasSeconds) {
      const across = width / (hasSeconds ? SECONDS_WIDTH : TIME_WIDTH);
      const scale = Math.floor(Math.min(across, height / standardFont.height, MOST_SCALE)) || 1;
      // Judged by the longest, so that AM and PM do not come and go with the hour.
      const takesFullest = scale * (hasSeconds ? FULLEST_SECONDS_WIDTH : FULLEST_WIDTH) <= width;
      const text = choices[takesFullest ? 0 : choices.length - 1];
      const lines = isNarrow && text.length > 3 ? `${text.slice(0, -3)}\n${text.slice(-2)}` : text;
      const font = isNarrow || hasSeconds ? narrowFont : standardFont;
      zone.show(lines, { align: "centre", font, scale, blink });
    },
    stop: () => zone.stop(),
  });
}

/** Whatever the display shows next ends the blinking. */
export function digitsFace(clock: Clock, display: SegmentDisplay): () => void {
  return showFace(clock, {
    fitsSeconds: display.digits >= 6,
    show(choices, blink, hasSeconds) {
      const text = choices[display.digits >= (hasSeconds ? 8 : 6) ? 0 : choices.length - 1];
      display.showText(text, { align: "centre", blink });
    },
  });
}
