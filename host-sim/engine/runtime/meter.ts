import type { FirmwareHost, WorkMeter } from "../../esp32/firmware";
import { METHOD_PRICES, PRICED_METHODS, sizeOf, VALUE_PRICE as PRICE } from "./value-prices";

/** A count of work, as the runtime uses it. */
export interface Meter extends WorkMeter {
  /** Forgets the count so far, which was the preload's. */
  start(): void;
  add(instructions: number): void;
}

type Kind = keyof typeof METHOD_PRICES;
type Methods = Record<string, (...parts: unknown[]) => unknown>;

const { isView } = ArrayBuffer;
const { isArray } = Array;

function kindOf(value: unknown): Kind | undefined {
  const type = typeof value;
  if (type === "string" || type === "number" || type === "function") return type;
  if (isArray(value)) return "array";
  if (isView(value)) return "typedArray";
  if (value instanceof Map || value instanceof Set) return "collection";
  return value instanceof RegExp ? "regExp" : undefined;
}

/** Stands in for a built-in value during one call of a method, and charges for it. */
class Receiver {
  constructor(
    readonly target: Methods,
    readonly kind: Kind,
    readonly tally: Float64Array,
  ) {}
}
for (const name of PRICED_METHODS)
  (Receiver.prototype as unknown as Methods)[name] = function (this: Receiver, ...parts) {
    const { target, kind, tally } = this;
    if (typeof target[name] !== "function") throw new TypeError(`${name} is not a function`);
    const result = target[name](...parts);
    const prices = METHOD_PRICES[kind];
    const size = Number(target.length ?? target.size) || 0;
    if (Object.hasOwn(prices, name)) tally[0] += prices[name](size, parts, result) || 0;
    return result;
  };

/** What `cost/estimate.ts` puts into a script calls. Each hook returns the value that it is given. */
export function createMeter(host: FirmwareHost, places: readonly string[]): Meter {
  /** The instructions, and the place of the first function entered. */
  const tally = new Float64Array(2);
  let isCounting = false;

  const meter: Meter = {
    take() {
      const count = tally[0];
      tally[0] = 0;
      return count;
    },
    takeSource() {
      const place = places[tally[1]];
      tally[1] = 0;
      return place || undefined;
    },
    start() {
      tally.fill(0);
      isCounting = host.useMeter !== undefined;
    },
    add: (instructions) => void (tally[0] += instructions),
  };

  const hooks: Record<string, (value: never, each: number) => unknown> = {
    mark: (place: number) => host.onStatement?.(places[place], tally[0]),
    sum(value: unknown) {
      if (typeof value === "string")
        tally[0] += PRICE.concatenate + PRICE.eachCharacter * value.length;
      else if (typeof value === "number" && value !== (value | 0)) tally[0] += PRICE.floatSum;
      return value;
    },
    product(value: unknown) {
      if (typeof value === "number" && value !== (value | 0)) tally[0] += PRICE.floatProduct;
      return value;
    },
    element(value: unknown) {
      if (isView(value)) tally[0] += PRICE.typedElement;
      else if (typeof value === "string")
        tally[0] += PRICE.character + PRICE.eachCharacterPassed * value.length;
      else if (!isArray(value)) tally[0] += PRICE.namedElement;
      return value;
    },
    stored(value: unknown) {
      if (isView(value)) tally[0] += PRICE.typedStore;
      else if (!isArray(value)) tally[0] += PRICE.namedElement;
      return value;
    },
    length(value: unknown) {
      if (isArray(value)) tally[0] += PRICE.arrayLength;
      else if (isView(value)) tally[0] += PRICE.typedLength;
      else if (typeof value === "string")
        tally[0] += PRICE.stringLength + PRICE.eachCharacterPassed * value.length;
      return value;
    },
    spread(value: unknown) {
      tally[0] += sizeOf(value) * (kindOf(value) ? PRICE.spreadItem : PRICE.spreadProperty);
      return value;
    },
    made(value: unknown, each) {
      tally[0] += each * sizeOf(value);
      return value;
    },
    receiver(value: unknown) {
      const kind = isCounting && kindOf(value);
      return kind ? new Receiver(value as Methods, kind, tally) : value;
    },
  };
  return Object.assign(meter, hooks, { tally });
}
