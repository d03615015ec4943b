/** The name of the error that ends a callback which never returns. */
export const ENDLESS_LOOP = "EndlessLoopError";

/** How long a rejected promise may wait for a handler while some function is still awaiting. */
export const REJECTION_GRACE_MS = 5000;

/** An engine's count of the firmware's own work. */
export interface WorkMeter {
  /** The instructions since the last call. */
  take(): number;
  /** The `file:line` of the first function entered since the last call. */
  takeSource(): string | undefined;
}

/** The Moddable modules that the board provides, by specifier, and XS's `trace`. */
export interface FirmwareHost {
  readonly modules: Readonly<Record<string, unknown>>;
  trace(...text: unknown[]): void;
  /** Milliseconds since 1970, and how far local time is ahead of UTC. */
  readonly calendar: { now(): number; offsetMinutes(): number };
  /** Goes up with each event-loop callback, so that one which never returns can be noticed. */
  readonly callbackCount: number;
  /** Throws `error`, and again when the callback ends, so that the firmware cannot hide it. */
  refuse(error: Error): never;
  /** Lets the work so far take its time. */
  catchUp(): void;
  /** Resets the processor, which unwinds the callback. */
  restart(): void;
  /** Takes the way to ask whether a rejected promise may yet prove to have no handler. */
  watchRejections?(inDoubt: () => boolean): void;
  /** There only if the firmware's own work takes time. */
  useMeter?(meter: WorkMeter): void;
  /** Called by a bundle made for profiling, with the instructions that are not yet taken. */
  onStatement?(place: string, pending: number): void;
}

/** A program for the simulated ESP32, ready to run in some JavaScript engine. */
export interface Firmware {
  /** Evaluates every module afresh, as a reset does, and calls the default export of `main`. */
  boot(host: FirmwareHost): void;
  /** The processor to simulate when there is no `config.panel` to name one. */
  processor?: string;
  /** What would go wrong on a board, though it runs here. */
  warnings?: readonly string[];
  /** Runs a stretch of simulation. An engine uses this to point errors at the user's lines. */
  supervise?(work: () => void): void;
}
