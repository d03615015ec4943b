import type { Cpu } from "./cpu";
import { INSTRUCTIONS } from "./instructions";
import { invalidHandle } from "./io/host-object";
import { MS } from "../signals/timeline";

const NEVER = Infinity;

type TimerCallback = (id: object) => void;

interface Entry {
  readonly id: object;
  readonly callback: TimerCallback;
  /** NEVER while unscheduled. */
  due: number;
  /** In milliseconds; 0 for a timer that ends with its next callback. */
  repeat: number;
  firing: boolean;
}

/** The SDK's timers, which count whole ticks of a millisecond. */
export class Timers {
  readonly #cpu: Cpu;
  readonly #entries: Entry[] = [];

  constructor(cpu: Cpu) {
    this.#cpu = cpu;
  }

  get nextDue(): number {
    const entries = this.#entries;
    let next = NEVER;
    for (let index = 0; index < entries.length; index++)
      if (entries[index].due < next) next = entries[index].due;
    return next;
  }

  /** Fires those that are due, oldest first. One that falls due meanwhile waits for the next round. */
  fire(): void {
    const entries = this.#entries;
    const now = this.#cpu.timeline.now;
    for (let index = 0; index < entries.length; index++)
      if (entries[index].due <= now) entries[index].firing = true;
    for (let index = 0; index < entries.length; index++) {
      if (!entries[index].firing) continue;
      this.#fireOne(entries[index]);
      // The callback may have added or cleared timers.
      index = -1;
    }
  }

  clearAll(): void {
    this.#entries.length = 0;
  }

  /** The default export of `timer`. */
  createModule(): object {
    const cpu = this.#cpu;
    const set = (callback: TimerCallback, delay = 0, repeat = 0): object => {
      cpu.call(INSTRUCTIONS.timerSet);
      if (typeof callback !== "function") throw new TypeError("callback: not a function");
      const id = {};
      const due = this.#tickAfter(delay);
      this.#entries.push({ id, callback, due, repeat: repeat | 0, firing: false });
      return id;
    };
    const schedule = (id: object, unschedule: boolean, delay = 0, repeat = 0): void => {
      cpu.call();
      const entry = this.#entries[this.#indexOf(id)];
      if (!entry) throw invalidHandle();
      entry.due = unschedule ? NEVER : this.#tickAfter(delay);
      entry.repeat = unschedule ? -1 : repeat | 0;
      if (unschedule) entry.firing = false;
    };
    return {
      set,
      repeat: (callback: TimerCallback, ms: number) => set(callback, ms, ms),
      schedule(id: object, delay?: number, repeat?: number): void {
        schedule(id, arguments.length === 1, delay, repeat);
      },
      clear: (id: object) => {
        cpu.call(id ? INSTRUCTIONS.timerClear : undefined);
        this.#remove(id);
      },
      delay: (ms: number) => {
        cpu.call();
        cpu.spend(Math.max(0, this.#tickAfter(ms) - cpu.timeline.now));
      },
    };
  }

  #fireOne(entry: Entry): void {
    entry.firing = false;
    entry.due += entry.repeat * MS;
    // A negative interval is always due, and must not stop virtual time.
    if (entry.repeat < 0) this.#cpu.call();
    try {
      this.#cpu.dispatch(entry.callback, entry.id);
    } finally {
      if (entry.repeat === 0) this.#remove(entry.id);
    }
  }

  #tickAfter(ms: number): number {
    const { timeline, startedAt } = this.#cpu;
    return timeline.now - ((timeline.now - startedAt) % MS) + (ms | 0) * MS;
  }

  #indexOf(id: object): number {
    let index = this.#entries.length - 1;
    while (index >= 0 && this.#entries[index].id !== id) index--;
    return index;
  }

  #remove(id: object): void {
    const index = this.#indexOf(id);
    if (index >= 0) this.#entries.splice(index, 1);
  }
}
