import type { FirmwareHost } from "../../esp32/firmware";
import { boardMath, deepFreeze, extend, matchBoard } from "./built-ins";
import { boardDate } from "./date";
import { Jobs, type TimerModule } from "./jobs";
import { watchLoops } from "./loops";
import { createMeter, type Meter } from "./meter";
import type { OWN_GLOBALS } from "./names";
import { BoardPromise } from "./promise";
import { Rom } from "./rom";

/** What the bundler knows of a script. */
interface Build {
  /** Whether its work is counted. */
  counted: boolean;
  /** The source lines that it names by number. */
  places: string[];
}

/** What a bundle yields: something to wait for, or nothing. */
type Wait = { then(resume: () => void): unknown } | undefined;

/** In V8's words. XS throws nothing, and stops. */
const STACK_OVERFLOW = "Maximum call stack size exceeded";

type Class = new (...parts: unknown[]) => object;

function guardClass(real: Class, refuse: () => void): object {
  const standIn: object = new Proxy(real, {
    construct(_, parts, as) {
      refuse();
      return Reflect.construct(real, parts, as === standIn ? real : as);
    },
  });
  return standIn;
}

/** What a bundle's modules see of the board, from one reset to the next. It runs in any engine. */
class Runtime {
  readonly #host: FirmwareHost;
  readonly #rom = new Rom();
  readonly #afterPreload: (() => void)[] = [];
  readonly #jobs: Jobs;
  /** The `setup/` modules that have not yet said that they are done. */
  #settingUp = 0;
  #afterSetup: (() => void) | undefined;
  #preloading = true;

  readonly globals: Record<(typeof OWN_GLOBALS)[number], unknown>;
  readonly meter: Meter;
  readonly allowTurns: () => number;
  readonly writableData = this.#rom.writableData;
  readonly writableField = this.#rom.writableField;

  constructor(host: FirmwareHost, { counted, places }: Build) {
    this.#host = host;
    if (host.useMeter && !counted)
      throw new Error("This bundle counts no work, so it cannot take mips");
    this.meter = createMeter(host, places);
    host.useMeter?.(this.meter);
    // Preloading is done in the linker, and takes none of the board's time.
    const catchUp = (): void => void (this.#preloading || host.catchUp());
    const allowTurns = watchLoops(host);
    this.allowTurns = () => (catchUp(), allowTurns());
    const { calendar } = host;
    const globals = {
      Date: boardDate(
        () => (catchUp(), calendar.now()),
        () => calendar.offsetMinutes(),
      ),
      JSON: extend(JSON, {
        stringify: (...parts: Parameters<JSON["stringify"]>) => {
          this.#rom.checkStringify(parts[0]);
          return JSON.stringify(...parts);
        },
      }),
      Math: boardMath(),
      Promise: BoardPromise,
      trace: (...text: unknown[]) => {
        catchUp();
        host.trace(...text);
      },
    };
    for (const value of Object.values(globals)) this.#rom.exempt(value);
    this.globals = globals;
    const timer = (): TimerModule | undefined =>
      this.#preloading ? undefined : (this.#import("timer", "default") as TimerModule);
    this.#jobs = new Jobs(timer, this.meter, this.allowTurns, (error) => this.caught(error));
    host.watchRejections?.(() => this.#jobs.inDoubt);
  }

  /** Evaluates the modules, pausing wherever they wait. */
  run(modules: Iterator<Wait, void>): void {
    for (let step = modules.next(); !step.done; step = modules.next())
      if (step.value) return void step.value.then(() => this.run(modules));
  }

  /** Gives `assign` an export of one of the host's modules, now and again once preload ends. */
  bind(name: string, key: string, assign: (value: unknown) => void): void {
    if (name === "mc/config") this.#bindConfig(this.#import(name, key), assign);
    else this.#bindHardware(this.#import(name, key), assign, name);
  }

  #bindConfig(value: unknown, assign: (value: unknown) => void): void {
    const config: unknown = deepFreeze(JSON.parse(JSON.stringify(value)));
    if (this.#preloading) this.#afterPreload.push(() => this.#rom.store([config]));
    else this.#rom.store([config]);
    assign(config);
  }

  #bindHardware(value: unknown, assign: (value: unknown) => void, name: string): void {
    if (!this.#preloading || Object(value) !== value) return assign(value);
    this.#rom.exempt(value as object);
    assign(this.#withoutHardware(name, value as object));
    this.#afterPreload.push(() => assign(value));
  }

  /** `values` are the module-level variables of every preloaded module. */
  endPreload(values: unknown[] = []): void {
    this.#jobs.run();
    this.#preloading = false;
    for (const action of this.#afterPreload) action();
    this.#rom.store(values);
    this.meter.start();
  }

  /** Takes the default export of a `setup/` module. */
  setUp(setup: unknown): void {
    if (typeof setup !== "function") return;
    this.#settingUp++;
    setup(() => void (--this.#settingUp || this.#afterSetup?.()));
  }

  /** `main` is not even imported until every `setup/` module is done. */
  awaitSetup(): Wait {
    return this.#settingUp ? { then: (resume) => (this.#afterSetup = resume) } : undefined;
  }

  startMain(main: unknown): void {
    if (typeof main === "function") main();
  }

  /** Sees whatever the firmware catches. On a board a full stack ends the program. */
  caught(error: unknown): void {
    if (error instanceof RangeError && error.message === STACK_OVERFLOW) this.#host.refuse(error);
  }

  restart(): void {
    this.#host.restart();
  }

  #import(name: string, key: string): unknown {
    return (this.#host.modules[name] as Record<string, unknown> | undefined)?.[key];
  }

  /** Preloading happens in the linker, where a Moddable module can be named but not used. */
  #withoutHardware(name: string, real: object): object {
    const refuse = (): void => {
      if (!this.#preloading) return;
      throw new Error(
        `"${name}" is used while a module preloads, when there is no hardware. Use it in a function that main calls`,
      );
    };
    const standIn =
      typeof real === "function"
        ? guardClass(real as Class, refuse)
        : this.#guardMembers(real, refuse);
    this.#rom.exempt(standIn);
    return standIn;
  }

  /** A module may keep this object for good, so once preload ends it adds nothing to a call. */
  #guardMembers(real: object, refuse: () => void): object {
    const standIn = Object.create(real) as object;
    for (const [key, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(real))) {
      if (!get && typeof value !== "function") continue;
      const method = (...parts: unknown[]): unknown => (refuse(), value.apply(real, parts));
      Object.defineProperty(standIn, key, { get: get ? refuse : () => method, configurable: true });
      this.#afterPreload.push(() => Reflect.deleteProperty(standIn, key));
    }
    return standIn;
  }
}

export function createRuntime(host: FirmwareHost, build: Build): Runtime {
  matchBoard();
  return new Runtime(host, build);
}
