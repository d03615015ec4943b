import type { Level } from "../../signals/pin";
import type { Gpio } from "../gpio";
import { INSTRUCTIONS } from "../instructions";
import { Handle, type Hardware } from "./hardware";
import {
  initialise,
  NumberFormat,
  optionalCallback,
  requireInteger,
  toInteger,
  type Options,
} from "./host-object";

const MODES = {
  Input: 0,
  InputPullUp: 1,
  InputPullDown: 2,
  InputPullUpDown: 3,
  Output: 8,
  OutputOpenDrain: 9,
};
const EDGES = { Rising: 1, Falling: 2 };
/** By input mode. Both pulls together give no valid level, as if the pin floated. */
const PULLS: readonly (Level | undefined)[] = [undefined, 1, 0, undefined];

type OnReadable = (this: object, triggered: number) => void;

const bitOf = (gpio: Gpio): number => 1 << (gpio.number & 31);

function findPins(hardware: Hardware, options: Options): Gpio[] {
  const { gpios } = hardware.board;
  const twoBanks = gpios.some((pin) => pin >= 32);
  const bank = twoBanks ? toInteger(options.bank) >>> 0 : 0;
  if (bank > 1) throw new Error("invalid bank");
  const mask = toInteger(options.pins);
  const pins: number[] = [];
  for (let bit = 0; bit < 32; bit++) if ((mask >>> bit) & 1) pins.push(32 * bank + bit);
  if (!pins.length || !pins.every((pin) => gpios.includes(pin))) throw new Error("invalid pin");
  return pins.map((pin) => hardware.freePin(pin));
}

/** The pins of one DigitalBank instance. */
class Bank {
  readonly handle: Handle;
  readonly #gpios: Gpio[];
  readonly #isInput: boolean;
  readonly #inverted: number;

  constructor(hardware: Hardware, instance: object, options: Options) {
    hardware.cpu.call(INSTRUCTIONS.bankOpen);
    const gpios = (this.#gpios = findPins(hardware, options));
    const pins = toInteger(options.pins);
    const mode = requireInteger(options.mode);
    if (!Object.values(MODES).includes(mode)) throw new RangeError("invalid mode");
    this.#isInput = mode < MODES.Output;
    this.#inverted = options.activeLow ? pins : 0;

    const onReadable = this.#isInput ? optionalCallback<OnReadable>(options.onReadable) : undefined;
    const edges = [toInteger(options.falls) & pins, toInteger(options.rises) & pins];
    if (onReadable && !edges[0] && !edges[1]) throw new RangeError("invalid edges");
    if (!this.#isInput && gpios.some((gpio) => gpio.inputOnly)) throw new RangeError("input only");
    initialise(instance, options, ["number"]);

    const levels = toInteger(options.initialValue) ^ this.#inverted;
    for (const gpio of gpios) {
      gpio.inUse = true;
      gpio.role = this.#isInput ? "input" : "output";
      if (this.#isInput) gpio.makeInput(PULLS[mode]);
      else gpio.makeOutput(levels & bitOf(gpio) ? 1 : 0, mode === MODES.OutputOpenDrain);
    }
    this.handle = new Handle(hardware, () => gpios.forEach((gpio) => gpio.release()));
    if (onReadable)
      this.#listen(hardware, this.#inverted ? edges.reverse() : edges, onReadable.bind(instance));
  }

  read(): number {
    this.handle.call(INSTRUCTIONS.bankRead);
    if (!this.#isInput) throw new Error("can't read output");
    const gpios = this.#gpios;
    let levels = 0;
    for (let index = 0; index < gpios.length; index++)
      if (gpios[index].read()) levels |= bitOf(gpios[index]);
    return levels ^ this.#inverted;
  }

  write(value: number): void {
    this.handle.call(INSTRUCTIONS.bankWrite + ((value | 0) < 0 ? INSTRUCTIONS.bankWriteTopBit : 0));
    if (this.#isInput) throw new Error("can't write input");
    const gpios = this.#gpios;
    const levels = value ^ this.#inverted;
    // The SDK sets pins with one register write, and then clears the rest with another.
    for (let index = 0; index < gpios.length; index++)
      if (levels & bitOf(gpios[index])) gpios[index].write(1);
    for (let index = 0; index < gpios.length; index++)
      if (!(levels & bitOf(gpios[index]))) gpios[index].write(0);
  }

  /** `edges` holds the pins that interrupt, by the level that they change to. */
  #listen({ cpu }: Hardware, edges: number[], onReadable: (triggered: number) => void): void {
    let triggered = 0;
    const deliver = (): void => {
      const pins = triggered >>> 0;
      triggered = 0;
      if (this.handle.open) onReadable(pins);
    };
    for (const gpio of this.#gpios)
      gpio.onEdge = (level) => {
        if (!(edges[level] & bitOf(gpio))) return;
        if (!triggered) cpu.messages.push(deliver);
        triggered |= bitOf(gpio);
      };
  }
}

function toBankOptions(options: Options): Options {
  if (options.pin === undefined) throw new Error("invalid");
  const named = options.pin as Options;
  const pin = toInteger(named.port === undefined ? named : named.pin);
  const pins = 1 << (pin & 31);
  const edge = toInteger(options.edge);
  return {
    ...options,
    pins,
    bank: (pin >> 5) & 0xff,
    rises: edge & EDGES.Rising ? pins : 0,
    falls: edge & EDGES.Falling ? pins : 0,
    initialValue: Number(options.initialValue) ? pins : 0,
  };
}

/** `embedded:io/digitalbank` and `embedded:io/digital`. */
export function createDigitalClasses(hardware: Hardware): { DigitalBank: object; Digital: object } {
  class DigitalBank extends NumberFormat {
    readonly #bank: Bank;

    constructor(options: Options) {
      super();
      this.#bank = new Bank(hardware, this, options);
    }
    read(): number {
      return this.#bank.read() >>> 0;
    }
    write(value: number): void {
      this.#bank.write(value);
    }
    close(): void {
      this.#bank.handle.close();
    }
  }

  class Digital extends DigitalBank {
    constructor(options: Options) {
      hardware.cpu.work(INSTRUCTIONS.digitalOpen);
      super(toBankOptions(options));
    }
    override read(): number {
      hardware.cpu.work(INSTRUCTIONS.digitalRead);
      return super.read() ? 1 : 0;
    }
    override write(value: number): void {
      hardware.cpu.work(INSTRUCTIONS.digitalWrite);
      super.write(+value ? ~0 : 0);
    }
  }

  Object.assign(DigitalBank, MODES, { ActiveLow: 16 });
  return { DigitalBank, Digital: Object.assign(Digital, EDGES) };
}
