import Timer from "timer";
import { checkBoolean, checkInteger, checkKeys } from "../../common/check";
import { type Alignment, checkAlign, checkPasses, checkSpeed } from "../playback";
import type { DigitTarget } from "../targets";
import { layOutNumber, POINT } from "./number";
import {
  NUMBER_KEYS,
  TEXT_KEYS,
  type Look,
  type SegmentNumberOptions,
  type SegmentTextOptions,
} from "./options";
import { ASCII_SHAPES, COLON_BIT, layOutCells, POINT_BIT } from "./shapes";
import { checkIndices, checkWiring, type SegmentOptions, type Wiring } from "./wiring";

/** The passes of one text: its first cell moves from position `first` to `last`. */
interface Run {
  first: number;
  last: number;
  stepMs: number;
  restMs: number;
  passesLeft: number;
  onDone: (() => void) | undefined;
}

const NO_OPTIONS = Object.freeze({});
const HOUR_MS = 3_600_000;

/** A timer that waits for `Timer.schedule`, so that starting it later allocates nothing. */
function idleTimer(callback: () => void): Timer {
  const timer = Timer.repeat(callback, HOUR_MS);
  Timer.schedule(timer);
  return timer;
}

/** Text and numbers on a row of seven-segment digits, whichever chip drives them. */
export class SegmentDisplay {
  readonly digits: number;
  readonly #target: DigitTarget;
  readonly #wiring: Wiring;
  readonly #numberCodes: Uint8Array;
  readonly #numberCells: Uint16Array;
  #checkedOptions: object = NO_OPTIONS;
  #closed = false;

  #cells: Uint16Array;
  #count = 0;
  /** The position of the first cell; negative once it has scrolled off the left. */
  #start = 0;

  readonly #blinkTimer: Timer;
  readonly #blinking: Uint8Array;
  /** 0 while nothing blinks. */
  #blinkMs = 0;
  #dark = false;

  readonly #scrollTimer: Timer;
  #run: Run | undefined;

