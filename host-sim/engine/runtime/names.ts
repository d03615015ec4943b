/** What the bundler and the runtime inside a bundle agree on. */
import { NETWORK_MODULES } from "../../network/names";

/** The runtime's name within a bundle, and the prefix of the guards' names. */
export const RUNTIME = "$board$";

/** The function that evaluates a firmware's modules. */
export const LOADER = `${RUNTIME}load`;

export const SIMULATED_MODULES = [
  "embedded:io/analog",
  "embedded:io/digital",
  "embedded:io/digitalbank",
  "embedded:io/i2c",
  "embedded:io/pwm",
  "embedded:io/serial",
  "embedded:io/smbus",
  "embedded:io/spi",
  "instrumentation",
  "mc/config",
  "microseconds",
  "preference",
  "time",
  "timer",
  ...NETWORK_MODULES,
];

/** The runtime has its own of each, which a bundle declares in the place of the engine's. */
export const OWN_GLOBALS = ["Date", "JSON", "Math", "Promise", "trace"] as const;

/** Some engine has each of these, and a board has none. They are renamed, so as not to be found. */
export const ABSENT_GLOBALS = [
  ...["setTimeout", "setInterval", "setImmediate", "clearTimeout", "clearInterval"],
  ...["console", "TextDecoder", "TextEncoder", "structuredClone", "queueMicrotask"],
  ...["performance", "fetch", "URL", "atob", "btoa", "Intl", "WebAssembly"],
];
export const ABSENT_SUFFIX = "_notOnBoard";
