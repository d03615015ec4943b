import { checkChoice, checkInteger, checkKeys, checkNumber } from "../../common/check";
import { CODE_B, decode, encode } from "../shared/code-b";
import { Health, type FaultCallback } from "../shared/health";
import type { DigitalClass, DigitalPin } from "../shared/io";
import { clock } from "../shared/pacer";
import { Refresh } from "../shared/refresh";
import { Resources } from "../shared/resources";
import { checkDisplaySettings, type DisplaySettings } from "../shared/settings";
import { Bus, DAMAGED, LATE } from "./bus";
import { Command, HEX, Timing } from "./commands";
import { KeyReader } from "./key-reader";
import { BLANK, BLINK, Picture, SLOTS } from "./picture";
import { DATA_STUCK, PROBLEMS, TOO_SLOW } from "./symptoms";

export type ZLG7289Settings = DisplaySettings;

export interface ZLG7289Options extends ZLG7289Settings {
  digital: {
    io: DigitalClass;
    select: number;
    /** /KEY. Without it, keys are polled. */
    key?: number;
  } & (
    | { clock: number; data: number; sense?: number; share?: undefined }
    /** Uses that chip's clock, data and sense pins. */
    | { share: ZLG7289 }
  );
  /** 16 by default. */
  crystalMHz?: number;
  /** Keys are codes 0-63. Without this callback they are not read. */
  onKey?: (key: number, down: boolean) => void;
  onFault?: FaultCallback;
}

type Direction = "left" | "right";

const DIRECTIONS: readonly Direction[] = Object.freeze(["left", "right"]);
const SETTINGS: readonly string[] = Object.freeze(["on", "test", "refreshMs"]);
const TICK_MS = 5;
/** No command starts later than this into a call; the rest follow on the next ticks. */
const BURST_MICROS = 1500;
/** A faulty bus is tried this seldom, so that it does not hold up other chips. */
const RETRY_MICROS = 100_000;

/** A ZLG7289A or HD7279A: eight digits and 64 keys. */
export class ZLG7289 {
  readonly digits = 8;
  /** Bit b of digit d is `8 × d + b`. */
  readonly leds = 64;
  readonly #resources = new Resources("ZLG7289");
  readonly #picture = new Picture();
  readonly #select: DigitalPin;
  readonly #bus: Bus;
  readonly #scale: number;
  readonly #health: Health;
  readonly #keys: KeyReader | undefined;
  readonly #refresh: Refresh;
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
    checkKeys("ZLG7289", options, ["digital", "crystalMHz", "onKey", "onFault", ...SETTINGS]);
    const { digital, crystalMHz = 16, onKey, onFault, ...settings } = options;
    if (!digital) throw new TypeError('ZLG7289 needs its pins: pass "digital"');
    const busKeys = digital.share ? ["share"] : ["clock", "data", "sense"];
    checkKeys("digital", digital, ["io", "select", "key", ...busKeys]);
    this.#scale = 16 / checkNumber("crystalMHz", crystalMHz, 1, 16);
    this.#health = new Health(PROBLEMS, this.#resources.whileOpen(onFault));

    const resources = this.#resources;
    const { io, select, key } = digital;
    try {
      this.#select = resources.output("select", io, select, 1);
      if (digital.share) digital.share.#resources.checkOpen();
      this.#bus = resources.keep(
        digital.share
          ? digital.share.#bus.share()
          : new Bus(io, digital.clock, digital.data, digital.sense),
      );
      const keyPin = key === undefined ? undefined : resources.input("key", io, key);
      this.#keys = onKey && new KeyReader(keyPin, this.#health, resources.whileOpen(onKey));
      // The chip may have got its power just now.
      this.#rest(Timing.StartUp * this.#scale);
      this.#refresh = new Refresh(resources, SLOTS + 1, 0.7, (step) => this.#rewrite(step));
      resources.repeat(() => this.#tick(), TICK_MS);
      this.configure(settings);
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
    this.#picture.stage(checkDigit(digit), checkInteger("segments", segments, 0, 0xff));
  }

  /** Through decode mode 0: codes 0-9, then - E H L P and blank. */
  setCodeB(digit: number, code: number, point = false): void {
    this.#stageDecoded(Command.DecodeCodeB, CODE_B, digit, encode(code, point));
  }

  /** Through decode mode 1: codes 0-9, then A b C d E F. */
  setHex(digit: number, code: number, point = false): void {
    this.#stageDecoded(Command.DecodeHex, HEX, digit, encode(code, point));
  }

  setLed(led: number, on: boolean): void {
    this.#picture.stageBit(checkInteger("led", led, 0, 63) >> 3, led & 7, on);
  }

  setBlink(digit: number, on: boolean): void {
    this.#picture.stageBit(BLINK, checkDigit(digit), !on);
  }

  /** A hidden digit keeps its segments, and leaves the others more of the scan. */
  setHidden(digit: number, on: boolean): void {
    this.#picture.stageBit(BLANK, checkDigit(digit), !on);
  }

  clear(): void {
    for (let digit = 0; digit < 8; digit++) this.#picture.stage(digit, 0);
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
    for (let slot = 0; slot < SLOTS; slot++) this.#picture.stage(slot, slot < BLINK ? 0 : 0xff);
    this.#needsReset = true;
    this.configure({ test: false });
  }

  /** Frees the pins. The chip keeps showing what it holds. */
  close(): void {
    this.#resources.close();
  }

  #stageDecoded(command: number, font: readonly number[], digit: number, data: number): void {
    this.#picture.stage(checkDigit(digit), decode(font, data), ((command + digit) << 8) | data);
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
    }
    this.#drain();
  }

  #tick(): void {
    if (this.#quietUntil && clock.microseconds < this.#quietUntil) return;
    this.#quietUntil = 0;
    const keys = this.#keys;
    // The picture comes first after a bad read, or reads that keep failing would leave it dark.
    const mustWrite = this.#needsReset || (this.#readFailed && this.#hasWork);
    if (keys?.isDue() && !mustWrite) keys.take(this.#transfer(Command.ReadKey));
    else if (this.#hasWork) this.#drain();
    keys?.report();
    this.#health.report();
  }

  #drain(): void {
    this.#hasWork = true;
    let deadline = 0;
    while (!this.#quietUntil) {
      const command = this.#nextCommand();
      if (!command) {
        this.#hasWork = false;
        return;
      }
      deadline ||= clock.microseconds + BURST_MICROS;
      if (this.#transfer(command) < 0 || clock.microseconds > deadline) return;
    }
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
    const result = this.#bus.transfer(this.#select, command, this.#scale);
    const health = this.#health;
    if (command === Command.Reset) this.#rest(Timing.StartUp * this.#scale);
    if (command === Command.ReadKey) this.#readFailed = result < 0;
    // With a single GPIO, writes can look fine while every read fails.
    else if (result >= 0 && this.#readFailed) return result;
    health.note(DATA_STUCK, result === DAMAGED);
    health.note(TOO_SLOW, result === LATE);
    if (result >= 0) return result;
    // The chip may have taken it for any command, a shift or the test among them.
    this.#needsReset = this.#hasWork = true;
    if (health.has(DATA_STUCK) || health.has(TOO_SLOW)) {
      this.#rest(RETRY_MICROS);
      this.#keys?.releaseKey();
    }
    return result;
  }

  #rest(micros: number): void {
    this.#quietUntil = Math.max(this.#quietUntil, clock.microseconds + micros + 1);
  }
}

function checkDigit(digit: number): number {
  return checkInteger("digit", digit, 0, 7);
}
