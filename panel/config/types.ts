import type { Attenuation } from "../../drivers/lm3914/adc";
import type { LM3914Settings } from "../../drivers/lm3914/settings";
import type { ClockConfig } from "./clock-keys";
import type { NetworkConfig } from "./network-keys";

/** `config.panel` once it has been checked, with every default filled in. `false` means absent. */
export interface PanelConfig {
  /** The processor, whose pins are checked. The target sets it. */
  board: Board;
  /** `native` if the USB socket goes straight to the processor. The target sets it. */
  usb: "bridge" | "native";
  /** Whether the module has PSRAM, which takes some pins. */
  psram: boolean | "unknown";
  /** The self-healing period, or 0 for none. */
  refreshMs: number;
  /** 0 (dimmest) to 15. */
  brightness: number;
  /** What is shown from start-up. */
  screen: Screen;
  /** The words of the `text` screen. */
  text: string;
  /** `off` shuts the chips down, but for an alert or the alarm. */
  display: "on" | "off";
  /** How fast words scroll, in columns a second. */
  speed: number;
  /** Where words that fit are placed. */
  align: "left" | "centre" | "right";
  /** The letters on the matrix. `narrow` fits more. */
  font: "standard" | "narrow";
  /** With 2, words are broken in two on a matrix that is tall enough. */
  lines: 1 | 2;
  /** How long a turn lasts. Scrolling words then finish their pass. */
  slideSeconds: number;
  /** The words of slides that are saved. */
  slides: string[];
  /** Commands that keys run. */
  actions: Action[];
  /** A GPIO that is high during the meter's alarm, an alert and a timer's end. */
  signal:
    | {
        /** The GPIO. */
        pin: number;
      }
    | false;
  /** A MAX7219 chain. */
  matrix: MatrixConfig | false;
  /** A ZLG7289A. */
  keypad: KeypadConfig | false;
  /** A TM1649. */
  touch: TouchConfig | false;
  /** The input, and its scale. */
  meter: MeterConfig | false;
  /** The UART that takes commands. */
  console: ConsoleConfig | false;
  /** How the `clock` screen tells the time. */
  clock: ClockConfig;
  /** Wi-Fi, MQTT and HTTP, in a project that includes them. */
  network: NetworkConfig | false;
}

/** What a key does. Where a command is empty, the key keeps its usual job. */
export interface Action {
  /** `keypad`, `touch`, `button` or `gpio`, a space, and the key's number. */
  on: string;
  /** A console line. */
  press: string;
  /** A console line for a press of over 0.6 s. */
  hold: string;
}

/** The processors that Faceplate supports. */
export type Board = "esp32" | "esp32s3" | "esp32c3";

/** The reading in one of three forms, the words of `text`, or the time. */
export type Screen = "graph" | "value" | "history" | "text" | "clock";

/** How a row of seven-segment digits is wired. */
export interface DigitsConfig {
  /** How many seven-segment digits there are. */
  digits: number;
  /** The digit address at each position, left to right. Empty: address 0 is the rightmost. */
  digitOrder: number[];
  /** The segment on each of the chip's lines DP and A to G, in that order; `P` is the point. */
  segmentOrder: string;
  /** Positions, from 0 on the left, whose point line lights a colon after the digit. */
  colons: number[];
  /** For digits that are mounted turned by half a turn. */
  upsideDown: boolean;
}

/**
 * A MAX7219 chain: `columns` × `rows` matrix modules, then as few chips as `digits` needs. Those
 * share the digits evenly (11 make 6 + 5), and addresses count on from one chip to the next.
 */
