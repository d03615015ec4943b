import { type BoardPins, BOARDS } from "../../../panel/config/boards";
import type { Board } from "../../../panel/config/types";
import type { Cpu } from "../cpu";
import { Gpio } from "../gpio";
import { INSTRUCTIONS } from "../instructions";
import { Wire } from "../../signals/wire";
import { invalidHandle } from "./host-object";

export type Report = (rule: string, measured: string, limit: string) => void;

/** An open IO instance's hold on the hardware. */
export class Handle {
  open = true;
  readonly #hardware: Hardware;
  readonly #release: (byReset: boolean) => void;

  constructor(hardware: Hardware, release: (byReset: boolean) => void) {
    this.#hardware = hardware;
    this.#release = release;
    hardware.handles.add(this);
  }

  /** Starts a call of one of the instance's methods. */
  call(instructions?: number): void {
    this.#hardware.cpu.call(instructions);
    if (!this.open) throw invalidHandle();
  }

  close(): void {
    this.#hardware.cpu.call(INSTRUCTIONS.close);
    this.release(false);
  }

  release(byReset: boolean): void {
    if (!this.open) return;
    this.open = false;
    this.#hardware.handles.delete(this);
    this.#release(byReset);
  }
}

/** What the IO classes of one ESP32 share. */
export class Hardware {
  readonly board: BoardPins;
  readonly handles = new Set<Handle>();
  readonly #gpios = new Map<number, Gpio>();

  constructor(
    readonly cpu: Cpu,
    readonly processor: Board,
    wires: ReadonlyMap<number, Wire>,
    readonly report: Report,
    readonly trace: (text: string) => void,
  ) {
    this.board = BOARDS[processor];
    this.wire(wires);
  }

  /** Solders each GPIO to its wire. None may be open. */
  wire(wires: ReadonlyMap<number, Wire>): void {
    for (const pin of this.board.gpios) this.connect(pin, wires.get(pin) ?? this.#plainWire(pin));
  }

  get gpios(): Iterable<Gpio> {
    return this.#gpios.values();
  }

  canConnect(pin: number): boolean {
    return this.#gpios.get(pin)?.inUse === false;
  }

  /** Solders one more GPIO to a wire. */
  connect(pin: number, wire: Wire): void {
    this.#gpios.set(pin, new Gpio(pin, this.board, wire));
  }

  /** A pin that may be opened. The SDK calls one that does not exist "in use" as well. */
  freePin(pin: number, Refusal: ErrorConstructor = Error): Gpio {
    const gpio = this.#gpios.get(pin);
    if (!gpio || gpio.inUse) throw new Refusal("in use");
    if (this.board.flash.includes(pin))
      this.crash(
        "flash-pin",
        `GPIO ${pin} opened`,
        `not ${this.board.flash.join(", ")}, which hold the flash`,
      );
    return gpio;
  }

  /** Refuses what the SDK lets through but a board does not survive. Catching it does not hide it. */
  crash(rule: string, measured: string, limit: string): never {
    this.report(rule, measured, limit);
    throw new Error(`A real ${this.board.name} would fail here (${rule}): ${measured}; ${limit}`);
  }

  /** A peripheral routed to an input-only pad sends nothing, and the SDK does not say so. */
  checkOutputs(...gpios: (Gpio | undefined)[]): void {
    const gpio = gpios.find((other) => other?.inputOnly);
    if (gpio) this.crash("input-only-pin", `GPIO ${gpio.number} as an output`, "an input only");
  }

  reset(): void {
    for (const handle of [...this.handles]) handle.release(true);
    for (const gpio of this.#gpios.values()) gpio.makeInput();
  }

  /** Every board has a resistor that holds the pin of its BOOT button up. */
  #plainWire(pin: number): Wire {
    const bootPin = this.processor === "esp32c3" ? 9 : 0;
    return new Wire(`gpio${pin}`, pin === bootPin ? 1 : undefined, {
      onState() {},
      onContention: (drivers) =>
        this.report("contention", `${drivers} on GPIO ${pin}`, "one level at a time"),
    });
  }
}
