import Time from "time";
import Timer from "timer";
import { checkInteger, checkKeys } from "../../common/check";
import { keepTarget, type TargetOption } from "../shared/peripheral";

/** Something that happened to one key. */
export interface KeyEvent {
  /** `double` follows the `down` of a second press, and `repeat` follows `long`. */
  type: "down" | "up" | "long" | "repeat" | "double";
  /** As given to `Keys.input`. */
  source: string;
  /** The key's number within its source. */
  code: number;
  /** From the map; undefined for a key that is not in it. */
  name: string | undefined;
  /** Since the key went down. */
  heldMs: number;
}

/** Names by source and then by code, such as `{ touch: { 1: "menu" } }`. */
export type KeyMap = Readonly<Record<string, { readonly [code: number]: string | undefined }>>;

/** What `Keys.configure` takes. */
export interface KeysSettings {
  /** The names that events carry. */
  map: KeyMap;
  /** How long a key is held before `long`, 600 by default. 0 turns `long` and `repeat` off. */
  longMs: number;
  /** The time between `repeat` events, which follow `long`, 150 by default. 0 turns them off. */
  repeatMs: number;
  /** The longest gap between the two presses of a `double`, 300 by default. 0 turns it off. */
  doubleMs: number;
}

/** What the `Keys` constructor takes. */
export interface KeysOptions extends Partial<KeysSettings>, TargetOption {
  /** Called for each event. */
  onEvent: (this: Keys, event: KeyEvent) => void;
}

interface Press {
  readonly source: string;
  readonly code: number;
  readonly name: string | undefined;
  readonly downTicks: number;
  upTicks: number;
  timer: Timer | undefined;
  long: boolean;
  double: boolean;
}

const HOUR_MS = 3_600_000;

/** Right across the wrap of the 32-bit tick count. */
function msSince(ticks: number): number {
  return (Time.ticks - ticks) >>> 0;
}

function checkMap(map: KeyMap): KeyMap {
  const isTable = (value: unknown): boolean => typeof value === "object" && value !== null;
  if (isTable(map) && Object.values(map).every(isTable)) return map;
  throw new TypeError('map is not names by source and code; use { touch: { 1: "menu" } }');
}

/** XS keeps for good any text that is used as a property key, so `key` is first looked for. */
function own<T>(table: Readonly<Record<string, T>> | undefined, key: unknown): T | undefined {
  if (!table) return undefined;
  return typeof key === "number" || Object.keys(table).includes(key as string)
    ? table[key as string]
    : undefined;
}

/** One stream of events from any number of keypads, touch keys and buttons. */
export class Keys {
  /** The `target` option. */
  declare target?: unknown;
  readonly #onEvent: (event: KeyEvent) => void;
  readonly #held: Press[] = [];
  #settings: KeysSettings = { map: {}, longMs: 600, repeatMs: 150, doubleMs: 300 };
  /** Only the latest press can be the first half of a double. */
  #latest: Press | undefined;
  #closed = false;

  constructor(options: KeysOptions) {
    const { onEvent, target, ...settings } = options;
    this.configure(settings);
    if (typeof onEvent !== "function") throw new TypeError("Keys needs an onEvent function");
    this.#onEvent = onEvent;
    keepTarget(this, target);
  }

  /** Changes settings. A held key keeps its name until it is released. */
  configure(changes: Partial<KeysSettings>): void {
    const now = this.#settings;
    checkKeys("Keys", changes, Object.keys(now));
    this.#settings = {
      map: checkMap(changes.map ?? now.map),
      longMs: checkInteger("longMs", changes.longMs ?? now.longMs, 0, HOUR_MS),
      repeatMs: checkInteger("repeatMs", changes.repeatMs ?? now.repeatMs, 0, HOUR_MS),
      doubleMs: checkInteger("doubleMs", changes.doubleMs ?? now.doubleMs, 0, HOUR_MS),
    };
  }

  /** Reports a key's state. One that has not changed is ignored, so polling is fine. */
  input(source: string, code: number, down: boolean): void {
    if (this.#closed) return;
    const index = this.#find(source, code);
    if (down && index < 0) this.#press(source, code);
    else if (!down && index >= 0) this.#release(this.#held.splice(index, 1)[0]);
  }

  /** Whether the key is held now. */
  isDown(source: string, code: number): boolean {
    return this.#find(source, code) >= 0;
  }

  /** Stops all events, even the `up` of a key that is held. */
  close(): void {
    this.#closed = true;
    while (this.#held.length) this.#stopTimer(this.#held.pop()!);
  }

  #find(source: string, code: number): number {
    const held = this.#held;
    for (let index = 0; index < held.length; index++)
      if (held[index].code === code && held[index].source === source) return index;
    return -1;
  }

  #press(source: string, code: number): void {
    const { map, longMs } = this.#settings;
    const press: Press = {
      source,
      code,
      name: own(own(map, source), code),
      downTicks: Time.ticks,
      upTicks: 0,
      timer: undefined,
      long: false,
      double: this.#completesDouble(source, code),
    };
    this.#held.push(press);
    this.#latest = press;
    if (longMs) press.timer = Timer.repeat(() => this.#hold(press), longMs);
    this.#emit("down", press);
    if (press.double) this.#emit("double", press);
  }

  #completesDouble(source: string, code: number): boolean {
    const first = this.#latest;
    const { doubleMs } = this.#settings;
    if (first?.source !== source || first.code !== code || first.long || first.double) return false;
    return doubleMs > 0 && msSince(first.upTicks) <= doubleMs;
  }

  #hold(press: Press): void {
    const { repeatMs } = this.#settings;
    // Counting from now means that no burst of repeats follows a stall.
    if (repeatMs) Timer.schedule(press.timer!, repeatMs, repeatMs);
    else this.#stopTimer(press);
    const type = press.long ? "repeat" : "long";
    press.long = true;
    this.#emit(type, press);
  }

  #release(press: Press): void {
    this.#stopTimer(press);
    press.upTicks = Time.ticks;
    this.#emit("up", press);
  }

  #stopTimer(press: Press): void {
    if (press.timer) Timer.clear(press.timer);
    press.timer = undefined;
  }

  #emit(type: KeyEvent["type"], { source, code, name, downTicks }: Press): void {
    if (!this.#closed) this.#onEvent({ type, source, code, name, heldMs: msSince(downTicks) });
  }
}
