/** What ECMA-419 asks of every peripheral's options. */
import { checkKeys } from "../../common/check";

/** The option that every ECMA-419 class takes. */
export interface TargetOption {
  /** Anything. It becomes the `target` property, which a callback can reach through `this`. */
  target?: unknown;
}

/** Options of the IO classes. A host's defaults may carry them, as `device.SPI.default` has `in`. */
// oxfmt-ignore
const IO_OPTIONS: readonly string[] = Object.freeze([
  "in", "port", "hz", "mode", "active", "resolution", "format", "target",
]);

/** Checks the options of one connection, which may be spread from the `device` global. */
export function checkConnection(name: string, options: object, used: readonly string[]): void {
  checkKeys(name, options, used, IO_OPTIONS);
}

export function keepTarget(driver: TargetOption, target: unknown): void {
  if (target !== undefined) driver.target = target;
}

/** Returns `callback`, or undefined if there is none. */
export function checkCallback<F>(name: string, callback: F | undefined): F | undefined {
  if (typeof callback === "function") return callback;
  // A released program may pass `false`, as in `wanted && callback`.
  if (callback) throw new TypeError(`${name} is not a function; pass one, or leave it out`);
  return undefined;
}
