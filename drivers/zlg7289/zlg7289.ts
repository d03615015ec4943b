import Timer from "timer";
import { checkChoice, checkInteger, checkKeys, checkNumber } from "../../common/check";
import { busInput, busOutput, HIGH, reportsEdges, type BusPin } from "../shared/bus-pin";
import { encode } from "../shared/code-b";
import { Health, type FaultCallback } from "../shared/health";
import type { DigitalClass } from "../shared/io";
import { clock } from "../shared/pacer";
import {
  checkCallback,
  checkConnection,
  keepTarget,
  type TargetOption,
} from "../shared/peripheral";
import { Refresh } from "../shared/refresh";
import { Resources } from "../shared/resources";
import { checkDisplaySettings, type DisplaySettings } from "../shared/settings";
import { Bus, LATE, type Waits } from "./bus";
import { Command, Timing } from "./commands";
import { KeyReader } from "./key-reader";
import { BLANK, BLINK, Picture, SLOTS } from "./picture";
import { BUS_FAULTS, DATA_STUCK, PROBLEMS, TOO_SLOW } from "./symptoms";

/** What `ZLG7289.configure` takes. The chip has no brightness control. */
export type ZLG7289Settings = DisplaySettings;

/** What the `ZLG7289` constructor takes. */
export interface ZLG7289Options extends ZLG7289Settings, TargetOption {
  /** The chip's pins. `sense` is a second GPIO on DATA, and `share` uses another chip's bus. */
  digital: {
    /** `embedded:io/digital`, or a class like it. */
    io: DigitalClass;
    /** /CS */
    select: number;
    /** /KEY. Without it, keys are polled. */
    key?: number;
  } & (
    | {
        /** CLK */
        clock: number;
        /** DATA */
        data: number;
        /** A second GPIO on DATA, which reading keys needs. */
        sense?: number;
        /** Not for a chip with a bus of its own. */
        share?: undefined;
      }
    | {
        /** Uses that chip's clock, data and sense pins. */
        share: ZLG7289;
      }
  );
  /** How many the display has, from address 0; 8 by default. Fewer are brighter. */
  digits?: number;
  /** 16 by default. */
  crystalMHz?: number;
  /** Keys are codes 0-63. Without this callback they are not read. */
  onKey?: (this: ZLG7289, key: number, down: boolean) => void;
  /** Called when lasting trouble starts, and when it is over. */
  onFault?: FaultCallback<ZLG7289>;
}

/** `left` is towards higher addresses. */
type Direction = "left" | "right";

const DIRECTIONS: readonly Direction[] = Object.freeze(["left", "right"]);
const SETTINGS: readonly string[] = Object.freeze(["on", "test", "refreshMs"]);
// oxfmt-ignore
const OPTIONS: readonly string[] = Object.freeze([
  "digital", "digits", "crystalMHz", "onKey", "onFault", "target", ...SETTINGS,
]);
/** The pause between turns on the bus, in which other callbacks run. */
const SOON_MS = 2;
/** No command starts later than this into a call; the rest follow in later turns. */
const BURST_MICROS = 1000;
/** A faulty bus is tried this seldom, so that it does not hold up other chips. */
const RETRY_MICROS = 100_000;

/** A ZLG7289A or HD7279A: eight digits and 64 keys. */
export class ZLG7289 {
  /** The `target` option. */
  declare target?: unknown;
  /** How many digits the display has. */
  readonly digits: number;
  /** Bit b of digit d is `8 × d + b`. */
  readonly leds: number;
  readonly #resources = new Resources("ZLG7289");
  readonly #picture: Picture;
  readonly #select: BusPin;
  readonly #bus: Bus;
  readonly #waits: Waits;
  readonly #startUpMicros: number;
  readonly #health: Health;
  readonly #keys: KeyReader | undefined;
  readonly #refresh: Refresh;
  /** Runs `#turn`, and only while there is something to do. */
  readonly #timer: Timer;
  #isTurnSoon = true;
  #on = true;
  #test = false;
  /** What the chip holds is unknown, at first and after any transfer that went wrong. */
  #needsReset = true;
  #needsTest = false;
  #hasWork = true;
  #readFailed = false;
  /** The bus is left alone until this time; 0 once it has passed. */
  #quietUntil = 0;

