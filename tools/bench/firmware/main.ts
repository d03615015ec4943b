/** The benchmark's small programs. Each uses public calls only, and takes a step every 40 ms. */
import Digital from "embedded:io/digital";
import SPI from "embedded:io/spi";
import { EFFECT_NAMES, Matrix, Zone } from "faceplate/display";
import { MAX7219 } from "faceplate/max7219";
import { TM1649 } from "faceplate/tm1649";
import { ZLG7289 } from "faceplate/zlg7289";
import config from "mc/config";
import Timer from "timer";
import type { KeypadConfig, TouchConfig } from "../../../panel/config/types";
import type { Program } from "../program";

const SENTENCE =
  "The quick brown fox jumps over the lazy dog, at 21°C, and earns 5 µA of applause. ";

function openMatrix({ modules = 8, maxMilliamps }: Program): Matrix {
  const spi = { io: SPI, clock: 18, out: 23, select: 21 };
  return new Matrix(new MAX7219({ spi, modules, maxMilliamps, brightness: 15, refreshMs: 0 }));
}

/** Sets each pixel of a pattern that moves, so that all eight rows go out. */
function baseline(matrix: Matrix): void {
  const { width, height } = matrix;
  let offset = 0;
  Timer.repeat(() => {
    offset++;
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) matrix.setPixel(x, y, ((x + y + offset) & 3) === 0);
    matrix.flush();
  }, 40);
}

function showText(matrix: Matrix, { sentences = 1, inset = 0, againMs }: Program): void {
  const zone = new Zone(matrix, { x: inset });
  const text = sentences ? SENTENCE.repeat(sentences) : "Hello, world";
  zone.show(text);
  if (againMs) Timer.repeat(() => zone.show(text), againMs);
}

function playEffects(matrix: Matrix): void {
  EFFECT_NAMES.forEach((name, index) => {
    const zone = new Zone(matrix, { x: 16 * index, width: 16, entry: name, exit: name });
    zone.show("Hi!", { pauseMs: 0, repeat: Infinity });
  });
}

/** Without its /KEY wire, so that the keypad is polled too. */
function pollKeys(): void {
  const { keypad, touch } = config.panel as unknown as { keypad: KeypadConfig; touch: TouchConfig };
  const pinsOf = ({ select, clock, data, sense }: KeypadConfig | TouchConfig) =>
    ({ io: Digital, select, clock, data, sense: sense as number }) as const;
  const complain = (event: unknown): void => trace(`not idle: ${event}\n`);
  const shared = { onFault: complain, refreshMs: 0 };
  new ZLG7289({ digital: pinsOf(keypad), onKey: complain, ...shared });
  new TM1649({
    digital: pinsOf(touch),
    touch: { io: Digital, clock: touch.touchClock as number, data: touch.touchData as number },
    onTouch: complain,
    onButton: complain,
    ...shared,
  });
}

export default function (): void {
  const program = config.program as unknown as Program;
  if (program.kind === "keys") pollKeys();
  else if (program.kind === "baseline") baseline(openMatrix(program));
  else if (program.kind === "effects") playEffects(openMatrix(program));
  else showText(openMatrix(program), program);
}
