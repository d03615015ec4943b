/** The instructions that depend on a value. They were counted as those of `cost/prices.ts` were. */

export const VALUE_PRICE = {
  floatSum: 130,
  floatProduct: 220,
  concatenate: 650,
  eachCharacter: 3,
  typedElement: 260,
  typedStore: 310,
  /** XS walks its UTF-8 from the start, for `length` too. */
  character: 750,
  eachCharacterPassed: 8,
  namedElement: 190,
  arrayLength: 215,
  typedLength: 415,
  stringLength: 445,
  spreadItem: 1650,
  spreadProperty: 650,
  promiseJob: 5000,
};

/** The size of the target, and the arguments and the result of the call. */
type Price = (size: number, parts: ArrayLike<unknown>, result: unknown) => number;
type Prices = Record<string, Price>;

export function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (typeof value !== "object" || value === null) return 0;
  const { byteLength, size } = value as { byteLength?: unknown; size?: unknown };
  const count = byteLength ?? size;
  return typeof count === "number" ? count : Object.keys(value).length;
}

const flat =
  (once: number): Price =>
  () =>
    once;
const byTarget =
  (once: number, each: number): Price =>
  (size) =>
    once + each * size;
const byResult =
  (once: number, each: number): Price =>
  (_, __, result) =>
    once + each * sizeOf(result);
/** A search stops at what it finds. Where it does not say, that is taken to be half way. */
const bySearch =
  (once: number, each: number): Price =>
  (size, _, found) => {
    if (found === -1 || found === false || found === undefined) return once + each * size;
    return (
      once + each * (typeof found === "number" && found < size ? Math.max(found, 0) + 1 : size / 2)
    );
  };

function prices(groups: Record<string, Price>): Prices {
  const entries = Object.entries(groups);
  return Object.fromEntries(
    entries.flatMap(([names, price]) => names.split(" ").map((name) => [name, price])),
  );
}

/** The length that `start` and `end` arguments select. */
function span(size: number, start: unknown = 0, end: unknown = size): number {
  const clamp = (at: number): number => (at < 0 ? Math.max(0, size + at) : Math.min(at, size));
  return Math.max(0, clamp(Number(end) || 0) - clamp(Number(start) || 0));
}

const copy = (bytes: number, misalignment: number): number =>
  380 + bytes * (misalignment & 3 ? 5 : 0.65);

const STRING = prices({
  "charCodeAt charAt at": byTarget(420, 8),
  codePointAt: byTarget(450, 18),
  "slice substring concat padStart padEnd": byTarget(1050, 22),
  "toLowerCase toUpperCase": byTarget(570, 44),
  "trim trimStart trimEnd": byTarget(610, 60),
  "startsWith endsWith": byTarget(530, 11),
  "indexOf lastIndexOf includes": byTarget(510, 20),
  split: (size, parts, result) =>
    typeof parts[0] === "string" ? 900 + 20 * size + 200 * sizeOf(result) : 5000 + 2500 * size,
  repeat: byResult(700, 6),
  "replace replaceAll match matchAll search": (size, parts) =>
    typeof parts[0] === "string" ? 850 + 20 * size : 5000 + 600 * size,
});

const ARRAY = prices({
  "push pop shift unshift": byTarget(420, 5),
  at: flat(900),
  "indexOf lastIndexOf": bySearch(320, 370),
  includes: bySearch(320, 190),
  "slice splice": byResult(2900, 37),
  "concat flat": byResult(2500, 470),
  join: byTarget(800, 600),
  fill: byTarget(400, 32),
  "forEach reduce reduceRight": byTarget(200, 700),
  "map filter": byTarget(2350, 710),
  flatMap: byTarget(2350, 1130),
  "find findIndex findLast findLastIndex some": bySearch(200, 650),
  every: (size, _, all) => 200 + 700 * (all ? size : size / 2),
  "reverse copyWithin": byTarget(300, 1280),
  "sort toSorted": (size) => 1000 + 550 * size * Math.log2(size + 1),
  "keys values entries": flat(900),
});

const BULK_PRICES = prices({
  fill: (size, parts) => 390 + 30 * span(size, parts[1], parts[2]),
  copyWithin: (size, parts) =>
    copy(
      Math.min(span(size, parts[1], parts[2]), span(size, parts[0])),
      Number(parts[0]) | Number(parts[1]),
    ),
  set: (_, parts) =>
    ArrayBuffer.isView(parts[0])
      ? copy(parts[0].byteLength, parts[0].byteOffset | Number(parts[1]))
      : 600 + 830 * sizeOf(parts[0]),
});

const TYPED_ARRAY: Prices = {
  ...ARRAY,
  ...BULK_PRICES,
  ...prices({
    subarray: flat(2100),
    slice: byResult(3000, 2),
    "indexOf lastIndexOf includes": bySearch(320, 615),
  }),
};

export const METHOD_PRICES = {
  string: STRING,
  array: ARRAY,
  typedArray: TYPED_ARRAY,
  collection: prices({
    "get has": flat(330),
    "set add delete": flat(450),
    forEach: byTarget(200, 700),
    "keys values entries": flat(900),
  }),
  number: prices({ "toFixed toPrecision toExponential toString": flat(3900) }),
  regExp: prices({ "test exec": (_, parts) => 1900 + 230 * sizeOf(parts[0]) }),
  function: prices({ "call apply": flat(430), bind: flat(2000) }),
};

export const PRICED_METHODS = new Set(Object.values(METHOD_PRICES).flatMap(Object.keys));

/** Built-in functions and classes that cost so much for each item, character or byte they give. */
export const PRICE_BY_RESULT: Record<string, [once: number, each: number]> = {
  "Array.from": [1500, 1500],
  "ArrayBuffer.fromString": [500, 11],
  "JSON.parse": [1000, 1400],
  "JSON.stringify": [1000, 220],
  "Object.assign": [500, 680],
  "Object.entries": [400, 800],
  "Object.fromEntries": [2000, 1700],
  "Object.keys": [400, 250],
  "Object.values": [400, 360],
  "String.fromArrayBuffer": [400, 10],
  // Estimated from its source.
  "Uint8Array.fromBase64": [2000, 40],
  ArrayBuffer: [400, 1],
  Map: [100, 2600],
  Set: [100, 1850],
  ...Object.fromEntries(
    "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64"
      .split(" ")
      .map((kind) => [`${kind}Array`, [1300, 1]]),
  ),
};