export interface MatrixConfig extends DigitsConfig {
  /** Which of the two chips the modules have. */
  chip: "max7219" | "max7221";
  /** `digital` drives the pins one by one, and leaves the SPI bus free. */
  bus: "spi" | "digital";
  /** Which SPI bus is used. */
  port: number;
  /** The SPI clock. */
  hz: number;
  /** The GPIO on CLK. */
  clock: number;
  /** The GPIO on DIN. */
  data: number;
  /** The GPIO on LOAD, which modules label CS. */
  select: number;
  /** An input wired to the last chip's DOUT, for the harness. */
  loopback: number | false;
  /** Modules across; 0 for a chain of digits only. */
  columns: number;
  /** Modules down. */
  rows: number;
  /** The kind of module: `fc16`, `parola`, `icstation`, `generic`, or `dr0cr0rr0` to `dr1cr1rr1`. */
  wiring: string;
  /** The corner, seen from the front, of the module on DIN. The chain runs along rows. */
  input: "top-right" | "top-left" | "bottom-right" | "bottom-left";
  /** `zigzag`: every row starts on the input side. `snake`: a row starts where the last ended. */
  order: "zigzag" | "snake";
  /**
   * Degrees clockwise that each module is mounted, in chain order; a short list repeats.
   * Empty: upright, but for every second row of a snake, which is upside down.
   */
  rotations: number[];
  /** The picture is turned this far clockwise. */
  rotate: number;
  /** The picture is mirrored left to right, before it is turned. */
  mirror: boolean;
  /** How many times over the font is enlarged, for words on several rows of modules. */
  scale: number;
  /** The ohms of the resistor that sets each module's current. */
  rset: number;
  /** The chain is dimmed to keep its estimated current within this. */
  maxMilliamps: number | false;
}

/** A ZLG7289A with its digits and keys. */
export interface KeypadConfig extends DigitsConfig {
  /** The GPIO on /CS. */
  select: number;
  /** The GPIO on CLK. */
  clock: number;
  /** The GPIO on DATA. */
  data: number;
  /** A second GPIO on the data wire. */
  sense: number | false;
  /** The /KEY pin; without it the keys are polled. */
  key: number | false;
  /** The chip's crystal, which sets the bus timing. */
  crystalMHz: number;
  /** The 4×4 legends, row by row. Row r, column c is key code 8r + c. */
  layout: string;
}

/** A TM1649. With no `digits`, its LEDs are a bar. */
export interface TouchConfig extends DigitsConfig {
  /** The GPIO on STB. */
  select: number;
  /** The GPIO on SCLK. */
  clock: number;
  /** The GPIO on DIO. */
  data: number;
  /** A second GPIO on the data wire. */
  sense: number | false;
  /** Which side of their LEDs the digits share. */
  common: "cathode" | "anode";
  /** How the touch keys are read. */
  touchMode: "serial" | "parallel" | "off";
  /** BIN2/CLK. */
  touchClock: number | false;
  /** BIN3/DATA. */
  touchData: number | false;
  /** Parallel mode only. */
  bin0: number | false;
  /** Parallel mode only. */
  bin1: number | false;
}

/** The meter's settings, with its input and its plain LEDs. */
export interface MeterConfig extends Required<LM3914Settings> {
  /** A GPIO with an ADC, or -1 for a meter that is fed from a sensor, which a manifest writes as `false`. */
  pin: number;
  /** Picks the ADC's window. */
  attenuation: Attenuation;
  /** The hold that the peak key turns on. `auto` is the manifest's `peakHoldMs`, or else 1000. */
  peakKeyMs: number | "auto";
  /** Places after the point, where the reading is shown as a number. */
  decimals: number;
  /** What follows the reading's number. */
  unit: string;
  /** How long a reading that was fed stays good. */
  staleSeconds: number | false;
  /** GPIOs of plain LEDs, lowest first. */
  leds: number[];
  /** For LEDs wired from the supply to their pins. */
  ledsActiveLow: boolean;
}

/** The serial console. */
export interface ConsoleConfig {
  /** The UART. */
  port: number;
  /** Whether it also answers on the processor's own USB port. */
  usb: boolean;
  /** The GPIO that the panel sends on, or -1 for none, which a manifest writes as `false`. */
  transmit: number;
  /** The GPIO that it listens on. */
  receive: number;
  /** Bits a second. */
  baud: number;
  /** Whether what is typed is sent back. */
  echo: boolean;
}
