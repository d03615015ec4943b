import { checkInteger, checkKeys } from "../../common/check";
import type { Closable, DigitalClass, DigitalPin, Level, SPIClass } from "../shared/io";
import { Pacer } from "../shared/pacer";
import type { Resources } from "../shared/resources";

interface Pins {
  clock: number;
  /** To DIN. */
  out: number;
  /** To LOAD/CS. */
  select: number;
}

export interface SPIOptions extends Pins {
  io: SPIClass;
  /** 1 by default, which every ESP32 has. */
  port?: number;
  hz?: number;
}

export interface DigitalOptions extends Pins {
  io: DigitalClass;
}

/** The part of ECMA-419's SPI that a chain needs: `flush(true)` raises LOAD. */
export interface Link {
  write(packet: Uint8Array): void;
  flush(deselect: true): void;
}

/** A fifth of the chip's limit, for the sake of jumper wires and long chains. */
const DEFAULT_HZ = 2_000_000;
const MAX_HZ = 10_000_000;
/** The longest of the datasheet's minimum times: tCH, tCL, tCSW and tLDCK. */
const PHASE_MICROS = 0.05;

export function openSPI(resources: Resources, options: SPIOptions): Link {
  checkKeys("spi", options, ["io", "port", "hz", "clock", "out", "select"]);
  const { io, clock, out, select, port = 1, hz = DEFAULT_HZ } = options;
  checkInteger("spi.hz", hz, 1, MAX_HZ);
  const what = `SPI port ${port} on GPIO ${clock}, ${out} and ${select}`;
  return resources.open<Link & Closable>(what, io, {
    clock,
    out,
    select,
    port,
    hz,
    active: 0,
    mode: 0,
  });
}

export class DigitalLink implements Link {
  readonly #load: DigitalPin;
  readonly #clock: DigitalPin;
  readonly #out: DigitalPin;
  /** Absent where a write alone outlasts every minimum time. */
  readonly #pacer: Pacer | undefined;

  constructor(resources: Resources, options: DigitalOptions) {
    checkKeys("digital", options, ["io", "clock", "out", "select"]);
    // LOAD stays low until a whole frame is in, or its rise would latch whatever the chips hold.
    this.#load = resources.output("select", options.io, options.select, 0);
    this.#clock = resources.output("clock", options.io, options.clock, 0);
    this.#out = resources.output("out", options.io, options.out, 0);
    const pacer = new Pacer(this.#clock, 0);
    this.#pacer = pacer.writeMicros < PHASE_MICROS ? pacer : undefined;
  }

  write(packet: Uint8Array): void {
    const clock = this.#clock;
    const out = this.#out;
    const pacer = this.#pacer;
    let last = -1;
    this.#load.write(0);
    for (let i = 0; i < packet.length; i++) {
      const byte = packet[i];
      for (let bit = 7; bit >= 0; bit--) {
        const level = ((byte >> bit) & 1) as Level;
        if (level !== last) out.write((last = level));
        pacer?.hold(PHASE_MICROS);
        clock.write(1);
        pacer?.hold(PHASE_MICROS);
        clock.write(0);
      }
    }
  }

  flush(): void {
    this.#load.write(1);
    this.#pacer?.hold(PHASE_MICROS);
  }
}
