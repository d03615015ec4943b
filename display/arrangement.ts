import { checkBoolean, checkChoice, checkInteger, checkKeys } from "../common/check";

export type Corner = "top-right" | "top-left" | "bottom-right" | "bottom-left";

export interface MatrixOptions {
  /** In modules; by default as many as the chain has for each row. */
  columns?: number;
  rows?: number;
  /** `fc16` (the default), `parola`, `icstation`, `generic` or `DRxCRyRRz`, in any letter case. */
  wiring?: string;
  /** The corner, seen from the front, of the first module. The chain runs along rows. */
  input?: Corner;
  /** `zigzag`: every row starts on the input side. `snake`: a row starts where the last ended. */
  order?: "zigzag" | "snake";
  /**
   * Degrees clockwise that each module is mounted, in chain order; a short list repeats.
   * By default upright, but for every second row of a snake, which is upside down.
   */
  rotations?: readonly number[];
  /** The picture is mirrored left to right if asked, and then turned this far clockwise. */
  rotate?: number;
  mirror?: boolean;
  /** The modules before this one belong to something else. */
  firstModule?: number;
}

// A transform takes an 8×8 cell of the canvas, whose bytes are columns, to a module's digits.
// Its parts apply in this order.
export const FLIP_ACROSS = 1;
export const FLIP_DOWN = 2;
export const TRANSPOSE = 4;

export interface Arrangement {
  /** Of the canvas, in pixels. */
  readonly width: number;
  readonly height: number;
  readonly firstModule: number;
  /** These two have an entry for each cell of the canvas, row by row. */
  readonly modules: Uint16Array;
  readonly transforms: Uint8Array;
}

// prettier-ignore
const OPTIONS = Object.freeze([
  "columns", "rows", "wiring", "input", "order", "rotations", "rotate", "mirror", "firstModule",
]);
const CORNERS = Object.freeze(["top-right", "top-left", "bottom-right", "bottom-left"] as const);
const TURNS = Object.freeze([0, 90, 180, 270]);
const USUAL_WIRINGS: Readonly<Record<string, string>> = Object.freeze({
  fc16: "dr1cr0rr0",
  parola: "dr1cr1rr0",
  icstation: "dr1cr1rr1",
  generic: "dr0cr1rr0",
});

type Point = readonly [x: number, y: number];

/** Where bit 0 of digits 0 and 1 lie on an upright module. They fix all the rest. */
function firstLeds(wiring: unknown): Point[] {
  const lower = String(wiring).toLowerCase();
  const name = lower.endsWith("_hw") ? lower.slice(0, -3) : lower;
  const code = String(USUAL_WIRINGS[name] ?? name);
  const [digitsAreRows, columnsReversed, rowsReversed] = [2, 5, 8].map((at) => code[at] === "1");
  if (code !== `dr${+digitsAreRows}cr${+columnsReversed}rr${+rowsReversed}`)
    checkChoice("wiring", wiring, [...Object.keys(USUAL_WIRINGS), "DR0CR0RR0 to DR1CR1RR1"]);
  const bit = columnsReversed ? 7 : 0;
  // The names count columns from the right.
  return (rowsReversed ? [7, 6] : [0, 1]).map((digit) =>
    digitsAreRows ? [7 - bit, digit] : [7 - digit, bit],
  );
}

/** Where a point of a `width` × `height` picture goes when the picture is turned clockwise. */
function turn([x, y]: Point, width: number, height: number, degrees: number): Point {
  return degrees % 360 ? turn([height - 1 - y, x], height, width, degrees - 90) : [x, y];
}

function checkRotations(rotations: readonly number[]): readonly number[] {
  if (!Array.isArray(rotations))
    throw new RangeError(`rotations is ${rotations}; use a list of degrees, such as [0, 180]`);
  return rotations.map((degrees) => checkChoice("a module's rotation", degrees, TURNS));
}

/** Checks the options, and folds wiring, mounting and orientation into one transform a module. */
export function arrange(options: MatrixOptions, chainModules: number): Arrangement {
  checkKeys("Matrix", options, OPTIONS);
  const firstModule = checkInteger("firstModule", options.firstModule ?? 0, 0, chainModules - 1);
  const free = chainModules - firstModule;
  const rows = checkInteger("rows", options.rows ?? 1, 1, free);
  const columns = checkInteger("columns", options.columns ?? Math.floor(free / rows), 1, 2048);
  if (columns * rows > free)
    throw new RangeError(
      `${columns} columns × ${rows} rows need ${columns * rows} modules, but the chain has ` +
        `${free} from module ${firstModule}; raise its "modules" or use fewer`,
    );
  const leds = firstLeds(options.wiring ?? "fc16");
  const input = checkChoice("input", options.input ?? "top-right", CORNERS);
  const snake = checkChoice("order", options.order ?? "zigzag", ["zigzag", "snake"]) === "snake";
  const rotations = checkRotations(options.rotations ?? []);
  const rotate = checkChoice("rotate", options.rotate ?? 0, TURNS);
  const mirror = checkBoolean("mirror", options.mirror ?? false);

  const width = 8 * (rotate % 180 ? rows : columns);
  const modules = new Uint16Array(columns * rows);
  const transforms = new Uint8Array(columns * rows);
  for (let index = 0; index < modules.length; index++) {
    const line = Math.floor(index / columns);
    const returning = snake && line % 2 === 1;
    const fromRight = input.endsWith("right") !== returning;
    const column = fromRight ? columns - 1 - (index % columns) : index % columns;
    const row = input.startsWith("top") ? line : rows - 1 - line;
    const mounted = rotations.length ? rotations[index % rotations.length] : returning ? 180 : 0;
    const [[x, y], [nextX]] = leds.map((led): Point => {
      const [inX, inY] = turn(led, 8, 8, mounted);
      const drawn = turn([8 * column + inX, 8 * row + inY], 8 * columns, 8 * rows, 360 - rotate);
      return mirror ? [width - 1 - drawn[0], drawn[1]] : drawn;
    });
    const cell = (y >> 3) * (width >> 3) + (x >> 3);
    modules[cell] = firstModule + index;
    transforms[cell] =
      (x & 7 ? FLIP_ACROSS : 0) | (y & 7 ? FLIP_DOWN : 0) | (nextX === x ? TRANSPOSE : 0);
  }
  return { width, height: (64 * modules.length) / width, firstModule, modules, transforms };
}
