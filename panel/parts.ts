/** Opens each driver from its part of the configuration. */
import { GpioLeds } from "../drivers/lm3914/gpio-leds";
import { LM3914, type LM3914Options } from "../drivers/lm3914/lm3914";
import { MAX7219 } from "../drivers/max7219/max7219";
import type { AnalogClass, SPIClass } from "../drivers/shared/io";
import { TM1649, type TM1649Options } from "../drivers/tm1649/tm1649";
import { ZLG7289, type ZLG7289Options } from "../drivers/zlg7289/zlg7289";
import { meterSettings } from "./config/meter";
import { chainLength } from "./config/parts";
import type { KeypadConfig, MatrixConfig, MeterConfig, TouchConfig } from "./config/types";
import type { UartIO } from "./console/uart";

export interface PanelIO extends UartIO {
  Analog: AnalogClass;
  SPI: SPIClass;
}

/** A part is missing if it is not configured, or could not be opened. */
export interface Parts {
  matrix?: MAX7219;
  keypad?: ZLG7289;
  touch?: TM1649;
  meter?: LM3914;
  leds?: GpioLeds;
}

function optional(pin: number | false): number | undefined {
  return pin === false ? undefined : pin;
}

export function openMatrix(matrix: MatrixConfig, io: PanelIO): MAX7219 {
  const { clock, data: out, select, port, hz, chip, rset, maxMilliamps } = matrix;
  const bus =
    matrix.bus === "spi"
      ? { spi: { io: io.SPI, clock, out, select, port, hz } }
      : { digital: { io: io.Digital, clock, out, select } };
  return new MAX7219({ ...bus, modules: chainLength(matrix), chip, rset, maxMilliamps });
}

export function openKeypad(
  { select, clock, data, sense, key, crystalMHz }: KeypadConfig,
  io: PanelIO,
  callbacks: Pick<ZLG7289Options, "onKey" | "onFault">,
): ZLG7289 {
  const digital = {
    io: io.Digital,
    select,
    clock,
    data,
    sense: optional(sense),
    key: optional(key),
  };
  return new ZLG7289({ digital, crystalMHz, ...callbacks });
}

export function openTouch(
  config: TouchConfig,
  io: PanelIO,
  { onTouch, ...callbacks }: Pick<TM1649Options, "onTouch" | "onButton" | "onFault">,
): TM1649 {
  const { select, clock, data, sense, common, touchMode } = config;
  const digital = { io: io.Digital, select, clock, data, sense: optional(sense) };
  if (touchMode === "off") return new TM1649({ digital, common, ...callbacks });
  // The configuration check has made sure of the pins that the mode needs.
  const pins = [config.bin0, config.bin1, config.touchClock, config.touchData] as number[];
  const touch =
    touchMode === "serial"
      ? { io: io.Digital, clock: pins[2], data: pins[3] }
      : { io: io.Digital, pins };
  return new TM1649({ digital, touch, common, onTouch, ...callbacks });
}

export function openMeter(
  meter: MeterConfig,
  io: PanelIO,
  callbacks: Pick<LM3914Options, "onSample" | "onFault">,
): LM3914 {
  const analog = { io: io.Analog, pin: meter.pin, attenuation: meter.attenuation };
  return new LM3914({ analog, digital: { io: io.Digital }, ...meterSettings(meter), ...callbacks });
}

export function openLeds(meter: MeterConfig, io: PanelIO): GpioLeds {
  return new GpioLeds({ digital: { io: io.Digital, pins: meter.leds } });
}
