import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Configured } from "../../../cli/build/builder";
import type { FirmwareHost } from "../../../host-sim/esp32/firmware";
import { PACKAGE_ROOT } from "../../../host-sim/project/paths";

export const LIN_FOLDER = join(PACKAGE_ROOT, "tools/check-sdk/lin");

/** The firmware's imports that are C on a board. `Digital` is the SDK's own JavaScript. */
const NATIVE_MODULES = [
  ...["analog", "digitalbank", "serial", "spi"].map((name) => `embedded:io/${name}`),
  ...["instrumentation", "microseconds", "preference", "time", "timer"],
];
const WRAPPED = ["fxAbort", "fxAllocateChunks", "fxAllocateSlots", "gettimeofday"];
const LANGUAGES_OWN = ["length", "name", "prototype"];

/** Own and inherited properties, short of those that every object or function has. */
function membersOf(object: object): PropertyDescriptorMap {
  if (object === Object.prototype || object === Function.prototype) return {};
  const own = Object.getOwnPropertyDescriptors(object);
  return { ...membersOf(Object.getPrototypeOf(object)), ...own };
}

/** Writes modules with the shapes of the simulated ones, whose members are C that calls the bridge. */
class StandIns {
  readonly functions: string[] = [];

  module(name: string, real: object | undefined): string {
    if (!real) return "export {};";
    const members = this.#members(real, name);
    if (typeof real === "function")
      members.push(
        `constructor() ${this.#native(undefined, "new", name)}`,
        ...this.#members(real.prototype),
      );
    return `export default class @ "xs_bridge_destructor" {\n${members.join("\n")}\n}`;
  }

  /** Our own native modules keep their TypeScript, which names each function after its member. */
  ours(name: string, real: object): void {
    for (const key of Object.keys(real))
      this.#native(name, "call", key, `faceplate_${basename(name)}_${key}`);
  }

  /** With a `module`, they are its static members. */
  #members(object: object, module?: string): string[] {
    const members = Object.entries(membersOf(object)).flatMap(([key, { get, set, value }]) => {
      if (key === "constructor" || (typeof object === "function" && LANGUAGES_OWN.includes(key)))
        return [];
      if (typeof value === "function") return [`${key}() ${this.#native(module, "call", key)}`];
      if (!get) return [`${key} = ${JSON.stringify(value)};`];
      const setter = set ? [`set ${key}(value) ${this.#native(module, "set", key)}`] : [];
      return [`get ${key}() ${this.#native(module, "get", key)}`, ...setter];
    });
    return members.map((member) => (module ? `static ${member}` : member));
  }

  #native(
    module: string | undefined,
    action: string,
    key: string,
    name = `xs_stand_in_${this.functions.length}`,
  ): string {
    const call = `bridgeForward(the, ${module ? `"${module}"` : "NULL"}, "${action}", "${key}");`;
    this.functions.push(`void ${name}(xsMachine *the) { ${call} }`);
    return `@ "${name}";`;
  }
}

/**
 * Writes a project that is `firmware` with stand-ins for its IO, in a machine of the size that
 * `creation` gives. Returns its manifest.
 */
export function writeLinProject(
  folder: string,
  firmware: Configured,
  creation: Configured["creation"],
  host: FirmwareHost["modules"],
): string {
  const write = (name: string, content: string | object): string => {
    const path = join(folder, name);
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
    return path;
  };
  const standIns = new StandIns();
  const modules: Record<string, string> = {
    start: join(LIN_FOLDER, "start"),
    "embedded:io/digital": "$(MODDABLE)/modules/io/digital/digital",
  };
  NATIVE_MODULES.forEach((name, index) => {
    const { default: real } = host[name] as { default?: object };
    modules[name] = write(`stand-in-${index}.js`, standIns.module(name, real));
  });
  for (const name of ["faceplate/native/system", "faceplate/native/usb"])
    standIns.ours(name, (host[name] as { default: object }).default);
  const natives = write(
    "natives.c",
    [
      '#include "xs.h"\n#include "bridge.h"',
      `const int heapLimit = ${creation.static};`,
      ...standIns.functions,
    ].join("\n"),
  );

  // The first manifest to claim a module's name wins, and the last to set `creation` does.
  const first = write("manifest-stand-ins.json", {
    modules: { ...modules, "*": [natives, join(LIN_FOLDER, "bridge"), join(LIN_FOLDER, "heap")] },
    preload: Object.keys(modules),
  });
  return write("manifest.json", {
    // One word, because mcconfig escapes spaces.
    build: { LIBRARIES: `-Wl,${WRAPPED.map((name) => `--wrap=${name}`).join(",")}` },
    include: [first, firmware.manifest],
    config: { panel: firmware.config.panel },
    creation: { ...creation, main: "start" },
  });
}
