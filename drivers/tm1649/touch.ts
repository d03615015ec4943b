import { checkKeys } from "../../common/check";
import type { Health } from "../shared/health";
import type { DigitalClass, DigitalPin } from "../shared/io";
import { clock, Pacer } from "../shared/pacer";
import type { Resources } from "../shared/resources";
import { KeySet, type KeyCallback } from "./key-set";
import { BAD_FRAMES } from "./symptoms";

/** OMS open. */
interface SerialPins {
  io: DigitalClass;
  /** BIN2/CLK */
  clock: number;
  /** BIN3/DATA */
  data: number;
}

/** OMS grounded. */
interface ParallelPins {
  io: DigitalClass;
  /** BIN0 to BIN3. */
  pins: readonly number[];
}

export type TouchPins = SerialPins | ParallelPins;

const TICK_MS = 10;
/** The start bit is known to fail at times, so a frame is read this often without one. */
const POLL_TICKS = 4;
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
export function readFrame(clockPin: DigitalPin, data: DigitalPin, pacer: Pacer): number {
  let frame = 0;
  let last = clock.microseconds;
  for (let bit = 0; bit < 16; bit++) {
    clockPin.write(0);
    pacer.hold(PHASE_MICROS);
    clockPin.write(1);
    frame |= data.read() << bit;
    const now = pacer.hold(PHASE_MICROS);
    if (now - last > LONGEST_BIT_MICROS) return BAD_FRAME;
    last = now;
  }
  return frame;
}

class SerialTouch {
  readonly #clock: DigitalPin;
  readonly #data: DigitalPin;
  readonly #pacer: Pacer;
  readonly #health: Health;
  readonly #keys: KeySet;
  #ticksSinceFrame = 0;
  /** 0 once it has passed. */
  #quietUntil: number;

  constructor(resources: Resources, pins: SerialPins, health: Health, keys: KeySet) {
    checkKeys("touch", pins, ["io", "clock", "data"]);
    // That the clock idles high is inferred.
    this.#clock = resources.output("touch clock", pins.io, pins.clock, 1);
    this.#data = resources.input("touch data", pins.io, pins.data);
    this.#pacer = new Pacer(this.#clock, 1);
    this.#health = health;
    this.#keys = keys;
    // A restart may have cut a frame short.
    this.#quietUntil = clock.microseconds + BACK_OFF_MICROS;
  }

  tick(): void {
    const health = this.#health;
    const isFaulty = health.has(BAD_FRAMES);
    const isRetry = this.#quietUntil !== 0 && !isFaulty;
    if (++this.#ticksSinceFrame < POLL_TICKS && !isRetry && (isFaulty || this.#data.read())) return;
    if (this.#quietUntil && clock.microseconds <= this.#quietUntil) return;
    this.#ticksSinceFrame = 0;

    const keys = keysIn(readFrame(this.#clock, this.#data, this.#pacer));
    this.#quietUntil = keys === BAD_FRAME ? clock.microseconds + BACK_OFF_MICROS : 0;
    health.note(BAD_FRAMES, keys === BAD_FRAME);
    if (keys !== BAD_FRAME) this.#keys.update(keys);
    else if (health.has(BAD_FRAMES)) this.#keys.update(0);
    health.report();
  }
}

class ParallelTouch {
  readonly #inputs: DigitalPin[];
  readonly #keys: KeySet;

  constructor(resources: Resources, { io, pins, ...rest }: ParallelPins, keys: KeySet) {
    checkKeys("touch", rest, ["io", "pins"]);
    if (pins?.length !== 4) throw new RangeError("touch.pins needs four GPIOs: BIN0 to BIN3");
    this.#inputs = pins.map((pin, bin) => resources.input(`BIN${bin}`, io, pin));
    this.#keys = keys;
  }

  /** The four pins are read one by one, so a change can be caught half way. */
  tick(): void {
    const inputs = this.#inputs;
    const code = inputs[3].read()
      ? -1
      : inputs[0].read() | (inputs[1].read() << 1) | (inputs[2].read() << 2);
    const keys = code < 0 ? 0 : 0x80 >> code;
    if (this.#keys.isSteady(keys)) this.#keys.update(keys);
  }
}

export function watchTouch(
  resources: Resources,
  pins: TouchPins,
  health: Health,
  onTouch: KeyCallback,
): void {
  const keys = new KeySet(resources.whileOpen(onTouch));
  const touch =
    "pins" in pins
      ? new ParallelTouch(resources, pins, keys)
      : new SerialTouch(resources, pins, health, keys);
  resources.repeat(() => touch.tick(), TICK_MS);
}
