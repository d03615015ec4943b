import type { CheckedConfig } from "../../panel/config/check";
import type { Tree } from "../../panel/config/keys";
import type { PanelConfig } from "../../panel/config/types";
import { checkRange, checkWhole, find } from "../errors/checks";
import { Circuit, type Chips } from "./circuit";
import { checkPanel, frozenCopy, storedWiring } from "./config";
import { Esp32 } from "../esp32/esp32";
import { Events, type EventName, type SimulatorEvents } from "./events";
import type { Flash, FlashContents } from "../esp32/flash";
import type { CpuUsage } from "../esp32/usage";
import type { Signal } from "../esp32/io/analog";
import type { I2CStandIn } from "../esp32/io/i2c-stand-in";
import type { GpioState } from "./gpio-state";
import { PlainPins } from "./plain-pins";
import { Keys } from "./keys";
import { silentChipNotes, unansweredNotes } from "./notes";
import { readMoment, VirtualNetwork } from "../network/network";
import { seededRandom } from "../signals/random";
import { MS, Timeline, US } from "../signals/timeline";
import { encodeUtf8 } from "../esp32/utf8";
import { Viewer } from "./view/viewer";
import { ESP32 } from "../signals/wire";
import type { Violation } from "../signals/violation";
import type { Zlg7289 } from "../chips/zlg7289";
import { Excuses } from "./faults/excuses";
import type { Fault, Part } from "./faults/fault";
import { Injector } from "./faults/injector";
import { type Firmware, type FirmwareHost, REJECTION_GRACE_MS } from "../esp32/firmware";
import { InputError } from "../errors/input-error";
import type { KeySource, PanelView } from "./panel-view";

export interface SimulatorOptions {
  /** The whole of `mc/config`. */
  config: { panel?: unknown; [key: string]: unknown };
  /** Boots when time first advances. Without it, a test drives `modules` itself. */
  firmware?: Firmware;
  /** More for the firmware to import, or others in the place of the board's: exports, by name. */
  modules?: Record<string, object>;
  /** Merged over `config.panel` for the hardware only: what is wired otherwise than it says. */
  actual?: unknown;
  /** The virtual time that each IO or clock call takes. */
  callCostUs?: number;
  /** Millions of instructions a second. With it all work takes time, and `callCostUs` is unused. */
  mips?: number;
  /** For all that is left to chance: RAM at power-up, noise, bounce, scrambled registers. */
  seed?: number;
  /** `Time.ticks` when the ESP32 starts. */
  startTicks?: number;
  /** What `Preference` holds at power-up. */
  flash?: FlashContents;
}

const DEFAULT_CALL_COST_US = 10;
const MOST_LINES = 10_000;
const MOST_VIOLATIONS = 1_000;
const SUPERVISED_STRETCH = 100 * MS;
/** Nanoseconds stay exact in a double for a little over 104 days. */
const LAST_MOMENT = 100 * 86_400_000 * MS;

function keepNewest<T>(list: T[], item: T, most: number): void {
  if (list.push(item) > most) list.shift();
}

/** A virtual ESP32 wired to models of a panel's chips. It is synchronous and deterministic. */
export class Simulator {
  /** The hardware as built. */
  readonly panel: PanelConfig;
  readonly warnings: string[];
  readonly mips: number | undefined;
  readonly modules: FirmwareHost["modules"];
  readonly network: VirtualNetwork;
  readonly flash: Pick<Flash, "contents" | "writes">;
  /** The newest lines from the UART, and from `trace`. */
  readonly console: string[] = [];
  readonly traces: string[] = [];
  /** The first ones, since later ones tend to follow from them. */
  readonly violations: Violation[] = [];
  /** The newest of those that an injected fault caused. They fail no run. */
  readonly faultViolations: Violation[] = [];

  readonly #timeline = new Timeline();
  readonly #events = new Events();
  readonly #excuses = new Excuses(this.#timeline);
  readonly #firmware: Firmware | undefined;
  readonly #random: () => number;
  readonly #esp32: Esp32;
  #circuit: Circuit;
  #pins!: PlainPins;
  #keys!: Keys;
  #injector!: Injector;
  #viewer!: Viewer;
  /** How far a callback ran past the end of the last `advance`. */
  #overshoot = 0;