  constructor(target: DigitTarget, options: SegmentOptions = NO_OPTIONS) {
    this.#target = target;
    this.#wiring = checkWiring(target, options);
    this.digits = this.#wiring.addresses.length;
    this.#numberCodes = new Uint8Array(this.digits + 1);
    this.#cells = this.#numberCells = new Uint16Array(this.digits);
    this.#blinking = new Uint8Array(this.digits);
    this.#blinkTimer = idleTimer(() => {
      this.#dark = !this.#dark;
      this.#draw();
    });
    this.#scrollTimer = idleTimer(() => this.#step());
  }

  showText(text: string, options: SegmentTextOptions = NO_OPTIONS): void {
    if (typeof text !== "string")
      throw new TypeError(`text is ${typeof text}; use a string, or call showNumber`);
    checkKeys("showText", options, TEXT_KEYS);
    this.#checkLook(options);
    const { scroll = true, speed = 4, pauseMs = 1000, onDone } = options;
    const passesLeft = options.repeat ?? (onDone ? 1 : Infinity);
    checkBoolean("scroll", scroll);
    const stepMs = Math.round(1000 / checkSpeed(speed));
    checkPasses(options);
    const restMs = stepMs + pauseMs;

    const cells = layOutCells(text);
    const spare = this.digits - cells.length;
    const moves = scroll && spare < 0;
    this.#take(cells, cells.length, options, "left");
    if (moves) this.#start = 0;
    else this.#meetColons();
    if (moves || onDone) {
      const first = this.#start;
      this.#run = { first, last: moves ? spare : first, stepMs, restMs, passesLeft, onDone };
      Timer.schedule(this.#scrollTimer, restMs, stepMs);
    }
    this.#draw();
  }

  /** Allocates nothing while it is given the same `options` object, whose values may change. */
  showNumber(value: number, options: SegmentNumberOptions = NO_OPTIONS): void {
    if (options !== this.#checkedOptions) {
      checkKeys("showNumber", options, NUMBER_KEYS);
      this.#checkedOptions = options;
    }
    this.#checkLook(options);
    const codes = this.#numberCodes;
    const cells = this.#numberCells;
    const length = layOutNumber(codes, this.digits, value, options);
    let count = 0;
    for (let index = 0; index < length; index++) {
      if (codes[index] === POINT) cells[count - 1] |= POINT_BIT;
      else cells[count++] = ASCII_SHAPES[codes[index]];
    }
    this.#take(cells, count, options, "right");
    this.#draw();
  }

  clear(): void {
    this.#checkLook(NO_OPTIONS);
    this.#take(this.#numberCells, 0, NO_OPTIONS, "left");
    this.#draw();
  }

  /** Stops blinking and scrolling. The target stays open, showing what it was. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    Timer.clear(this.#blinkTimer);
    Timer.clear(this.#scrollTimer);
  }

  #checkLook(look: Look): void {
    if (this.#closed) throw new Error("SegmentDisplay is closed; construct a new one");
    checkAlign(look.align);
    if (look.blinkMs !== undefined) checkInteger("blinkMs", look.blinkMs, 1, HOUR_MS);
    const blink = look.blink ?? false;
    if (typeof blink !== "boolean") checkIndices("blink", blink, this.digits);
  }

  #take(cells: Uint16Array, count: number, look: Look, usualAlign: Alignment): void {
    this.#endRun();
    this.#cells = cells;
    this.#count = count;
    const align = look.align ?? usualAlign;
    const spare = this.digits - count;
    this.#start = align === "left" ? 0 : align === "right" ? spare : spare >> 1;
    this.#setBlink(look.blink ?? false, look.blinkMs ?? 500);
  }

  /** A blink in progress keeps its beat, or a reading that changes often would never go dark. */
  #setBlink(blink: boolean | readonly number[], ms: number): void {
    this.#blinking.fill(blink === true ? 1 : 0);
    if (typeof blink !== "boolean")
      for (let index = 0; index < blink.length; index++) this.#blinking[blink[index]] = 1;
    const blinkMs = blink ? ms : 0;
    if (blinkMs === this.#blinkMs) return;
    this.#blinkMs = blinkMs;
    this.#dark = false;
    if (blinkMs) Timer.schedule(this.#blinkTimer, blinkMs, blinkMs);
    else Timer.schedule(this.#blinkTimer);
  }

  /** Moves the text as little as will put its colons on the board's, so that 9:30 needs no padding. */
  #meetColons(): void {
    const { colons } = this.#wiring;
    const aligned = this.#start;
    let nearest = Infinity;
    for (let start = 0; colons.length && start <= this.digits - this.#count; start++) {
      const meets = this.#cells.every(
        (cell, i) => !(cell & COLON_BIT) || colons.includes(start + i),
      );
      if (!meets || Math.abs(start - aligned) >= nearest) continue;
      nearest = Math.abs(start - aligned);
      this.#start = start;
    }
  }

  #step(): void {
    const run = this.#run!;
    if (this.#start > run.last) this.#start--;
    else if (--run.passesLeft > 0) this.#start = run.first;
    else {
      this.#endRun();
      return run.onDone?.();
    }
    if (this.#start === run.first || this.#start === run.last)
      Timer.schedule(this.#scrollTimer, run.restMs, run.stepMs);
    this.#draw();
  }

  #endRun(): void {
    if (this.#run) Timer.schedule(this.#scrollTimer);
    this.#run = undefined;
  }

  #draw(): void {
    const { addresses, lines } = this.#wiring;
    for (let position = 0; position < this.digits; position++) {
      const index = position - this.#start;
      const lit = index >= 0 && index < this.#count && !(this.#dark && this.#blinking[position]);
      this.#target.setDigit(addresses[position], lit ? lines[this.#cells[index] & 0xff] : 0);
    }
    this.#target.flush();
  }
}
