import Timer from "timer";
import { checkBoolean, checkKeys } from "../../common/check";
import { Lookup, SHARE } from "../lookup";
import {
  checkAlign,
  checkBlinkMs,
  checkPasses,
  checkSpeed,
  HOUR_MS,
  leftMargin,
} from "../playback";
import type { DigitTarget } from "../targets";
import { type Cells, POINT_BLINKS, SHAPE_BLINKS, startOnColons, TextCells } from "./cells";
import { layOutNumber, POINT } from "./number";
import {
  NUMBER_KEYS,
  TEXT_KEYS,
  type SegmentNumberOptions,
  type SegmentTextOptions,
} from "./options";
import { POINT_BIT, Shapes } from "./shapes";
import { checkIndices, checkWiring, type SegmentOptions, type Wiring } from "./wiring";

/** The passes of one text. */
interface Run {
  /** False for text that stays where it is. */
  moves: boolean;
  stepMs: number;
  restMs: number;
  passesLeft: number;
}

type Blink = SegmentTextOptions["blink"];

const NO_OPTIONS = Object.freeze({});

/** A timer that waits for `Timer.schedule`, so that starting it later allocates nothing. */
function idleTimer(callback: () => void): Timer {
  const timer = Timer.repeat(callback, HOUR_MS);
  Timer.schedule(timer);
  return timer;
}

/** Text and numbers on a row of seven-segment digits, whichever chip drives them. */
export class SegmentDisplay {
  /** How many digits there are. */
  readonly digits: number;
  readonly #target: DigitTarget;
  readonly #wiring: Wiring;
  readonly #shapes: Shapes;
  readonly #numberCodes: Uint8Array;
  readonly #number: { cells: Uint16Array; count: number };
  #checkedOptions: object = NO_OPTIONS;
  #closed = false;

  #shown: Cells;
  /** The position of the first cell; negative once it has scrolled off the left. */
  #start = 0;
  /** The text that is on show, if any, and what is reading the rest of it. */
  #text: TextCells | undefined;
  #lookup: Lookup | undefined;
  /** Text that is still being looked up, before it takes over. */
  #next: Lookup | undefined;
  /** Of the last `showText`, until a number or `clear()`. */
  #textOptions: SegmentTextOptions | undefined;

  readonly #blinkTimer: Timer;
  /** The positions that blink whole. */
  readonly #blinking: Uint8Array;
  /** 0 while nothing blinks. */
  #blinkMs = 0;
  #dark = false;

  readonly #scrollTimer: Timer;
  #run: Run | undefined;

