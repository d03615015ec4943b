import Timer from "timer";
import { busInput, busOutput, HIGH, type BusPin } from "../shared/bus-pin";
import type { Health } from "../shared/health";
import type { DigitalClass } from "../shared/io";
import { clock, Pacer } from "../shared/pacer";
import { checkConnection } from "../shared/peripheral";
import type { Resources } from "../shared/resources";
import type { Buttons } from "./buttons";
import type { KeySet } from "./key-set";
import { BAD_FRAMES } from "./symptoms";

/** The touch pins with OMS open. */
interface SerialPins {
  /** `embedded:io/digital`, or a class like it. */
  io: DigitalClass;
  /** BIN2/CLK */
  clock: number;
  /** BIN3/DATA */
  data: number;
}

/** The touch pins with OMS grounded. */
interface ParallelPins {
  /** `embedded:io/digital`, or a class like it. */
  io: DigitalClass;
  /** BIN0 to BIN3. */
  pins: readonly number[];
}

/** The touch pins, in either of the chip's modes. */
export type TouchPins = SerialPins | ParallelPins;

const TICK_MS = 10;
/** The start bit is known to fail, so frames are read without it too. No touch is this short. */
const IDLE_POLL_TICKS = 9;
/** The same once it has failed, and while a key is down or the chip is in doubt. */
const POLL_TICKS = 4;
/** A frame that shows a change is read again this much later. */
const CONFIRM_MS = 2;
const PHASE_MICROS = 20;
export const BACK_OFF_MICROS = 6000;
/** After a pause of about the back-off the chip starts its frame again; half of that is safe. */
const LONGEST_BIT_MICROS = BACK_OFF_MICROS / 2;
const STOP_BITS = 0b1010;
export const BAD_FRAME = -1;

/** The touched keys in a frame, key 1 in bit 0, or BAD_FRAME. */
export function keysIn(frame: number): number {
  const keys = ~frame & 0xff;
  let count = 0;
  for (let rest = keys; rest; rest &= rest - 1) count++;
  return frame >> 8 === ((STOP_BITS << 4) | count) ? keys : BAD_FRAME;
}

/** The 16 bits of one frame, or BAD_FRAME if the ESP32 paused too long in it. */
export function readFrame(clockPin: BusPin, data: BusPin, pacer: Pacer): number {
  const time = clock;
  const pause = pacer.waitFor(PHASE_MICROS);
  let frame = 0;
  let last = time.microseconds;
  for (let bit = 1, end, now; bit <= 0x8000; bit <<= 1) {
    clockPin.write(0);
    end = time.microseconds + pause;
    if (pause) while (time.microseconds < end);
    clockPin.write(HIGH);
    now = time.microseconds;
    if (data.read()) frame |= bit;
    if (now - last > LONGEST_BIT_MICROS) return BAD_FRAME;
    last = now;
    if (pause) while (time.microseconds - now < pause);
  }
  return frame;
}

/** Reads frames when the start bit shows, and now and then without it. */
export class SerialTouch {
  readonly #clock: BusPin;
  readonly #data: BusPin;
  readonly #pacer: Pacer;
  readonly #health: Health;
  readonly #keys: KeySet;
  readonly #report: () => void;
  readonly #timer: Timer;
  #ticksToFrame = 1;
  #hasMissedStartBit = false;
  /** 0 once it has passed. */
  #quietUntil: number;

  constructor(
    resources: Resources,
    pins: SerialPins,
    health: Health,
    keys: KeySet,
    report: () => void,
  ) {
    checkConnection("touch", pins, ["io", "clock", "data"]);
    // That the clock idles high is inferred.
    this.#clock = busOutput(resources, "touch clock", pins.io, pins.clock, HIGH);
    const data = (this.#data = busInput(resources, "touch data", pins.io, pins.data));
    this.#pacer = new Pacer(this.#clock, HIGH);
    this.#health = health;
    this.#keys = keys;
    this.#report = report;
    keys.doubt();
    // A restart may have cut a frame short.
    this.#quietUntil = clock.microseconds + BACK_OFF_MICROS;
    this.#timer = resources.repeat(() => {
      if (--this.#ticksToFrame <= 0 || (!data.read() && !health.faults)) this.read();
    }, TICK_MS);
  }

  private read(): void {
    if (this.#quietUntil && clock.microseconds <= this.#quietUntil) return;
    const health = this.#health;
    const keys = this.#keys;
    const hasStartBit = !this.#data.read();
    const reading = keysIn(readFrame(this.#clock, this.#data, this.#pacer));
    const isAtRest = keys.isAtRest && !health.doubts;
    this.#quietUntil = 0;
    this.#ticksToFrame = POLL_TICKS;
    if (isAtRest && reading === keys.believed) {
      if (!reading && !this.#hasMissedStartBit) this.#ticksToFrame = IDLE_POLL_TICKS;
      return;
    }
    if (isAtRest && !hasStartBit && reading !== BAD_FRAME) this.#hasMissedStartBit = true;

    if (reading === BAD_FRAME) {
      this.#quietUntil = clock.microseconds + BACK_OFF_MICROS;
      keys.doubt();
    } else if (keys.hear(reading) && reading === 0) keys.trust();
    health.note(BAD_FRAMES, reading === BAD_FRAME ? BAD_FRAMES : 0);
    if (!health.faults && (reading === BAD_FRAME || keys.isPending)) {
      this.#ticksToFrame = 1;
      if (reading !== BAD_FRAME) Timer.schedule(this.#timer, CONFIRM_MS, TICK_MS);
    }
    this.#report();
  }
}

/** The four pins carry no check of their own, so a key counts only if the buttons answer too. */
export function watchParallelTouch(
  resources: Resources,
  options: ParallelPins,
  buttons: Buttons,
  keys: KeySet,
  report: () => void,
): void {
  checkConnection("touch", options, ["io", "pins"]);
  const { io, pins } = options;
  if (pins?.length !== 4) throw new RangeError("touch.pins needs four GPIOs: BIN0 to BIN3");
  const [bin0, bin1, bin2, bin3] = pins.map((pin, bin) =>
    busInput(resources, `BIN${bin}`, io, pin),
  );
  // The pins are read one by one, so a change can be caught half way.
  const timer = resources.repeat(() => {
    const reading = bin3.read()
      ? 0
      : 0x80 >> ((bin0.read() ? 1 : 0) | (bin1.read() ? 2 : 0) | (bin2.read() ? 4 : 0));
    if (reading === keys.believed && !keys.isPending) return;
    if (reading && !buttons.isChipThere()) return keys.doubt();
    keys.hear(reading);
    if (keys.isPending) Timer.schedule(timer, CONFIRM_MS, TICK_MS);
    report();
  }, TICK_MS);
}