  constructor(options: SimulatorOptions) {
    const {
      config,
      firmware,
      mips,
      callCostUs = DEFAULT_CALL_COST_US,
      seed = 1,
      startTicks = 0,
    } = options;
    const inspect = (stored: Tree): CheckedConfig =>
      checkPanel(config.panel ?? { board: firmware?.processor }, options.actual, stored);
    let stored = storedWiring(options.flash ?? {});
    const { config: panel, warnings } = inspect(stored);
    const timeline = this.#timeline;
    const events = this.#events;
    const random = seededRandom(checkWhole("The seed", seed, -(2 ** 53), 2 ** 53));
    const recordLine = (lines: string[], event: "console" | "trace") => (line: string) => {
      keepNewest(lines, line, MOST_LINES);
      events.emit[event]?.(line, this.timeUs);
    };

    this.panel = panel;
    this.#random = random;
    this.#circuit = this.#buildCircuit();
    this.#esp32 = new Esp32({
      timeline,
      panel,
      wires: this.#circuit.wiresByGpio,
      config: frozenCopy(config),
      firmware,
      flash: options.flash,
      callCostUs: checkRange("The call cost in µs", callCostUs, 0.001, 100_000),
      mips: mips === undefined ? mips : checkRange("The speed in MIPS", mips, 1, 100_000),
      startTicks: checkWhole("startTicks", startTicks, -(2 ** 31), 2 ** 32 - 1),
      seed,
      random,
      report: (rule, measured, limit) =>
        this.#recordViolation({ chip: ESP32, rule, timeUs: this.timeUs, measured, limit }),
      onConsole: recordLine(this.console, "console"),
      onSerial: (byte) => events.emit.serial?.(byte),
      onTrace: recordLine(this.traces, "trace"),
      onCallback: (startUs, endUs, instructions, source) =>
        events.emit.callback?.(startUs, endUs, instructions, source),
    });
    this.warnings = [...warnings, ...(firmware?.warnings ?? [])];
    this.mips = mips;
    this.network = new VirtualNetwork({ cpu: this.#esp32.cpu });
    this.modules = Object.assign(this.#esp32.modules, this.network.modules, options.modules);
    this.#esp32.onReset = () => {
      this.network.reset();
      const before = JSON.stringify(stored);
      stored = storedWiring(this.flash.contents);
      if (JSON.stringify(stored) !== before) this.#rewire(inspect(stored).config);
    };
    this.flash = this.#esp32.flash;
    this.#firmware = firmware;
    this.#clipOn();
  }

  get chips(): Chips {
    return this.#circuit.chips;
  }

  /** Of those given to `sendBytes`, how many the console has yet to take. */
  get unsentBytes(): number {
    return this.#esp32.terminal.unsent;
  }

  /** Whether a program on the computer reads the processor's own USB port, as one does at first. */
  set isUsbRead(isRead: boolean) {
    this.#esp32.terminal.isUsbRead = isRead;
  }

  get timeUs(): number {
    return this.#timeline.now / US;
  }

  /** Since power-up, or since `resetCpu`. Undefined without `mips`. */
  get cpu(): CpuUsage | undefined {
    return this.mips ? this.#esp32.cpu.usage : undefined;
  }

  resetCpu(): void {
    this.#esp32.cpu.resetUsage();
  }

  get wireNames(): string[] {
    return [...this.#circuit.wires.keys()];
  }

  /** At the ADC pin, without noise. */
  get volts(): number {
    return this.#esp32.analog.voltsAt(this.#timeline.now);
  }

  /** The ADC pins that the firmware has open. */
  get adcPins(): number[] {
    return [...this.#esp32.hardware.gpios].flatMap(({ role, number }) =>
      role === "analog" ? number : [],
    );
  }

  get gpios(): GpioState[] {
    return this.#pins.states;
  }

  /** Undefined unless the firmware has the pin open as a digital input or output. */
  level(gpio: number): 0 | 1 | undefined {
    return this.#pins.level(gpio);
  }

  voltsAt(gpio: number): number {
    return this.#esp32.analog.voltsAt(this.#timeline.now, this.#adcPin(gpio));
  }

  /**
   * Lets time pass, and throws any error that the firmware does not catch. A callback is never cut
   * short; the time by which it runs over comes off the next advance, so that waits add up.
   */
  advance(ms: number): void {
    const timeline = this.#timeline;
    checkRange("The time to advance in ms", ms, 0, Math.floor((LAST_MOMENT - timeline.now) / MS));
    const end = timeline.now - this.#overshoot + Math.round(ms * MS);
    const stretch = (): void =>
      this.#esp32.runUntil(Math.min(end, timeline.now + SUPERVISED_STRETCH));
    this.#overshoot = 0;
    do {
      if (this.#firmware?.supervise) this.#firmware.supervise(stretch);
      else stretch();
    } while (timeline.now < end);
    this.#overshoot = timeline.now - end;
  }

  /** Ends a run. If a rejected promise has no handler, time passes until it has, or it is thrown. */
  finish(): void {
    const lastUs = this.timeUs + (REJECTION_GRACE_MS + 10) * 1000;
    while (this.#esp32.isRejectionInDoubt() && this.timeUs < lastUs) this.advance(1);
  }

  press(source: KeySource | "gpio", key: number): void {
    this.#keys.move(source, key, true);
  }

  release(source: KeySource | "gpio", key: number): void {
    this.#keys.move(source, key, false);
  }

  /** A function is given the seconds since power-up. */
  setVolts(volts: Signal, gpio?: number): void {
    if (typeof volts !== "function" && !Number.isFinite(volts))
      throw new InputError(
        `The volts are ${String(volts)}; use a number, or a function of seconds`,
      );
    this.#esp32.analog.setSignal(volts, gpio === undefined ? gpio : this.#adcPin(gpio));
  }

  /** Sets the board's clock, as `Time.set` would, from ISO 8601 text or milliseconds since 1970. */
  setTime(time: string | number): void {
    this.#esp32.calendar.set(readMoment(time));
  }

  send(line: string): void {
    this.sendBytes(Uint8Array.from(encodeUtf8(`${line}\n`)));
  }

  sendBytes(bytes: Uint8Array): void {
    if (!this.panel.console)
      throw new InputError("This panel has no console; add one to config.panel");
    this.#esp32.terminal.send(bytes);
  }

  /** Returns a way to ask whether the fault has struck: some wait for a bit, a read or a write. */
  inject(fault: Fault): () => boolean {
    return this.#injector.inject(fault);
  }

  /** What breaks no rule but is worth knowing after a run. A crash is reason enough for a silent chip. */
  notes(crashed = false): string[] {
    const { hardware, i2c } = this.#esp32;
    const silent = crashed ? [] : silentChipNotes(this.#circuit, hardware.gpios);
    return [...silent, ...unansweredNotes(i2c.unanswered)];
  }

  view(): PanelView {
    return this.#viewer.view(this.timeUs);
  }

  /** Puts a stand-in for a peripheral on every I2C bus. Returns the way to take it off. */
  attachI2C(address: number, standIn: I2CStandIn): () => void {
    return this.#esp32.i2c.attach(address, standIn);
  }

  /** Wires one more ZLG7289A to the keypad's clock and data, with GPIOs of its own for the rest. */
  attachKeypad({ select, key = false }: { select: number; key?: number | false }): Zlg7289 {
    const circuit = this.#circuit;
    const part = find("part", "keypad", circuit.parts);
    const pins = key === false ? [select] : [select, key];
    for (const pin of pins)
      if (circuit.wiresByGpio.has(pin) || !this.#esp32.hardware.canConnect(pin))
        throw new InputError(`GPIO ${pin} is taken or does not exist; use a free one`);
    const { crystalMHz } = this.panel.keypad as { crystalMHz: number };
    const model = circuit.addKeypadChip(part, { select, key, crystalMHz });
    for (const pin of pins) this.#esp32.hardware.connect(pin, circuit.wiresByGpio.get(pin)!);
    return model;
  }

  /** Returns the way to stop listening. A `wire` listener first hears each wire's present state. */
  on<Name extends EventName>(event: Name, listener: SimulatorEvents[Name]): () => void {
    if (event === "wire")
      for (const wire of this.#circuit.wires.values())
        (listener as SimulatorEvents["wire"])(wire.name, wire.state, this.#timeline.now);
    return this.#events.on(event, listener);
  }

  #buildCircuit(): Circuit {
    return new Circuit(this.panel, {
      timeline: this.#timeline,
      events: this.#events,
      random: this.#random,
      onViolation: (violation, part) => this.#recordViolation(violation, part),
    });
  }

  /** Makes all that works the circuit, or looks at it. */
  #clipOn(): void {
    this.#pins = new PlainPins(this.#esp32.hardware, this.#circuit.wiresByGpio);
    this.#keys = new Keys(this.chips, this.#pins, this.#timeline, this.#random);
    this.#injector = new Injector(this.#circuit, this.#esp32, this.#keys, this.#excuses);
    this.#viewer = new Viewer(this.panel, this.#circuit);
  }

  #rewire(panel: PanelConfig): void {
    for (const part of this.#circuit.parts.values()) part.setPower(false);
    // In place, since the processor's peripherals hold it too.
    Object.assign(this.panel, panel);
    this.#circuit = this.#buildCircuit();
    this.#esp32.hardware.wire(this.#circuit.wiresByGpio);
    this.#clipOn();
    this.#events.emit.rewired?.();
  }

  #adcPin(gpio: number): number {
    const { name, adc1, adc2 } = this.#esp32.hardware.board;
    if (adc1.includes(gpio) || adc2.includes(gpio)) return gpio;
    throw new InputError(
      `GPIO ${String(gpio)} has no ADC on an ${name}; use ${[...adc1, ...adc2].join(", ")}`,
    );
  }

  #recordViolation(violation: Violation, part?: Part): void {
    const excused = this.#excuses.covers(part);
    if (excused) keepNewest(this.faultViolations, violation, MOST_VIOLATIONS);
    else if (this.violations.length < MOST_VIOLATIONS) this.violations.push(violation);
    this.#events.emit.violation?.(violation, excused);
  }
}
