import { InputError } from "../errors/input-error";
import { MS, US, type Timeline } from "../signals/timeline";
import type { WorkMeter } from "./firmware";
import { INSTRUCTIONS } from "./instructions";
import type { CpuUsage } from "./usage";

const LONGEST_CALLBACK_SECONDS = 5;
const NEVER = Infinity;

const { round } = Math;

/** Unwinds the firmware when the ESP32 resets beneath it. */
export class ResetError extends Error {
  override name = "ResetError";
  override message = "the ESP32 has reset";
}

export interface CpuOptions {
  callCostUs: number;
  mips?: number;
  onCallback: (startUs: number, endUs: number, instructions: number, source?: string) => void;
}

const NO_METER: WorkMeter = { take: () => 0, takeSource: () => undefined };

/** The processor: the time that work takes, stalls, and one callback at a time. */
export class Cpu {
  /** When the ESP32's own clocks last started from zero. */
  startedAt = 0;
  stalledUntil = 0;
  callbackCount = 0;
  meter = NO_METER;
  /** Callbacks that interrupts have asked for. */
  readonly messages: (() => void)[] = [];
  readonly #callCost: number;
  /** In nanoseconds; 0 if instructions take no time. */
  readonly #instructionTime: number;
  readonly #onCallback: CpuOptions["onCallback"];
  #usage = { since: 0, instructions: 0, busy: 0, longest: 0 };
  #longestSource: string | undefined = undefined;
  #sleptAt = 0;
  #deadline = NEVER;
  #refusal: Error | undefined = undefined;
  #reset: (() => void) | undefined = undefined;

  constructor(
    readonly timeline: Timeline,
    { callCostUs, mips, onCallback }: CpuOptions,
  ) {
    this.#callCost = round(callCostUs * US);
    this.#instructionTime = mips ? US / mips : 0;
    this.#onCallback = onCallback;
  }

  get usage(): CpuUsage {
    const { since, instructions, busy, longest } = this.#usage;
    return {
      instructions: round(instructions),
      busyUs: busy / US,
      load: busy && Math.min(1, busy / (this.timeline.now - since)),
      longestCallbackUs: longest / US,
      longestCallbackSource: this.#longestSource,
    };
  }

  resetUsage(): void {
    this.#usage = { since: this.timeline.now, instructions: 0, busy: 0, longest: 0 };
    this.#longestSource = undefined;
  }

  /** Every IO or clock call starts here, and takes effect once its time has gone by. */
  call(instructions: number = INSTRUCTIONS.nativeCall): void {
    if (this.#instructionTime) this.work(instructions);
    else this.spend(this.#callCost);
  }

  /** Lets the firmware's work so far take its time, and `instructions` more. Only with `mips`. */
  work(instructions: number): void {
    if (!this.#instructionTime) return;
    const count = instructions + this.meter.take();
    this.#usage.instructions += count;
    this.spend(round(count * this.#instructionTime));
  }

  /** Counts the time since `start` as spent in a loop that waits for the hardware. */
  countSpinSince(start: number): void {
    if (this.#instructionTime)
      this.#usage.instructions += (this.timeline.now - start) / this.#instructionTime;
  }

  spend(nanoseconds: number): void {
    const timeline = this.timeline;
    if (this.#reset === undefined) timeline.advanceTo(timeline.now + nanoseconds);
    if (this.stalledUntil > timeline.now) this.#sitOutStall();
    if (this.#reset !== undefined) throw new ResetError();
    if (timeline.now > this.#deadline) this.refuse(tooLong());
  }

  /** Ends the run with the first such error, even if the firmware catches it. */
  refuse(error: Error): never {
    throw (this.#refusal ??= error);
  }

  stall(nanoseconds: number): void {
    this.stalledUntil = Math.max(this.stalledUntil, this.timeline.now + nanoseconds);
  }

  /** Calls `reset` now, or as soon as the running callback has been unwound. */
  halt(reset: () => void): void {
    if (this.#deadline === NEVER) reset();
    else this.#reset = reset;
  }

  /** Runs one turn of the event loop. */
  dispatch<T>(callback: (argument: T) => void, argument: T): void {
    const timeline = this.timeline;
    this.#sitOutStall();
    const start = timeline.now;
    const before = this.#usage.instructions;
    this.callbackCount++;
    this.#deadline = start + LONGEST_CALLBACK_SECONDS * 1000 * MS;
    try {
      this.work(INSTRUCTIONS.dispatch + (start > this.#sleptAt ? INSTRUCTIONS.wake : 0));
      callback(argument);
      this.work(0);
      if (this.#refusal) throw this.#refusal;
    } catch (error) {
      if (this.#reset === undefined) throw this.#refusal ?? error;
    } finally {
      const reset = this.#reset;
      this.#deadline = NEVER;
      this.#reset = this.#refusal = undefined;
      reset?.();
    }
    const usage = this.#usage;
    const source = this.meter.takeSource();
    this.#sleptAt = timeline.now;
    usage.busy += timeline.now - start;
    if (timeline.now - start > usage.longest) {
      usage.longest = timeline.now - start;
      this.#longestSource = source;
    }
    this.#onCallback(start / US, timeline.now / US, usage.instructions - before, source);
  }

  #sitOutStall(): void {
    const timeline = this.timeline;
    while (this.stalledUntil > timeline.now) {
      this.#deadline += this.stalledUntil - timeline.now;
      timeline.advanceTo(this.stalledUntil);
    }
  }
}

function tooLong(): InputError {
  return new InputError(
    `The firmware has kept the event loop for over ${LONGEST_CALLBACK_SECONDS} virtual seconds, ` +
      "so it may be in an endless loop. Return from the callback, and use Timer.repeat for work " +
      "that goes on.",
  );
}
