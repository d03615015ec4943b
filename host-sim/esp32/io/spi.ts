import type { Level } from "../../signals/pin";
import type { Gpio } from "../gpio";
import { INSTRUCTIONS } from "../instructions";
import { Handle, type Hardware } from "./hardware";
import {
  BufferFormat,
  bytesOf,
  initialise,
  requireInteger,
  requirePin,
  toInteger,
  type Options,
} from "./host-object";

const FASTEST_HZ = 40_000_000;
const LONGEST_BUFFER = 65_535;

interface Lines {
  port: number;
  clock: Gpio;
  out?: Gpio;
  in?: Gpio;
}

/** One SPI instance, as it asked to be. */
interface Device extends Lines {
  select?: Gpio;
  active: Level;
  mode: number;
  /** In nanoseconds. */
  halfPeriod: number;
}

/** Makes the SDK's checks, in its order. */
function describeDevice(hardware: Hardware, options: Options): Device {
  const optionalPin = (name: string): Gpio | undefined =>
    name in options ? hardware.freePin(requirePin(options[name])) : undefined;

  const clock = hardware.freePin(requirePin(options.clock));
  const hz = toInteger(options.hz);
  if (hz < 1 || hz > FASTEST_HZ) throw new RangeError("invalid hz");
  const pins = {
    clock,
    out: optionalPin("out"),
    in: optionalPin("in"),
    select: optionalPin("select"),
  };
  const active = pins.select ? toInteger(options.active) : 0;
  if (active !== 0 && active !== 1) throw new RangeError("invalid active");
  if (pins.select && !("active" in options))
    hardware.trace("WARNING: SPI used with default active (0). Please confirm that is intended.\n");
  const mode = toInteger(options.mode);
  if (mode & ~3) throw new RangeError("invalid mode");
  if (!pins.out && !pins.in) throw new Error("in or out required");
  const port = requireInteger(options.port);
  const { spiPorts } = hardware.board;
  if (port === 0)
    hardware.crash("spi-port", "port 0, the flash's", `port ${spiPorts.join(" or ")}`);
  if (!spiPorts.includes(port)) throw new RangeError("invalid port");
  hardware.checkOutputs(clock, pins.out, pins.select);
  return { ...pins, port, active, mode, halfPeriod: Math.ceil(5e8 / hz) };
}

/** The one hardware bus. It stays on the pins of the first instance until the last is closed. */
class Bus {
  readonly #hardware: Hardware;
  #lines: Lines | undefined = undefined;
  #selected: Device | undefined = undefined;
  #users = 0;

  constructor(hardware: Hardware) {
    this.#hardware = hardware;
  }

  attach(device: Device): Handle {
    const gpios = [device.clock, device.out, device.in, device.select];
    for (const gpio of gpios) if (gpio) gpio.inUse = true;
    if (this.#users++)
      this.#hardware.report(
        "spi-second-bus",
        `a second SPI, on GPIO ${device.clock.number}`,
        "one SPI instance",
      );
    else {
      this.#lines = device;
      device.clock.makeOutput(device.mode & 2 ? 1 : 0);
      device.out?.makeOutput(0);
    }
    device.select?.makeOutput(0);

    return new Handle(this.#hardware, (byReset) => {
      if (byReset) this.#selected = undefined;
      if (this.#selected === device) this.select(undefined);
      // The SDK frees the select pin, but leaves it driven.
      for (const gpio of gpios) if (gpio) gpio.inUse = false;
      if (--this.#users) return;
      const lines = this.#lines!;
      for (const gpio of [lines.clock, lines.out, lines.in]) if (!gpio?.inUse) gpio?.release();
    });
  }

  select(device: Device | undefined): void {
    const before = this.#selected;
    if (device === before) return;
    this.#selected = device;
    before?.select?.write(before.active ? 0 : 1);
    device?.select?.write(device.active);
  }

  /** Clocks `bytes` out, and if asked puts what came in in their place. */
  exchange(device: Device, bytes: Uint8Array, keepInput: boolean): void {
    if (bytes.length > LONGEST_BUFFER) throw new RangeError("unsupported byteLength");
    this.select(device);
    if (device.port !== this.#lines!.port) return;
    for (let index = 0; index < bytes.length; index++) {
      const input = this.#exchangeByte(device, bytes[index]);
      if (keepInput) bytes[index] = input;
    }
  }

  #exchangeByte({ mode, halfPeriod }: Device, output: number): number {
    const { timeline } = this.#hardware.cpu;
    const { clock, out, in: source } = this.#lines!;
    const idle = mode & 2 ? 1 : 0;
    const pulse = idle ? 0 : 1;
    const late = mode & 1;
    let input = 0;
    for (let bit = 7; bit >= 0; bit--) {
      const level = ((output >> bit) & 1) as Level;
      if (!late) out?.write(level);
      timeline.advanceTo(timeline.now + halfPeriod);
      if (source && !late) input |= source.read() << bit;
      clock.write(pulse);
      if (late) out?.write(level);
      timeline.advanceTo(timeline.now + halfPeriod);
      if (source && late) input |= source.read() << bit;
      clock.write(idle);
    }
    return input;
  }
}

/** `embedded:io/spi`. */
export function createSpiClass(hardware: Hardware): object {
  const bus = new Bus(hardware);

  return class SPI extends BufferFormat {
    readonly #device: Device;
    readonly #handle: Handle;

    constructor(options: Options) {
      super();
      hardware.cpu.call(INSTRUCTIONS.spiOpen);
      this.#device = describeDevice(hardware, options);
      initialise(this, options, ["buffer"]);
      this.#handle = bus.attach(this.#device);
    }

    write(buffer: unknown): void {
      this.#handle.call(INSTRUCTIONS.spiExchange);
      const bytes = bytesOf(buffer);
      if (bytes.byteOffset & 3)
        hardware.crash(
          "spi-alignment",
          `a buffer at offset ${bytes.byteOffset}`,
          "aligned to a 4-byte boundary",
        );
      // The SDK sleeps through a transfer, but not through a write.
      const start = hardware.cpu.timeline.now;
      bus.exchange(this.#device, bytes, false);
      hardware.cpu.countSpinSince(start);
    }

    transfer(buffer: unknown): void {
      this.#handle.call(INSTRUCTIONS.spiExchange);
      bus.exchange(this.#device, bytesOf(buffer), true);
    }

    read(request: unknown): ArrayBufferLike | undefined {
      if (typeof request === "object") return void this.transfer(request);
      const count = toInteger(request);
      if (count <= 0 || count > LONGEST_BUFFER) throw new RangeError("unsupported byteLength");
      const bytes = new Uint8Array(count);
      this.transfer(bytes);
      return bytes.buffer;
    }

    flush(deselect?: boolean): void {
      this.#handle.call(INSTRUCTIONS.spiFlush);
      if (deselect) bus.select(undefined);
    }

    close(): void {
      this.#handle.close();
    }
  };
}