  constructor(options: ZLG7289Options) {
    checkKeys("ZLG7289", options, OPTIONS);
    checkDisplaySettings(options);
    const { digital, digits = 8, crystalMHz = 16, on, test, refreshMs } = options;
    if (!digital) throw new TypeError('ZLG7289 needs its pins: pass "digital"');
    const busKeys = digital.share ? ["share"] : ["clock", "data", "sense"];
    checkConnection("digital", digital, ["io", "select", "key", ...busKeys]);
    this.digits = checkInteger("digits", digits, 1, 8);
    this.leds = 8 * digits;
    this.#picture = new Picture(digits);
    const scale = 16 / checkNumber("crystalMHz", crystalMHz, 1, 16);
    this.#startUpMicros = Timing.StartUp * scale;
    const resources = this.#resources;
    const onKey = checkCallback("onKey", options.onKey);
    const onFault = checkCallback("onFault", options.onFault);
    this.#health = new Health(PROBLEMS, resources.whileOpen(this, onFault));
    keepTarget(this, options.target);

    const { io, select, key } = digital;
    try {
      this.#select = busOutput(resources, "select", io, select, HIGH);
      if (digital.share) digital.share.#resources.checkOpen();
      this.#bus = resources.keep(
        digital.share
          ? digital.share.#bus.share()
          : new Bus(io, digital.clock, digital.data, digital.sense),
      );
      this.#waits = this.#bus.waitsFor(scale);
      // Keys are polled during a fault, when /KEY may be floating and calling without end.
      const onEdge =
        onKey && reportsEdges(io) ? () => this.#health.faults || this.#wake() : undefined;
      const keyPin = key === undefined ? undefined : busInput(resources, "key", io, key, onEdge);
      this.#keys =
        onKey && new KeyReader(keyPin, !!onEdge, this.#health, resources.whileOpen(this, onKey));
      // The chip may have got its power just now.
      this.#rest(this.#startUpMicros);
      this.#refresh = new Refresh(resources, SLOTS + 1, 0.7, (step) => this.#rewrite(step));
      this.#timer = resources.repeat(() => this.#turn(), SOON_MS);
      this.configure({ on, test, refreshMs });
    } catch (error) {
      resources.close();
      throw error;
    }
  }

