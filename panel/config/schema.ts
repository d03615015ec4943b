import { CLOCK } from "./clock-keys";
import { NETWORK } from "./network-keys";
// oxfmt-ignore
import {
  choice, group, integer, KEY, letters, list, live, NO_PIN, number, or, pair, pin, text, type Rule,
} from "./rule";

function digits(min: number, max: number, fallback: number): Record<string, Rule> {
  return {
    digits: integer(min, max, fallback),
    digitOrder: list(integer(0, max - 1), max),
    segmentOrder: letters("PABCDEFG"),
    colons: list(integer(0, max - 1), max),
    upsideDown: choice(false, true),
  };
}

export const MOST_SAVED_SLIDES = 4;
const VOLTS = 100_000;
const MINUTE_MS = 60_000;
const DAY_SECONDS = 86_400;
const TURN = choice(0, 90, 180, 270);

// oxfmt-ignore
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
  wiring: live(WIRING),
  input: live(choice("top-right", "top-left", "bottom-right", "bottom-left")),
  order: live(choice("zigzag", "snake")),
  rotations: live(list(TURN, 255)),
  rotate: live(TURN),
  mirror: live(choice(false, true)),
  scale: live(integer(1, 8, 1)),
  ...digits(0, 64, 0),
  rset: number(9_530, 1_000_000, 10_000),
  maxMilliamps: live(or(number(1, 100_000), false)),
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
  ...digits(0, 15, 0),
});

const METER = group({
  // With no default, so that a pin which was forgotten is not taken for a meter that is fed.
  pin: Object.freeze({ ...pin("analog"), mayBeNone: true }),
  attenuation: choice(12, 6, 2.5, 0),
  low: live(number(-VOLTS, VOLTS, 0)),
  high: live(number(-VOLTS, VOLTS, 2.4)),
  gain: live(number(0.001, 10_000, 1)),
  calibration: live(or(pair(pair(number(-VOLTS, VOLTS))), false)),
  detector: live(choice("mean", "peak", "rms")),
  bias: live(number(-VOLTS, VOLTS, 0)),
  reference: or(group({ r1: number(1, 1e6), r2: number(0, 1e6) }), false),
  steps: live(integer(1, 1000, 10)),
  style: live(choice("bar", "dot")),
  scale: live(choice("linear", "log")),
  zeroCentre: live(choice(false, true)),
  hysteresis: live(or(number(0, VOLTS), "auto")),
  smoothingMs: live(integer(0, MINUTE_MS, 0)),
  peakHoldMs: live(integer(0, MINUTE_MS, 0)),
  peakKeyMs: live(or(integer(1, MINUTE_MS), "auto")),
  peakDecayMs: live(integer(0, MINUTE_MS, 1000)),
  alarm: live(or(number(-VOLTS, VOLTS), false)),
  decimals: live(integer(0, 4, 2)),
  unit: live(text("V", 4)),
  staleSeconds: live(or(integer(1, DAY_SECONDS), false)),
  leds: list(pin("output"), 32),
  ledsActiveLow: choice(false, true),
  outputs: list(
    group({ pin: pin("output"), step: integer(1, 1000), activeLow: choice(false, true) }),
    16,
  ),
});

const CONSOLE = group({
  port: integer(1, 2, 1),
  usb: choice(false, true),
  transmit: Object.freeze({ ...pin("output"), mayBeNone: true, fallback: NO_PIN }),
  receive: Object.freeze({ ...pin("input"), mayBeNone: true, fallback: NO_PIN }),
  baud: integer(1200, 921_600, 115_200),
  echo: live(choice(false, true)),
});

export const SCHEMA = group({
  board: choice("esp32", "esp32s3", "esp32c3"),
  usb: choice("bridge", "native"),
  psram: choice("unknown", false, true),
  brightness: live(integer(0, 15, 7)),
  screen: live(choice("graph", "value", "history", "text", "clock")),
  refreshMs: live(integer(0, 3_600_000, 1000)),
  text: live(text("", 1024)),
  display: live(choice("on", "off")),
  speed: live(number(1, 100, 25)),
  align: live(choice("left", "centre", "right")),
  font: live(choice("standard", "narrow")),
  lines: live(choice(1, 2)),
  slideSeconds: live(number(1, 3600, 5)),
  slides: live(list(text("", 128), MOST_SAVED_SLIDES)),
  actions: list(group({ on: KEY, press: text("", 128), hold: text("", 128) }), 16),
  signal: or(group({ pin: pin("output") }), false),
  matrix: or(MATRIX, false),
  keypad: or(KEYPAD, false),
  touch: or(TOUCH, false),
  meter: or(METER, false),
  console: or(CONSOLE, false),
  clock: CLOCK,
  network: or(NETWORK, false),
});
