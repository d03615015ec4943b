/** The Moddable modules that the board provides, by specifier, and XS's `trace`. */
export interface FirmwareHost {
  readonly modules: Readonly<Record<string, unknown>>;
  trace(...text: unknown[]): void;
}

/** A program for the simulated ESP32, ready to run in some JavaScript engine. */
export interface Firmware {
  /** Evaluates every module afresh, as a reset does, and calls the default export of `main`. */
  boot(host: FirmwareHost): void;
  /**
   * Runs a stretch of simulation. An engine uses this to refuse an endless loop, and to point
   * errors at the user's source lines.
   */
  supervise?(work: () => void): void;
}
