import { TraceMap } from "@jridgewell/trace-mapping";
import { InputError } from "../errors/input-error";
import { ENDLESS_LOOP, type Firmware } from "../esp32/firmware";
import { sourceOf } from "./cost/places";
import { ABSENT_SUFFIX } from "./runtime/names";

export interface Bundle {
  /** One JavaScript expression, whose value is `(host: FirmwareHost) => void`. */
  script: string;
  sourceMap: string;
  /** That of the target that it was made for, such as `esp32c3`. */
  processor: string;
  warnings: string[];
}

/** The name that an engine must give the script, so that its frames can be told from others. */
export const SCRIPT_NAME = "faceplate-firmware.js";

const FRAME = new RegExp(`${SCRIPT_NAME.replace(".", "\\.")}:(\\d+)(?::(\\d+))?`, "g");
const ABSENT = new RegExp(`^.*?(\\w+)${ABSENT_SUFFIX}.*`);
/** How V8 and XS say that a global is missing. */
const undefinedGlobal = (names: string): RegExp =>
  new RegExp(`^(?:${names}) is not defined$|^.*get (?:${names}): undefined variable$`);

function sourceLines(stack: string, bundle: Bundle): string[] {
  const map = new TraceMap(bundle.sourceMap);
  const places = [...stack.matchAll(FRAME)].flatMap(
    ([, line, column = "1"]) => sourceOf(map, Number(line), Number(column) - 1) ?? [],
  );
  return places.filter((place, index) => place !== places[index - 1]);
}

/**
 * Restates an uncaught error with a stack of the firmware's source lines and nothing else. An
 * endless loop becomes an InputError. Errors that never passed through the firmware are kept.
 */
function explainError(error: unknown, bundle: Bundle): unknown {
  const { name, message, stack } = Object(error) as Partial<Error>;
  if (typeof stack !== "string" || !stack.includes(SCRIPT_NAME)) return error;
  const places = sourceLines(stack, bundle);
  const frames = places.map((place) => `\n    at ${place}`).join("");
  if (name === ENDLESS_LOOP || error instanceof InputError)
    return new InputError(`${message}${frames}`);

  const explained = new Error(
    String(message)
      .replace(
        ABSENT,
        "$1 is not defined on a board. For timers import Timer, and to log call trace()",
      )
      .replace(
        undefinedGlobal("System"),
        () =>
          "System is not defined. Add $(MODDABLE)/modules/io/manifest.json to the manifest's includes",
      )
      .replace(
        undefinedGlobal("[nN]ative"),
        "this module is written in C, which the simulator cannot run. A test can replace it, with simulate({ modules })",
      ),
  );
  explained.name = String(name);
  // Defined, because on XS `stack` has no setter.
  const value = `${name}: ${explained.message}${frames}`;
  return Object.defineProperty(explained, "stack", { value, writable: true, configurable: true });
}

/** A `Firmware.supervise` for any engine that runs the bundle's script as SCRIPT_NAME. */
export function supervisor(bundle: Bundle): (work: () => void) => void {
  return (work) => {
    try {
      work();
    } catch (error) {
      throw explainError(error, bundle);
    }
  };
}

/** All of a `Firmware` that does not depend on the engine. */
export function describeBundle(bundle: Bundle): Omit<Firmware, "boot"> {
  return { processor: bundle.processor, warnings: bundle.warnings, supervise: supervisor(bundle) };
}
