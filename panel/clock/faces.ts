/** The `clock` screen, for a matrix and for digits. */
import type { Canvas } from "../../display/canvas";
import type { SegmentDisplay } from "../../display/segments/segment-display";
import { Zone } from "../../display/zone";
import { type Font, layOutText } from "../../fonts/font";
import { narrowDigits } from "../../fonts/narrow";
import { standardFont } from "../../fonts/standard";
import type { ClockConfig } from "../config/clock-keys";
import type { Clock, ClockWatcher } from "./clock";
import { twoDigits } from "./night";

/** The date takes the last five seconds of each half minute. */
const TURN_SECONDS = 30;
const DATE_SECONDS = 5;
const ON_THE_SECOND_MS = 50;
const UNKNOWN = -1;
const MOST_SCALE = 8;

/** One display's way to show the clock. */
interface Dial {
  /** `choices` are ways to write one thing, the fullest first. */
  show(choices: string[], blink: ":" | false): void;
  stop(): void;
}

function timeChoices(date: Date, hours: 12 | 24): string[] {
  const hour = date.getUTCHours();
  const minutes = twoDigits(date.getUTCMinutes());
  if (hours === 24) return [`${twoDigits(hour)}:${minutes}`];
  const time = `${hour % 12 || 12}:${minutes}`;
  return [`${time} ${hour < 12 ? "A" : "P"}`, time];
}

function dateChoices(date: Date, order: ClockConfig["date"]): string[] {
  const parts = [twoDigits(date.getUTCDate()), twoDigits(date.getUTCMonth() + 1)];
  if (order === "month-day") parts.reverse();
  return [parts.join("-"), parts.join(".")];
}

/** Keeps the time on one display, from `show()` until `hide()`. */
class Face implements ClockWatcher {
  readonly #clock: Clock;
  readonly #dial: Dial;
  #config: ClockConfig | undefined;
  /** Tells apart the things that it shows, so that most ticks do nothing. */
  #shown = NaN;

  constructor(clock: Clock, dial: Dial) {
    this.#clock = clock;
    this.#dial = dial;
  }

  show(): void {
    this.#shown = NaN;
    this.#clock.watch(this);
  }

  hide(): void {
    this.#clock.unwatch(this);
    this.#dial.stop();
  }

  onTick(localMs: number, config: ClockConfig): boolean {
    const seconds = Math.floor(localMs / 1000);
    const isDate = config.date !== false && seconds % TURN_SECONDS >= TURN_SECONDS - DATE_SECONDS;
    const wanted = Number.isNaN(seconds) ? UNKNOWN : 2 * Math.floor(seconds / 60) + Number(isDate);
    if (wanted === this.#shown && config === this.#config) return false;
    // Showing starts the colon's beat, so if that is off the second it is done again on the next.
    this.#shown = localMs % 1000 > ON_THE_SECOND_MS ? NaN : wanted;
    this.#config = config;
    if (wanted === UNKNOWN) this.#dial.show(["--:--"], false);
    else if (isDate) this.#dial.show(dateChoices(new Date(localMs), config.date), false);
    else this.#dial.show(timeChoices(new Date(localMs), config.hours), config.blink && ":");
    return true;
  }
}

/** In columns. They are measured as the firmware is built. */
const TIME_WIDTH = layOutText("00:00", standardFont).width;
const FULLEST_WIDTH = layOutText("00:00 A", standardFont).width;

/** As large as the time fits. Too narrow a matrix takes two lines if it is tall, and else scrolls. */
function fitTo({ width, height }: Canvas): { font: Font; scale: number; isStacked: boolean } {
  const scale = Math.floor(Math.min(width / TIME_WIDTH, height / standardFont.height, MOST_SCALE));
  const isStacked = width < TIME_WIDTH && height >= 2 * narrowDigits.height;
  return { font: isStacked ? narrowDigits : standardFont, scale: scale || 1, isStacked };
}

export function matrixFace(clock: Clock, matrix: Canvas): Face {
  const zone = new Zone(matrix);
  const { font, scale, isStacked } = fitTo(matrix);
  // Judged by the longest, so that AM and PM do not come and go with the hour.
  const takesFullest = scale * FULLEST_WIDTH <= matrix.width;
  return new Face(clock, {
    show(choices, blink) {
      const text = choices[takesFullest ? 0 : choices.length - 1];
      const lines = isStacked ? `${text.slice(0, -3)}\n${text.slice(-2)}` : text;
      zone.show(lines, { align: "centre", font, scale, blink });
    },
    stop: () => zone.stop(),
  });
}

export function digitsFace(clock: Clock, display: SegmentDisplay): Face {
  return new Face(clock, {
    show(choices, blink) {
      const text = choices[display.digits >= 6 ? 0 : choices.length - 1];
      display.showText(text, { align: "centre", blink });
    },
    // Whatever the display shows next ends the blinking.
    stop() {},
  });
}
