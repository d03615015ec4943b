import { checkInteger, checkKeys } from "../common/check";
import { Canvas } from "./canvas";
import { checkContent, Content, type ZoneContent } from "./content";
import type { Effect } from "./effects/effect";
import { checkSpeed } from "./playback";
import { Showing } from "./showing";
import { type CheckedStyle, checkStyle, STYLE_OPTIONS, type ZoneStyle } from "./zone-style";

/** The zone's rectangle, by default all that lies right of and below (x, y), and its usual style. */
export interface ZoneOptions extends ZoneStyle {
  /** The left edge, in pixels; 0 by default. */
  x?: number;
  /** The top edge; 0 by default. */
  y?: number;
  /** In pixels. */
  width?: number;
  /** In pixels. */
  height?: number;
}

const ZONE_OPTIONS = Object.freeze(["x", "y", "width", "height", ...STYLE_OPTIONS]);

/** A rectangle of a canvas that shows text or pictures, and animates them on a timer of its own. */
export class Zone {
  /** The zone's own pixels. */
  readonly canvas: Canvas;
  /**
   * Whether text is looked up in one callback and drawn in another, a few milliseconds later.
   *
   * @internal
   */
  isUnhurried = false;
  /**
   * Called first in each of the zone's own callbacks, which may be long.
   *
   * @internal
   */
  beforeWork: (() => void) | undefined;
  readonly #surface: Canvas;
  readonly #style: ZoneStyle;
  #speed: number;
  #showing: Showing | undefined;
  /** Content that is still being looked up. */
  #next: Content | undefined;

  /** `canvas` is a `Matrix`, or any other canvas. */
  constructor(canvas: Canvas, options: ZoneOptions = {}) {
    if (!(canvas instanceof Canvas))
      throw new TypeError("Zone needs a Matrix or a Canvas as its first argument");
    checkKeys("Zone", options, ZONE_OPTIONS);
    const {
      x = 0,
      y = 0,
      width = canvas.width - x,
      height = canvas.height - y,
      ...style
    } = options;
    this.canvas = canvas.view(x, y, width, height);
    this.#surface = canvas;
    this.#speed = checkStyle(style).speed;
    this.#style = style;
  }

  /**
   * True from `show()` until the last pass ends, and while anything blinks. Still content with no
   * `onDone` is never busy.
   */
  get busy(): boolean {
    return this.#next !== undefined || (this.#showing?.busy ?? false);
  }

  /** Steps a second. A change takes effect from the next step, and becomes the zone's usual speed. */
  get speed(): number {
    return this.#speed;
  }

  /** Changes the speed, from the next step. */
  set speed(speed: number) {
    this.#speed = this.#style.speed = checkSpeed(speed);
    if (this.#next) this.#next.style.speed = speed;
    this.#showing?.setSpeed(speed);
  }

  /** Replaces what the zone was doing, starting at once. `style` is for this call alone. */
  show(content: ZoneContent, style: ZoneStyle = {}): void {
    const checked = checkStyle({ ...this.#style, ...style });
    checkContent(content);
    this.#checkSteps(checked.entry);
    this.#checkSteps(checked.exit);
    this.#halt();
    this.#speed = checked.speed;
    this.#prepare(content, checked);
  }

  /**
   * Changes the content and keeps its style, its place in a scroll, its passes and its blink. It
   * starts afresh, in the same style, if the old content has ended or only one of the two fits. On
   * a zone that is stopped or new, it is `show(content)`.
   */
  update(content: ZoneContent): void {
    const showing = this.#showing;
    const latest = this.#next ?? showing?.content;
    if (!latest) return this.show(content);
    checkContent(content);
    // A canvas may have been drawn on since.
    const same = content === latest.source && !(content instanceof Canvas);
    if (same && (this.#next || (latest.animation ? showing!.busy : showing!.suits(latest)))) return;
    this.#next?.close();
    this.#prepare(content, latest.style);
  }

  /**
   * Makes the pass that is under way the last, and then calls `onDone`. Returns false, and does
   * nothing, if the content is at rest.
   */
  finish(onDone: () => void): boolean {
    const style = (this.#next ?? this.#showing)?.style;
    if (!style || !(this.#showing?.finish() || this.#next)) return false;
    style.repeat = 1;
    style.onDone = onDone;
    return true;
  }

  /** Freezes the picture, lit if it was blinking, and frees the timers. `onDone` is not called. */
  stop(): void {
    this.#showing?.light();
    this.#halt();
    this.#surface.flush();
  }

  /** Stops, and makes the zone dark. */
  clear(): void {
    this.#halt();
    this.canvas.clear();
    this.#surface.flush();
  }

  #checkSteps(effect: Effect | undefined): void {
    const { width, height } = this.canvas;
    if (effect) checkInteger("an effect's steps", effect.steps(width, height), 1, 1e6);
  }

  #prepare(source: ZoneContent, style: CheckedStyle): void {
    const content = (this.#next = new Content(source, style, this.canvas));
    content.prepare(
      this.isUnhurried,
      () => this.#showing?.offset ?? 0,
      () => {
        this.#next = undefined;
        if (this.#showing?.suits(content)) return this.#showing.replace(content);
        this.#halt();
        this.#showing = new Showing(content, this.canvas, this.#surface, this.beforeWork);
        this.#showing.start();
      },
      this.beforeWork,
    );
  }

  #halt(): void {
    this.#next?.close();
    this.#showing?.halt();
    this.#next = this.#showing = undefined;
  }
}
