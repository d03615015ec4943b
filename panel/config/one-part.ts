/** What the calls that open one part have in common. */
import type { Closable } from "../../drivers/shared/io";
import { Resources } from "../../drivers/shared/resources";
import { inspect, listWarnings, type SectionCheck } from "./inspect";
import type { PanelConfig } from "./types";

/** For firmware that opens one part. Throws if the configuration is wrong or lacks that part. */
export function inspectPart<S extends "matrix" | "keypad" | "touch" | "meter">(
  raw: unknown,
  section: S,
  check: SectionCheck,
): PanelConfig & { [name in S]: object } {
  const { config, errors, warnings } = inspect(raw, { [section]: check });
  if (errors.length) throw new Error(`config.panel is not valid: ${errors.join("\n")}`);
  if (!config[section]) throw new Error(`config.panel has no ${section}; add it, with its pins`);
  for (const warning of listWarnings(warnings)) trace(`warning: ${warning}\n`);
  return config as PanelConfig & { [name in S]: object };
}

/**
 * Lets `build` add to an open driver, and `keep` what it takes. Closing the part or its driver frees
 * all of that, and so does an error in `build`.
 */
export function partOn<P extends object>(
  driver: Closable,
  build: (resources: Resources) => P,
): P & Closable {
  const resources = new Resources("the part");
  resources.keep({ close: driver.close.bind(driver) });
  const close = (): void => resources.close();
  Object.defineProperty(driver, "close", { value: close, writable: true, configurable: true });
  try {
    return Object.assign(build(resources), { close });
  } catch (error) {
    close();
    throw error;
  }
}

/** For the getter of a display that the section may not have. */
export function need<T>(display: T | undefined, key: string): T {
  if (display) return display;
  throw new Error(`config.panel has no such display, since ${key} is 0; say how many there are`);
}
