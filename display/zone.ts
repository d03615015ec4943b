import Timer from "timer";
import { checkInteger, checkKeys } from "../common/check";
import { Canvas } from "./canvas";
import type { Effect, Frame } from "./effects/effect";
import { scroll } from "./effects/moving";
import { type Alignment, checkSpeed } from "./playback";
import { bitmapStrip, type Strip, TextStrip } from "./strip";
import { checkStyle, STYLE_OPTIONS, type ZoneStyle } from "./zone-style";

/** The zone's rectangle, by default all that lies right of and below (x, y), and its usual style. */
export interface ZoneOptions extends ZoneStyle {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

/** One part of a pass: an entry, the travel of wide content, or an exit. */
interface Act {
  /** Draws and returns true at its last step. */
  play(step: number): boolean;
  readonly pauseMs: number;
}

/** An entry with no effect. */
const CUT: Effect = Object.freeze({ steps: () => 1, draw() {} });

/** A rectangle of a canvas that shows text or a bitmap, and animates it on a timer of its own. */
export class Zone {
  /** The zone's own pixels. */
  readonly canvas: Canvas;
  readonly #surface: Canvas;
  readonly #style: ZoneStyle;
  #strip: Strip | undefined;
  #timer: Timer | undefined;
  #speed = 0;
  #stepMs = 0;
  /** The timer's period. */
  #waitMs = 0;
  #onDone: (() => void) | undefined;

  #acts: Act[] = [];
  #act = 0;
  #step = 0;
  #passesLeft = 0;
  /** The act that later passes begin with. */
  #repeatFrom = 0;

  constructor(canvas: Canvas, options: ZoneOptions = {}) {
    if (!(canvas instanceof Canvas))
      throw new TypeError("Zone needs a Matrix or a Canvas as its first argument");
    checkKeys("Zone", options, ["x", "y", "width", "height", ...STYLE_OPTIONS]);
    const {
      x = 0,
      y = 0,
      width = canvas.width - x,
      height = canvas.height - y,
      ...style
    } = options;
    this.canvas = canvas.view(x, y, width, height);
    this.#surface = canvas;
    this.#setSpeed(checkStyle(style).speed);
    this.#style = style;
  }

  /** True from `show()` until the last pass ends. Still content with no `onDone` is never busy. */
  get busy(): boolean {
    return this.#timer !== undefined;
  }

  /** Steps a second. A change takes effect from the next step, and becomes the zone's usual speed. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#style.speed = checkSpeed(speed);
    this.#setSpeed(speed);
  }

  /** Replaces what the zone was doing, and shows the first frame. `style` is for this call alone. */
  show(content: string | Canvas, style: ZoneStyle = {}): void {
    const { font, align, speed, entry, onDone, ...checked } = checkStyle({
      ...this.#style,
      ...style,
    });
    if (typeof content !== "string" && !(content instanceof Canvas))
      throw new TypeError(`a zone cannot show ${content}; give it a string or a Canvas`);
    const canvas = this.canvas;
    const { width, height } = canvas;
    const rightwards = entry?.slide === 1;
    for (const effect of [entry, checked.exit])
      if (effect) checkInteger("an effect's steps", effect.steps(width, height), 1, 1e6);

    this.#halt();
    const strip = (this.#strip =
      typeof content === "string"
        ? new TextStrip(content, font, rightwards, width)
        : bitmapStrip(content, rightwards));
    const picture = this.#firstPicture(strip, align, rightwards);
    const wide = strip.width > width;
    if (!wide && !entry && !checked.exit && !onDone) {
      canvas.bitmap(picture);
      return this.#surface.flush();
    }

    // Wide content must make room for its entry to play again; with no effects it goes round.
    const exit =
      checked.exit ?? (wide && entry ? scroll(rightwards ? "right" : "left") : undefined);
    const round = wide && !exit;
    const pauseMs = checked.pauseMs ?? (wide ? 0 : 1000);
    this.#acts = [this.#transition(entry ?? CUT, picture, false, pauseMs)];
    if (wide) this.#acts.push(this.#travel(strip, rightwards, round, pauseMs));
    if (exit) this.#acts.push(this.#transition(exit, new Canvas(width, height), true, 0));
    if (wide || entry?.slide || exit?.slide) canvas.prepareToScroll();
    this.#act = this.#step = 0;
    this.#repeatFrom = round ? 1 : 0;
    this.#passesLeft = checked.repeat ?? (wide && !onDone ? Infinity : 1);
    this.#onDone = onDone;
    this.#setSpeed(speed);
    this.#waitMs = this.#stepMs;
    this.#timer = Timer.repeat(() => this.#advance(), this.#waitMs);
    this.#advance();
  }