  /** `target` is a driver, or a range of its digits. */
  constructor(target: DigitTarget, options: SegmentOptions = NO_OPTIONS) {
    this.#target = target;
    this.#wiring = checkWiring(target, options);
    this.#shapes = new Shapes(options.shapes);
    this.digits = this.#wiring.addresses.length;
    this.#numberCodes = new Uint8Array(this.digits + 1);
    this.#shown = this.#number = { cells: new Uint16Array(this.digits), count: 0 };
    this.#blinking = new Uint8Array(this.digits);
    this.#blinkTimer = idleTimer(() => {
      this.#dark = !this.#dark;
      this.#draw();
    });
    this.#scrollTimer = idleTimer(() => this.#step());
  }

  /** Shows text, on the left by default. Text that is too long scrolls. */
  showText(text: string, options: SegmentTextOptions = NO_OPTIONS): void {
    this.#checkText(text);
    checkKeys("showText", options, TEXT_KEYS);
    this.#checkLook(options, true);
    checkBoolean("scroll", options.scroll ?? true);
    checkSpeed(options.speed ?? 4);
    checkPasses(options);
    this.#dropText();
    this.#textOptions = { ...options };
    this.#prepare(text);
  }

  /**
   * Changes the words, and keeps the options of the last `showText`, the place in a scroll and the
   * passes. If no text is on show, it is `showText(text)`.
   */
  updateText(text: string): void {
    if (!this.#textOptions) return this.showText(text);
    this.#checkText(text);
    this.#next?.close();
    this.#next = undefined;
    if (text !== this.#text?.text || !this.#suits(this.#text)) this.#prepare(text);
  }

  /**
   * Shows a number, on the right by default. Allocates nothing while it is given the same `options`
   * object, whose values may change.
   */
  showNumber(value: number, options: SegmentNumberOptions = NO_OPTIONS): void {
    if (options !== this.#checkedOptions) {
      checkKeys("showNumber", options, NUMBER_KEYS);
      this.#checkedOptions = options;
    }
    this.#checkLook(options, false);
    const codes = this.#numberCodes;
    const { cells } = this.#number;
    const shapes = this.#shapes.ascii;
    const length = layOutNumber(codes, this.digits, value, options);
    let count = 0;
    for (let index = 0; index < length; index++) {
      const code = codes[index];
      if (code === POINT) cells[count - 1] |= POINT_BIT;
      else cells[count++] = shapes[code] & 0xff;
    }
    this.#takeNumber(count, options);
  }

  /**
   * Makes the pass of a scroll that is under way the last, and then calls `onDone`. Returns false,
   * and does nothing, if no text scrolls.
   */
  finish(onDone: () => void): boolean {
    if (!this.#run?.moves) return false;
    this.#run.passesLeft = this.#textOptions!.repeat = 1;
    this.#textOptions!.onDone = onDone;
    return true;
  }

  /**
   * What each position shows, from the left, with nothing blinking.
   *
   * @internal
   */
  get segments(): number[] {
    const { cells, count } = this.#shown;
    const start = this.#start;
    return Array.from({ length: this.digits }, (_, at) =>
      at - start < count ? cells[at - start] & 0xff : 0,
    );
  }

  /** Lights what is blinking and starts its beat from now, as a clock may on each second. */
  restartBlink(): void {
    this.#checkOpen();
    if (!this.#blinkMs) return;
    Timer.schedule(this.#blinkTimer, this.#blinkMs, this.#blinkMs);
    if (!this.#dark) return;
    this.#dark = false;
    this.#draw();
  }

  /** Makes the digits dark. */
  clear(): void {
    this.#checkOpen();
    this.#takeNumber(0, NO_OPTIONS);
  }

  /** Stops blinking and scrolling. The target stays open, showing what it was. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#dropText();
    Timer.clear(this.#blinkTimer);
    Timer.clear(this.#scrollTimer);
  }

  #checkOpen(): void {
    if (this.#closed) throw new Error("SegmentDisplay is closed; construct a new one");
  }

  #checkText(text: string): void {
    this.#checkOpen();
    if (typeof text !== "string")
      throw new TypeError(`text is ${typeof text}; use a string, or call showNumber`);
  }

  #checkLook({ align, blink, blinkMs }: SegmentTextOptions, isText: boolean): void {
    this.#checkOpen();
    if (align !== undefined) checkAlign(align);
    if (blinkMs !== undefined) checkBlinkMs(blinkMs);
    if (typeof (blink ?? false) === "boolean" || (isText && typeof blink === "string")) return;
    checkIndices("blink", blink as number[], this.digits);
  }

  /** Looks up as much as will show. Unless that is very hard, it shows before this returns. */
  #prepare(text: string): void {
    const { align = "left", blink, scroll = true } = this.#textOptions!;
    const { colons } = this.#wiring;
    const cells = new TextCells(text, this.#shapes, typeof blink === "string" ? blink : "");
    // Text that is clipped on its left has to be counted to its end.
    const wanted = scroll || align === "left" ? this.digits + colons.length : Infinity;
    const enough = (): boolean => cells.count > wanted - (this.#run?.moves ? this.#start : 0);
    const lookup = (this.#next = new Lookup([cells.reader], enough));
    lookup.start(2 * (SHARE + this.digits), () => {
      cells.closeGaps(this.digits, colons);
      const carriesOn = this.#text && this.#suits(cells);
      this.#lookup?.close();
      this.#lookup = lookup;
      this.#next = undefined;
      this.#shown = this.#text = cells;
      if (!carriesOn) this.#startRun(cells);
      if (!this.#run?.moves) this.#start = this.#place(cells);
      else this.#start = carriesOn ? Math.max(this.#start, this.digits - cells.count) : 0;
      this.#draw();
    });
  }

  #scrolls({ count }: Cells): boolean {
    return count > this.digits && (this.#textOptions!.scroll ?? true);
  }

  /** Whether `cells` could take the place of the text, in the pass that is under way. */
  #suits(cells: Cells): boolean {
    return this.#scrolls(cells) === (this.#run?.moves ?? false);
  }

  /** Still text moves as little as will put its colons on the board's, so 9:30 needs no padding. */
  #place({ cells, count }: Cells): number {
    const { colons } = this.#wiring;
    const aligned = leftMargin(this.#textOptions!.align ?? "left", this.digits - count);
    if (!colons.length) return aligned;
    return startOnColons(cells, count, this.digits, colons, aligned) ?? aligned;
  }

  #startRun(cells: Cells): void {
    const { speed = 4, pauseMs = 1000, onDone, repeat, blink, blinkMs } = this.#textOptions!;
    const moves = this.#scrolls(cells);
    this.#endRun();
    this.#setBlink(blink, blinkMs);
    if (!moves && !onDone) return;
    const stepMs = Math.round(1000 / speed);
    const restMs = stepMs + pauseMs;
    this.#run = { moves, stepMs, restMs, passesLeft: repeat ?? (onDone ? 1 : Infinity) };
    Timer.schedule(this.#scrollTimer, restMs, stepMs);
  }

  #takeNumber(count: number, { align = "right", blink, blinkMs }: SegmentNumberOptions): void {
    if (this.#textOptions) this.#dropText();
    this.#number.count = count;
    this.#shown = this.#number;
    this.#start = leftMargin(align, this.digits - count);
    if (blink || this.#blinkMs) this.#setBlink(blink, blinkMs);
    this.#draw();
  }

  #dropText(): void {
    this.#endRun();
    this.#next?.close();
    this.#lookup?.close();
    this.#text = this.#textOptions = this.#next = this.#lookup = undefined;
  }

  /** A blink in progress keeps its beat, or a reading that changes often would never go dark. */
  #setBlink(blink: Blink, ms = 500): void {
    const blinkMs = blink ? ms : 0;
    this.#blinking.fill(blink === true ? 1 : 0);
    if (blink && typeof blink === "object")
      for (let index = 0; index < blink.length; index++) this.#blinking[blink[index]] = 1;
    if (blinkMs === this.#blinkMs) return;
    this.#blinkMs = blinkMs;
    this.#dark = false;
    if (blinkMs) Timer.schedule(this.#blinkTimer, blinkMs, blinkMs);
    else Timer.schedule(this.#blinkTimer);
  }

  #step(): void {
    const run = this.#run!;
    const { reader } = this.#text!;
    // A scroll must not take the last cell that has been looked up for the end.
    while (!reader.done && this.#shown.count <= this.digits - this.#start + 1) reader.read(SHARE);
    const first = run.moves ? 0 : this.#start;
    const last = run.moves ? this.digits - this.#shown.count : first;
    if (this.#start > last) this.#start--;
    else if (--run.passesLeft > 0) this.#start = first;
    else {
      const { onDone } = this.#textOptions!;
      this.#endRun();
      return onDone?.();
    }
    if (this.#start === first || this.#start === last)
      Timer.schedule(this.#scrollTimer, run.restMs, run.stepMs);
    this.#draw();
  }

  #endRun(): void {
    if (this.#run) Timer.schedule(this.#scrollTimer);
    this.#run = undefined;
  }

  #draw(): void {
    const { addresses, lines, upsideDown } = this.#wiring;
    const { cells, count } = this.#shown;
    const { digits } = this;
    const target = this.#target;
    const dark = this.#dark;
    let point = 0;
    for (let position = 0, index = 0 - this.#start; position < digits; position++, index++) {
      let cell = index >= 0 && index < count ? cells[index] : 0;
      if (dark) {
        if (cell & POINT_BLINKS) cell &= ~POINT_BIT;
        if (cell & SHAPE_BLINKS) cell &= POINT_BIT;
        if (this.#blinking[position]) cell = 0;
      }
      if (upsideDown) {
        const own = cell & POINT_BIT;
        cell = (cell ^ own) | point;
        point = own;
      }
      target.setDigit(addresses[position], lines[cell & 0xff]);
    }
    target.flush();
  }
}
