import type { PanelConfig } from "../../panel/config/types";
import { ENDLESS_LOOP, type Firmware, type FirmwareHost } from "./firmware";
import { Calendar } from "./calendar";
import { Cpu, type CpuOptions } from "./cpu";
import { Flash, type FlashContents } from "./flash";
import { AnalogInput, createAnalogClass } from "./io/analog";
import { createDigitalClasses } from "./io/digital";
import { Hardware, type Report } from "./io/hardware";
import { createI2CClasses } from "./io/i2c";
import { I2CPeripherals } from "./io/i2c-peripherals";
import { createPwmClass } from "./io/pwm";
import { createSerialClass } from "./io/serial";
import { createSpiClass } from "./io/spi";
import { LineGatherer } from "./lines";
import { type Cause, System } from "./native/system";
import { Terminal } from "./serial-terminal";
import { createTime } from "./time";
import { MS, type Timeline } from "../signals/timeline";
import { Timers } from "./timers";
import { encodeUtf8 } from "./utf8";
import type { Wire } from "../signals/wire";

/** From a reset to `main`: an assumption, of the order that ESP-IDF's boot log shows. */
export const RESTART_TIME = 300 * MS;
const NEVER = Infinity;

/** As in a release build, which measures nothing. Node's heap would say nothing of a board's. */
const INSTRUMENTATION = { get: () => undefined, map: () => undefined, name: () => undefined };

export interface Esp32Options extends CpuOptions {
  timeline: Timeline;
  panel: PanelConfig;
  /** By GPIO. */
  wires: ReadonlyMap<number, Wire>;
  /** The default export of `mc/config`. */
  config: object;
  firmware?: Firmware;
  flash?: FlashContents;
  startTicks: number;
  seed: number;
  random: () => number;
  report: Report;
  onConsole: (line: string) => void;
  onSerial: (byte: number) => void;
  onTrace: (line: string) => void;
}

const invoke = (callback: () => void): void => callback();

/** The processor with its Moddable modules and its event loop. */
export class Esp32 {
  readonly cpu: Cpu;
  readonly hardware: Hardware;
  readonly calendar: Calendar;
  readonly flash: Flash;
  readonly analog: AnalogInput;
  readonly i2c = new I2CPeripherals();
  readonly terminal: Terminal;
  readonly host: FirmwareHost;
  /** What the firmware can import. The layers above add to it. */
  readonly modules: Record<string, unknown>;
  /** Told of each reset. */
  onReset: (() => void) | undefined = undefined;
  /** Whether a rejected promise may yet prove to have no handler. */
  isRejectionInDoubt = (): boolean => false;
  readonly #system: System;
  readonly #timers: Timers;
  readonly #firmware: Firmware | undefined;
  #bootAt = 0;

  constructor(options: Esp32Options) {
    const { timeline, panel, report } = options;
    const traces = new LineGatherer(options.onTrace);
    const trace = (...texts: unknown[]): void => {
      for (const text of texts) for (const byte of encodeUtf8(String(text))) traces.add(byte);
    };
    const cpu = (this.cpu = new Cpu(timeline, options));
    this.hardware = new Hardware(cpu, panel.board, options.wires, report, trace);
    this.calendar = new Calendar(cpu);
    this.flash = new Flash(cpu, options.flash);
    const meterPin = (): number | undefined =>
      panel.meter && panel.meter.pin >= 0 ? panel.meter.pin : undefined;
    this.analog = new AnalogInput(meterPin, options.random);
    this.terminal = new Terminal(this.hardware, panel, options);
    this.#system = new System(this.hardware, options.seed, (cause) => this.restart(cause));
    this.#timers = new Timers(cpu);
    this.#firmware = options.firmware;
    this.modules = this.#createModules(options);
    this.host = {
      modules: this.modules,
      trace,
      calendar: this.calendar,
      get callbackCount() {
        return cpu.callbackCount;
      },
      catchUp: () => cpu.work(0),
      refuse: (error) => {
        if (error.name === ENDLESS_LOOP) this.#system.hang();
        return cpu.refuse(error);
      },
      restart: () => {
        this.restart("restart");
        cpu.spend(0);
      },
      watchRejections: (inDoubt) => (this.isRejectionInDoubt = inDoubt),
      useMeter: options.mips ? (meter) => (cpu.meter = meter) : undefined,
    };
  }

  /** Runs the event loop until `end`, or past it if a callback is still running then. */
  runUntil(end: number): void {
    const { cpu } = this;
    const { timeline, messages } = cpu;
    while (timeline.now <= end) {
      const due = messages.length ? timeline.now : earlier(this.#timers.nextDue, this.#bootAt);
      const wake = due > cpu.stalledUntil ? due : cpu.stalledUntil;
      if (wake > timeline.now) {
        if (timeline.now === end) return;
        // Anything that the hardware does may raise an interrupt.
        timeline.advanceTo(earlier(earlier(wake, end), timeline.next));
      } else if (this.#bootAt <= timeline.now) this.#boot();
      else {
        this.#timers.fire();
        if (messages.length) cpu.dispatch(invoke, messages.shift()!);
      }
    }
  }

  /** Frees every pin and timer, and boots again later. Flash keeps what it holds. */
  restart(cause: Cause = "power"): void {
    const { cpu } = this;
    cpu.halt(() => {
      this.hardware.reset();
      this.#system.reset(cause);
      this.onReset?.();
      this.isRejectionInDoubt = () => false;
      this.terminal.interrupt();
      this.#timers.clearAll();
      cpu.messages.length = 0;
      cpu.startedAt = cpu.stalledUntil = cpu.timeline.now;
      this.#bootAt = cpu.timeline.now + RESTART_TIME;
      this.calendar.reset(this.#bootAt);
    });
  }

  #boot(): void {
    const firmware = this.#firmware;
    this.#bootAt = NEVER;
    if (firmware) this.cpu.dispatch((host) => firmware.boot(host), this.host);
  }

  #createModules({ config, panel, startTicks }: Esp32Options): Record<string, unknown> {
    const { hardware } = this;
    const { Digital, DigitalBank } = createDigitalClasses(hardware);
    const { I2C, SMBus } = createI2CClasses(hardware, this.i2c, panel);
    const { Time, addMicroseconds } = createTime(this.cpu, this.calendar, startTicks);
    return {
      "embedded:io/analog": { default: createAnalogClass(hardware, this.analog) },
      "embedded:io/digital": { default: Digital },
      "embedded:io/digitalbank": { default: DigitalBank },
      "embedded:io/i2c": { default: I2C },
      "embedded:io/pwm": { default: createPwmClass(hardware) },
      "embedded:io/smbus": { default: SMBus },
      "embedded:io/serial": { default: createSerialClass(hardware, this.terminal) },
      "embedded:io/spi": { default: createSpiClass(hardware) },
      "faceplate/native/system": { default: this.#system.createModule() },
      "faceplate/native/usb": { default: this.terminal.usb.createModule() },
      instrumentation: { default: INSTRUMENTATION },
      "mc/config": { default: config },
      get microseconds() {
        addMicroseconds();
        return {};
      },
      preference: { default: this.flash.createModule() },
      time: { default: Time },
      timer: { default: this.#timers.createModule() },
    };
  }
}

function earlier(first: number, second: number): number {
  return first < second ? first : second;
}
