import Timer from "timer";
import type { Closable, DigitalClass, DigitalPin, Level } from "./io";

/** The pins and timers that one driver owns, so that a single `close()` frees them all. */
export class Resources implements Closable {
  closed = false;
  readonly #owner: string;
  readonly #held: Closable[] = [];
  readonly #timers: Timer[] = [];

  constructor(owner: string) {
    this.#owner = owner;
  }

  /** Opens an IO class. An error gains `what`, since the SDK's own says only "in use". */
  open<T extends Closable>(what: string, io: new (options: never) => object, options: object): T {
    this.checkClass(what, io);
    try {
      return this.keep(new io(options as never) as T);
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new Error(`${this.#owner} cannot open ${what}: ${reason}; check its pin`, { cause });
    }
  }

  checkClass<T>(what: string, io: T): T {
    if (typeof io === "function") return io;
    throw new TypeError(`${this.#owner} cannot open ${what}: pass its ECMA-419 class as "io"`);
  }

  output(name: string, io: DigitalClass, pin: number, level: Level, mode = io?.Output): DigitalPin {
    const options = { pin, mode, initialValue: level };
    const output = this.open<DigitalPin>(`${name} on GPIO ${pin}`, io, options);
    // Older SDKs ignore initialValue.
    output.write(level);
    return output;
  }

  input(name: string, io: DigitalClass, pin: number): DigitalPin {
    return this.open<DigitalPin>(`${name} on GPIO ${pin}`, io, { pin, mode: io?.InputPullUp });
  }

  /** Starts a repeating timer, which `Timer.schedule` may change. */
  repeat(callback: () => void, ms: number): Timer {
    const timer = Timer.repeat(callback, ms);
    this.#timers.push(timer);
    return timer;
  }

  /** A callback may close its driver, and is then not told of what else the same poll found. */
  whileOpen<D, A extends unknown[]>(
    driver: D,
    callback?: (this: D, ...values: A) => void,
  ): (...values: A) => void {
    return (...values) => this.closed || callback?.apply(driver, values);
  }

  keep<T extends Closable>(resource: T): T {
    this.#held.push(resource);
    return resource;
  }

  checkOpen(): void {
    if (this.closed) throw new Error(`${this.#owner} is closed; construct a new one`);
  }

  close(): void {
    this.closed = true;
    while (this.#timers.length) Timer.clear(this.#timers.pop());
    while (this.#held.length) this.#held.pop()!.close();
  }
}
