import type { PinUse, Rule } from "./rules";

const NONE: readonly never[] = Object.freeze([]);

function integer(min: number, max: number, fallback?: number): Rule {
  return Object.freeze({ type: "integer", min, max, fallback });
}

function number(min: number, max: number, fallback?: number): Rule {
  return Object.freeze({ type: "number", min, max, fallback });
}

/** The first value is the default. */
function choice(...values: unknown[]): Rule {
  return Object.freeze({ type: "choice", values: Object.freeze(values), fallback: values[0] });
}

function pin(use: PinUse): Rule {
  return Object.freeze({ type: "pin", use });
}

function letters(fallback: string): Rule {
  return Object.freeze({ type: "letters", length: fallback.length, fallback });
}

function list(item: Rule, max: number): Rule {
  return Object.freeze({ type: "list", item, min: 0, max, fallback: NONE });
}

function pair(item: Rule): Rule {
  return Object.freeze({ type: "list", item, min: 2, max: 2 });
}

function group(fields: Record<string, Rule>): Rule {
  return Object.freeze({ type: "group", fields: Object.freeze(fields) });
}

/** Allows `value` too, and makes it the default. */
function or(rule: Rule, value: unknown): Rule {
  return Object.freeze({ ...rule, or: value, fallback: value });
}

function digits(min: number, max: number, fallback: number): Record<string, Rule> {
  return {
    digits: integer(min, max, fallback),
    digitOrder: list(integer(0, max - 1), max),
    segmentOrder: letters("PABCDEFG"),
    colons: list(integer(0, max - 1), max),
  };
}

const VOLTS = 100_000;
const MINUTE_MS = 60_000;
const TURN = choice(0, 90, 180, 270);

// prettier-ignore
const WIRINGS = choice(
  "fc16", "parola", "icstation", "generic",
  "dr0cr0rr0", "dr0cr0rr1", "dr0cr1rr0", "dr0cr1rr1",
  "dr1cr0rr0", "dr1cr0rr1", "dr1cr1rr0", "dr1cr1rr1",
);

/** MD_MAX72XX's names end in `_HW`. */
const WIRING = Object.freeze({ ...WIRINGS, optionalSuffix: "_hw" });

const MATRIX = group({
  chip: choice("max7219", "max7221"),
  bus: choice("spi", "digital"),
  port: integer(1, 2, 1),
  hz: integer(100_000, 10_000_000, 2_000_000),
  clock: pin("output"),
  data: pin("output"),
  select: pin("output"),
  loopback: or(pin("input"), false),
  columns: integer(0, 255, 4),
  rows: integer(1, 255, 1),
  wiring: WIRING,
  input: choice("top-right", "top-left", "bottom-right", "bottom-left"),
  order: choice("zigzag", "snake"),
  rotations: list(TURN, 255),
  rotate: TURN,
  mirror: choice(false, true),
  ...digits(0, 64, 0),
  rset: number(9_530, 1_000_000, 10_000),
  maxMilliamps: or(number(1, 100_000), false),
});

const KEYPAD = group({
  select: pin("output"),
  clock: pin("output"),
  data: pin("output"),
  sense: or(pin("input"), false),
  key: or(pin("input"), false),
  crystalMHz: number(1, 16, 16),
  layout: letters("123A456B789C*0#D"),
  ...digits(1, 8, 8),
});

const TOUCH = group({
  select: pin("output"),
  clock: pin("output"),
  data: pin("output"),
  sense: or(pin("input"), false),
  common: choice("cathode", "anode"),
  touchMode: choice("serial", "parallel", "off"),
  touchClock: or(pin("input"), false),
  touchData: or(pin("input"), false),
  bin0: or(pin("input"), false),
  bin1: or(pin("input"), false),
});

const METER = group({
  pin: pin("analog"),
  attenuation: choice(12, 6, 2.5, 0),
  gain: number(0.001, 10_000, 1),
  calibration: or(pair(pair(number(-VOLTS, VOLTS))), false),
  low: number(-VOLTS, VOLTS, 0),
  high: number(-VOLTS, VOLTS, 2.4),
  reference: or(group({ r1: number(1, 1e6), r2: number(0, 1e6) }), false),
  steps: integer(1, 1000, 10),
  style: choice("bar", "dot"),
  scale: choice("linear", "log"),
  zeroCentre: choice(false, true),
  hysteresis: or(number(0, VOLTS), "auto"),
  smoothingMs: integer(0, MINUTE_MS, 0),
  peakHoldMs: integer(0, MINUTE_MS, 0),
  peakDecayMs: integer(0, MINUTE_MS, 1000),
  alarm: or(number(-VOLTS, VOLTS), false),
  decimals: integer(0, 4, 2),
  leds: list(pin("output"), 32),
  outputs: list(group({ pin: pin("output"), step: integer(1, 1000) }), 16),
});

const CONSOLE = group({
  port: integer(1, 2, 1),
  transmit: pin("output"),
  receive: pin("input"),
  baud: integer(1200, 921_600, 115_200),
});

export const SCHEMA: Rule = group({
  board: choice("esp32", "esp32s3", "esp32c3"),
  refreshMs: integer(0, 3_600_000, 1000),
  brightness: integer(0, 15, 7),
  screen: choice("graph", "value", "history"),
  matrix: or(MATRIX, false),
  keypad: or(KEYPAD, false),
  touch: or(TOUCH, false),
  meter: or(METER, false),
  console: or(CONSOLE, false),
});
