import type { Attenuation } from "../../drivers/lm3914/adc";
import type { LM3914Settings } from "../../drivers/lm3914/settings";

/** `config.panel` once it has been checked, with every default filled in. `false` means absent. */
export interface PanelConfig {
  board: Board;
  refreshMs: number;
  /** 0 (dimmest) to 15. */
  brightness: number;
  screen: Screen;
  matrix: MatrixConfig | false;
  keypad: KeypadConfig | false;
  touch: TouchConfig | false;
  meter: MeterConfig | false;
  console: ConsoleConfig | false;
}

export type Board = "esp32" | "esp32s3" | "esp32c3";

/** What the matrix shows of the reading. */
export type Screen = "graph" | "value" | "history";

/** How a row of seven-segment digits is wired. */
export interface DigitsConfig {
  digits: number;
  /** The digit address at each position, left to right. Empty: address 0 is the rightmost. */
  digitOrder: number[];
  /** The segment on each of the chip's lines DP and A to G, in that order; `P` is the point. */
  segmentOrder: string;
  /** Positions, from 0 on the left, whose point line lights a colon after the digit. */
  colons: number[];
}

/**
 * A MAX7219 chain: `columns` × `rows` matrix modules, then as few chips as `digits` needs. Those
 * share the digits evenly (11 make 6 + 5), and addresses count on from one chip to the next.
 */
export interface MatrixConfig extends DigitsConfig {
  chip: "max7219" | "max7221";
  bus: "spi" | "digital";
  port: number;
  hz: number;
  clock: number;
  data: number;
  select: number;
  /** An input wired to the last chip's DOUT, for the harness. */
  loopback: number | false;
  /** 0 for a chain of digits only. */
  columns: number;
  rows: number;
  /** In lower case: `fc16`, `parola`, `icstation`, `generic`, or `dr0cr0rr0` to `dr1cr1rr1`. */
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
  /** The picture is mirrored left to right if asked, and then turned this far clockwise. */
  rotate: number;
  mirror: boolean;
  /** Ohms. */
  rset: number;
  maxMilliamps: number | false;
}

export interface KeypadConfig extends DigitsConfig {
  select: number;
  clock: number;
  data: number;
  /** A second GPIO on the data wire. */
  sense: number | false;
  /** The /KEY pin; without it the keys are polled. */
  key: number | false;
  crystalMHz: number;
  /** The 4×4 legends, row by row. Row r, column c is key code 8r + c. */
  layout: string;
}

export interface TouchConfig {
  select: number;
  clock: number;
  data: number;
  sense: number | false;
  common: "cathode" | "anode";
  touchMode: "serial" | "parallel" | "off";
  /** BIN2/CLK. */
  touchClock: number | false;
  /** BIN3/DATA. */
  touchData: number | false;
  /** Parallel mode only. */
  bin0: number | false;
  bin1: number | false;
}

export interface MeterConfig extends LM3914Settings {
  pin: number;
  attenuation: Attenuation;
  /** Of the reading, where it is shown as a number. */
  decimals: number;
  /** GPIOs of plain LEDs, lowest first, lit when high. */
  leds: number[];
}

export interface ConsoleConfig {
  port: number;
  transmit: number;
  receive: number;
  baud: number;
}