  /** Freezes the picture and frees the timer. `onDone` is not called. */
  stop(): void {
    this.#halt();
    this.#surface.flush();
  }

  /** Stops, and makes the zone dark. */
  clear(): void {
    this.canvas.clear();
    this.stop();
  }

  #halt(): void {
    this.#strip?.close?.();
    this.#strip = this.#onDone = undefined;
    if (!this.#timer) return;
    Timer.clear(this.#timer);
    this.#timer = undefined;
    this.#acts.length = 0;
    // A fade may have been cut short.
    this.canvas.dim(16);
  }

  #setSpeed(speed: number): void {
    this.#speed = speed;
    this.#stepMs = Math.round(1000 / speed);
  }

  #advance(): void {
    const act = this.#acts[this.#act] ?? this.#nextPass();
    if (!act) return;
    let waitMs = this.#stepMs;
    if (act.play(++this.#step)) {
      this.#act++;
      this.#step = 0;
      if (act.pauseMs > waitMs) waitMs = act.pauseMs;
    }
    if (waitMs !== this.#waitMs) Timer.schedule(this.#timer!, (this.#waitMs = waitMs), waitMs);
    this.#surface.flush();
  }

  /** Returns its first act, or finishes. */
  #nextPass(): Act | undefined {
    if (--this.#passesLeft === 0) {
      const onDone = this.#onDone;
      this.stop();
      onDone?.();
      return undefined;
    }
    this.#act = this.#repeatFrom;
    if (!this.#act) this.canvas.clear();
    return this.#acts[this.#act];
  }

  /** Content that fits, aligned; or as much of the leading end of wide content as fits. */
  #firstPicture(strip: Strip, align: Alignment, rightwards: boolean): Canvas {
    const { width, height } = this.canvas;
    const picture = new Canvas(width, height);
    const shown = Math.min(strip.width, width);
    const left = align === "left" ? 0 : (width - shown) >> (align === "centre" ? 1 : 0);
    const y = (height - strip.height) >> 1;
    for (let position = 0; position < shown; position++)
      strip.draw(position, picture, left + (rightwards ? shown - 1 - position : position), y);
    return picture;
  }

  #transition(effect: Effect, to: Canvas, leaving: boolean, pauseMs: number): Act {
    const canvas = this.canvas;
    const from = new Canvas(canvas.width, canvas.height);
    const steps = effect.steps(canvas.width, canvas.height);
    const frame = { canvas, from, to, leaving, step: 0, steps } satisfies Frame;
    return {
      pauseMs,
      play(step) {
        if (step === 1) from.bitmap(canvas);
        frame.step = step;
        effect.draw(frame);
        if (step < steps) return false;
        canvas.bitmap(to);
        return true;
      },
    };
  }

  /** Scrolls to the end of the strip, or if `round` on through a gap until the start is back. */
  #travel(strip: Strip, rightwards: boolean, round: boolean, pauseMs: number): Act {
    const canvas = this.canvas;
    const width = canvas.width;
    const gap = round ? Math.min(width, 2 * strip.height) : 0;
    const dx = rightwards ? 1 : -1;
    const x = rightwards ? 0 : width - 1;
    const y = (canvas.height - strip.height) >> 1;
    return {
      pauseMs,
      play(step) {
        canvas.shift(dx);
        strip.draw((width + step - 1) % (strip.width + gap), canvas, x, y);
        return step === strip.width + (round ? gap : -width);
      },
    };
  }
}
