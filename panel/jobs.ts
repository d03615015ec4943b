import Time from "time";
import Timer from "timer";

/**
 * Work that would hold up keys and scrolling if it were done at once. A callback may end at each
 * `yield`. A job that yields a promise stands aside until that has settled.
 */
export type Job<Result = void> = Generator<Promise<unknown> | void, Result, void>;

const LONGEST_TURN_MS = 50;

/**
 * Call at the end of a module, with its generator functions and the classes that have generator
 * methods. The linker freezes every prototype but a generator's, and warns of those.
 */
export function freezeJobs(...owners: { prototype: object }[]): void {
  for (const { prototype } of owners)
    for (const { value } of Object.values(
      Object.getOwnPropertyDescriptors(Object.freeze(prototype)),
    ))
      if (typeof value === "function") Object.freeze(value.prototype);
}

/** Does a whole job now, for start-up, when nothing else is waiting. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
  }
}

/** Does a job that needs no place among the others, a step in each callback. It must yield no promise. */
export function inSteps<Result>(job: Job<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const step = (): void => {
      try {
        const next = job.next();
        if (next.done) resolve(next.value);
        else Timer.set(step, 1);
      } catch (error) {
        reject(error);
      }
    };
    Timer.set(step);
  });
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** Runs jobs in turn, so that none finds another half done. */
export class Jobs {
  /** Asked before each step. */
  mustWait: (() => boolean) | undefined;
  /** To be called before long work that is not a job. */
  beforeWork: (() => void) | undefined;
  /** Called when no job is left. */
  onIdle: (() => void) | undefined;
  readonly #onError: (message: string) => void;
  readonly #queue: Job[] = [];
  #timer: Timer | undefined;
  /** When the latest turn ended. */
  #ticks = 0;

  /** A job that throws is dropped, and `onError` is told. */
  constructor(onError: (message: string) => void) {
    this.#onError = onError;
  }

  add(job: Job): void {
    this.#queue.push(job);
    if (this.#timer) return;
    this.#ticks = Time.ticks;
    this.#timer = Timer.set(() => this.turn(), 0, 1);
  }

  /** A turn lasts half as long as it was kept waiting, so jobs get their share of a busy board. */
  private turn(): void {
    const queue = this.#queue;
    const start = Time.ticks;
    const turnMs = Math.min((start - this.#ticks) >>> 1, LONGEST_TURN_MS);
    while (!this.mustWait?.()) {
      this.step();
      if (!queue.length || (Time.ticks - start) >>> 0 >= turnMs) break;
    }
    this.#ticks = Time.ticks;
    // Counted from now, or the turns that follow a long one would come with no gap.
    if (queue.length) return Timer.schedule(this.#timer!, 1, 1);
    Timer.clear(this.#timer);
    this.#timer = undefined;
    this.onIdle?.();
  }

  private step(): void {
    const job = this.#queue[0];
    try {
      const { done, value } = job.next();
      if (!done && !value) return;
      if (!done) value!.then(() => this.add(job));
    } catch (error) {
      this.#onError(messageOf(error));
    }
    this.#queue.shift();
  }
}