  /** Takes effect at once, with a `flush()`. */
  configure(settings: ZLG7289Settings): void {
    this.#resources.checkOpen();
    checkKeys("ZLG7289", settings, SETTINGS);
    checkDisplaySettings(settings);
    const { on = this.#on, test = this.#test, refreshMs } = settings;
    if (refreshMs !== undefined) this.#refresh.setPeriod(refreshMs);
    // Only a reset ends the test.
    if (this.#test && !test) this.#needsReset = true;
    this.#needsTest = test;
    this.#test = test;
    this.#on = on;
    this.flush();
  }

  /** Raw: bits 7 to 0 are DP A B C D E F G. */
  setDigit(digit: number, segments: number): void {
    if (this.#picture.hasRaw(digit, segments)) return;
    this.#stage(digit, Command.Raw, checkInteger("segments", segments, 0, 0xff));
  }

  /** Through decode mode 0: codes 0-9, then - E H L P and blank. */
  setCodeB(digit: number, code: number, point = false): void {
    this.#stage(digit, Command.DecodeCodeB, encode(code, point));
  }

  /** Through decode mode 1: codes 0-9, then A b C d E F. */
  setHex(digit: number, code: number, point = false): void {
    this.#stage(digit, Command.DecodeHex, encode(code, point));
  }

  /** One LED. Any but the point takes its digit out of the decoder. */
  setLed(led: number, on: boolean): void {
    this.#picture.stageLed(checkInteger("led", led, 0, this.leds - 1) >> 3, led & 7, on);
  }

  /** The chip itself blinks the digit. */
  setBlink(digit: number, on: boolean): void {
    this.#picture.stageMask(BLINK, checkInteger("digit", digit, 0, this.digits - 1), on);
  }

  /** A hidden digit keeps its segments, and leaves the others more of the scan. */
  setHidden(digit: number, on: boolean): void {
    this.#picture.stageMask(BLANK, checkInteger("digit", digit, 0, this.digits - 1), on);
  }

  /** All dark, at the next `flush()`. */
  clear(): void {
    for (let digit = 0; digit < this.digits; digit++)
      this.#picture.stageDigit(digit, Command.Raw, 0);
  }

  /** Sends what has changed: a few commands now, and any more within some milliseconds. */
  flush(): void {
    this.#resources.checkOpen();
    this.#picture.commit(this.#on);
    this.#drain();
  }

  /** Flushes, then moves the digits; `left` is towards higher addresses. A blank comes in. */
  shift(direction: Direction): void {
    this.#move(direction, false);
  }

  /** As `shift`, but the digit that leaves one end comes in at the other. */
  rotate(direction: Direction): void {
    this.#move(direction, true);
  }

  /** Clears digits, blinking and hiding, and ends the test. */
  reset(): void {
    this.#picture.stageReset();
    this.#needsReset = true;
    this.configure({ test: false });
  }

  /** Frees the pins. The chip keeps showing what it holds. */
  close(): void {
    this.#resources.close();
  }

  #stage(digit: number, command: number, data: number): void {
    this.#picture.stageDigit(checkInteger("digit", digit, 0, this.digits - 1), command, data);
  }

  /** A shift is sent once at most: if it goes wrong, the digits are rewritten instead. */
  #move(direction: Direction, wrap: boolean): void {
    const up = checkChoice("direction", direction, DIRECTIONS) === "left";
    this.flush();
    const isReady = !this.#quietUntil && !this.#needsReset && !this.#test;
    if (!this.#picture.move(up, wrap, isReady)) this.flush();
    else if (wrap) this.#transfer(up ? Command.RotateLeft : Command.RotateRight);
    else this.#transfer(up ? Command.ShiftLeft : Command.ShiftRight);
  }

  #rewrite(step: number): void {
    if (step < SLOTS) this.#picture.rewrite(step);
    else {
      this.#needsTest = this.#test;
      this.#keys?.request();
      this.#wake();
    }
    this.#drain();
  }

  #wake(): void {
    if (this.#isTurnSoon) return;
    this.#isTurnSoon = true;
    Timer.schedule(this.#timer, SOON_MS, SOON_MS);
  }

  /** One key read or one burst of writes, and then the callbacks. */
  #turn(): void {
    const keys = this.#keys;
    this.#isTurnSoon = true;
    if (this.#quietUntil && clock.microseconds >= this.#quietUntil) this.#quietUntil = 0;
    if (!this.#quietUntil) {
      // The picture comes first after a bad read, or reads that keep failing would leave it dark.
      const mustWrite = this.#needsReset || (this.#readFailed && this.#hasWork);
      if (keys?.dueIn() === 0 && !mustWrite) {
        const reply = this.#transfer(Command.ReadKey);
        if (reply >= 0) keys.take(reply);
      } else if (this.#hasWork) this.#drain();
    }
    keys?.report();
    this.#health.report();
    if (!this.#resources.closed) this.#planTurn();
  }

  #planTurn(): void {
    let ms = 0;
    if (this.#quietUntil) ms = Math.ceil((this.#quietUntil - clock.microseconds) / 1000);
    else if (!this.#hasWork) ms = this.#keys ? this.#keys.dueIn() : Infinity;
    if (ms < SOON_MS) ms = SOON_MS;
    // Nothing can be done sooner on a quiet bus, so `#wake` leaves the timer alone then too.
    this.#isTurnSoon = ms === SOON_MS || this.#quietUntil !== 0;
    if (ms === Infinity) Timer.schedule(this.#timer);
    else Timer.schedule(this.#timer, ms, ms);
  }

  #drain(): void {
    let deadline = 0;
    while (!this.#quietUntil) {
      const command = this.#nextCommand();
      if (!command) {
        this.#hasWork = false;
        return;
      }
      deadline ||= clock.microseconds + BURST_MICROS;
      if (this.#transfer(command) < 0) break;
      if (clock.microseconds > deadline && this.#picture.hasQueue) break;
    }
    this.#hasWork = true;
    this.#wake();
  }

  #nextCommand(): number {
    if (this.#needsReset) {
      this.#needsReset = false;
      this.#needsTest = this.#test;
      this.#picture.rewriteAfterReset();
      return Command.Reset;
    }
    if (!this.#test) return this.#picture.take();
    const command = this.#needsTest ? Command.Test : 0;
    this.#needsTest = false;
    return command;
  }

  #transfer(command: number): number {
    const result = this.#bus.transfer(this.#select, command, this.#waits);
    const health = this.#health;
    if (command === Command.Reset) this.#rest(this.#startUpMicros);
    if (command === Command.ReadKey) this.#readFailed = result < 0;
    // With a single GPIO, writes can look fine while every read fails.
    if (result >= 0 && (this.#readFailed || !health.doubts)) return result;
    health.note(BUS_FAULTS, result >= 0 ? 0 : result === LATE ? TOO_SLOW : DATA_STUCK);
    this.#wake();
    if (result >= 0) return result;
    // The chip may have taken it for any command, a shift or the test among them.
    this.#needsReset = this.#hasWork = true;
    if (health.faults & BUS_FAULTS) this.#rest(RETRY_MICROS);
    this.#keys?.takeFailure(result);
    return result;
  }

  #rest(micros: number): void {
    this.#quietUntil = Math.max(this.#quietUntil, clock.microseconds + micros + 1);
  }
}
