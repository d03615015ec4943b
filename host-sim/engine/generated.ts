/** The modules that the simulator writes for a project, by name. */
import { devicePins } from "../project/device-pins";
import type { Project } from "../project/project";
import { RUNTIME, SIMULATED_MODULES } from "./runtime/names";

const PROVIDER = "embedded:provider/builtin";
export const SYSTEM = "system";
/** Defines `device` without `System`. */
export const DEVICE = "simulator:device";

const IO_CLASSES = ["Analog", "Digital", "DigitalBank", "I2C", "PWM", "Serial", "SMBus", "SPI"];

const SYSTEM_SOURCE = `import Timer from "timer";
import "${DEVICE}";
const absent = (name) => () => { throw new Error("System." + name + " is not simulated"); };
globalThis.System = Object.freeze({
  setTimeout: (callback, ms) => Timer.set(callback, ms),
  setInterval: (callback, ms) => Timer.repeat(callback, ms),
  clearTimeout: (id) => Timer.clear(id),
  clearInterval: (id) => Timer.clear(id),
  restart: () => ${RUNTIME}.restart(),
  deepSleep: absent("deepSleep"),
  resolve: absent("resolve"),
});`;

/** Getters give each class as it is after preload, when the hardware is there. */
function providerSource(platform: string): string {
  const { buses, pin, lacks } = devicePins(platform);
  const classes = IO_CLASSES.filter((name) => !lacks.includes(name));
  const getter = (key: string, name: string): string => `get ${key}() { return ${name}; }`;
  const busSources = Object.entries(buses).map(([io, named]) => {
    const options = Object.entries(named).map(
      ([name, pins]) => `${name}: { ${getter("io", io)}, ${JSON.stringify(pins).slice(1)}`,
    );
    return `${io}: { ${options.join()} },`;
  });
  return `${classes.map((name) => `import ${name} from "embedded:io/${name.toLowerCase()}";`).join("")}
export default Object.freeze({ ${busSources.join("")}
  io: { ${classes.map((name) => getter(name, name)).join()} }, pin: ${JSON.stringify(pin)} }, true);`;
}

/** A module whose exports come from the host. */
export function hostSource(name: string, exports: readonly string[]): string {
  const lines = exports.map((key, index) => {
    const [module, quoted] = [name, key].map((text) => JSON.stringify(text));
    return `let value${index}; ${RUNTIME}.bind(${module}, ${quoted}, (to) => { value${index} = to; });
export { value${index} as ${quoted} };`;
  });
  return lines.join("\n");
}

export function generatedModules({ platform, supplied }: Project): Map<string, string> {
  return new Map([
    ...SIMULATED_MODULES.map((name) => [name, hostSource(name, ["default"])] as const),
    [PROVIDER, providerSource(platform)],
    [DEVICE, `import device from "${PROVIDER}"; globalThis.device = device;`],
    [SYSTEM, SYSTEM_SOURCE],
    ...[...supplied].map(([name, exports]) => [name, hostSource(name, exports)] as const),
  ]);
}
