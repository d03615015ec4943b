/** Where the built-ins of XS on a board differ from the standard's. */

function addMissing(target: object, methods: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(methods))
    if (!(name in target)) Object.defineProperty(target, name, { value, writable: true });
}

const { freeze } = Object;

export function deepFreeze<T>(value: T): T {
  if (Object(value) !== value || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  freeze(value);
  for (const { value: item } of Object.values(Object.getOwnPropertyDescriptors(value)))
    deepFreeze(item);
  return value;
}

const hex = (byte: number): string => `%${byte.toString(16).padStart(2, "0")}`;

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function fromBase64(text: string): Uint8Array {
  const sixes = Array.from(text.replace(/\s|=+$/g, ""), (digit) => BASE64.indexOf(digit));
  if (sixes.includes(-1) || sixes.length % 4 === 1) throw new SyntaxError("invalid string");
  return new Uint8Array((3 * sixes.length) >> 2).map((_, index) => {
    const [at, shift] = [Math.floor((4 * index) / 3), 2 * (index % 3)];
    return (sixes[at] << (2 + shift)) | (sixes[at + 1] >> (4 - shift));
  });
}

/** Gives this realm XS's additions, and takes away what a board's XS is built without. */
export function matchBoard(): void {
  addMissing(ArrayBuffer, {
    fromString: (text: string) =>
      Uint8Array.from(encodeURIComponent(text).match(/%..|./g) ?? [], (unit) =>
        unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
      ).buffer,
  });
  addMissing(ArrayBuffer.prototype, {
    concat(this: ArrayBuffer, ...others: ArrayBuffer[]) {
      return Uint8Array.from([this, ...others].flatMap((each) => [...new Uint8Array(each)])).buffer;
    },
  });
  addMissing(Uint8Array, { fromBase64 });
  addMissing(String, {
    fromArrayBuffer: (buffer: ArrayBuffer) =>
      decodeURIComponent(Array.from(new Uint8Array(buffer), hex).join("")),
  });
  Object.freeze = <T>(value: T, deep?: boolean) => (deep ? deepFreeze(value) : freeze(value));
  String.prototype.normalize = function (this: string, form = "NFC"): string {
    const unchanged = form === "NFC" ? 0xff : 0x7f;
    if ([...this].every((character) => character.codePointAt(0)! <= unchanged)) return `${this}`;
    throw new RangeError("not built-in: a board has no Unicode normalisation");
  };
}

/** A copy of `Math` or `JSON` with some methods replaced, which leaves the engine's own alone. */
export function extend<T extends object>(builtIn: T, methods: object): T {
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(builtIn));
  return Object.assign(copy as T, methods);
}

/** With XS's integer functions, and a `random` that gives the same numbers on each boot. */
export function boardMath(): Math {
  let state = 0x2545f491;
  function random(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  const mod = (a: number, b: number): number => ((a % b) + b) % b;
  return extend(Math, {
    random,
    irandom(...limits: number[]): number {
      const [from, to = 2 ** 31 - 1] = limits.length > 1 ? limits : [0, ...limits];
      return from + Math.trunc(random() * (to - from));
    },
    idiv: (a: number, b: number) => (b | 0 ? ((a | 0) / (b | 0)) | 0 : NaN),
    irem: (a: number, b: number) => ((a | 0) % (b | 0)) + 0,
    imod: (a: number, b: number) => mod(a | 0, b | 0),
    imuldiv: (a: number, b: number, c: number) =>
      c | 0 ? Number(BigInt.asIntN(32, (BigInt(a | 0) * BigInt(b | 0)) / BigInt(c | 0))) : NaN,
    mod,
  });
}
