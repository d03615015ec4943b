import { ResetError, type Cpu } from "./cpu";
import { INSTRUCTIONS } from "./instructions";
import { isArrayBuffer } from "./io/host-object";
import { MS } from "../signals/timeline";
import { encodeUtf8 } from "./utf8";

/** A list of bytes stands for an ArrayBuffer, so that contents survive JSON. */
export type FlashValue = boolean | number | string | number[];
/** By domain, then key. */
export type FlashContents = Record<string, Record<string, FlashValue>>;

// Assumptions: the real times depend on the flash chip and on how full its page is.
const ERASE_TIME = 1 * MS;
const WRITE_TIME = 2 * MS;
// The limits of ESP-IDF's NVS, without the closing NUL.
const LONGEST_NAME = 15;
const LONGEST_STRING = 3999;

const exceeds = (text: string, bytes: number): boolean => encodeUtf8(text).length > bytes;
const copyOf = (value: FlashValue): FlashValue => (Array.isArray(value) ? [...value] : value);

function toFlashValue(value: unknown): FlashValue {
  if (typeof value === "boolean" || typeof value === "string") return value;
  if (isArrayBuffer(value)) return [...new Uint8Array(value)];
  if (typeof value !== "number") throw new Error("unsupported type");
  if (value !== (value | 0)) throw new Error("float unsupported");
  return value | 0;
}

/** The part of flash that `Preference` keeps. */
export class Flash {
  /** How many times the firmware has set or deleted a key. */
  writes = 0;
  readonly #cpu: Cpu;
  readonly #domains = new Map<string, Map<string, FlashValue>>();
  #cutPower: (() => void) | undefined = undefined;

  constructor(cpu: Cpu, contents: FlashContents = {}) {
    this.#cpu = cpu;
    for (const [domain, entries] of Object.entries(contents))
      for (const [key, value] of Object.entries(entries)) this.#store(domain, key, copyOf(value));
  }

  /** A copy, fit for another simulator's `flash` option. */
  get contents(): FlashContents {
    return Object.fromEntries(
      [...this.#domains].map(([domain, entries]) => [
        domain,
        Object.fromEntries([...entries].map(([key, value]) => [key, copyOf(value)])),
      ]),
    );
  }

  /** Calls `cutPower` at the worst moment of the next write: old value gone, new one not there. */
  interruptNextWrite(cutPower: () => void): void {
    this.#cutPower = cutPower;
  }

  /** The default export of `preference`. */
  createModule(): object {
    const cpu = this.#cpu;
    const entriesOf = (domain: unknown): Map<string, FlashValue> | undefined => {
      cpu.call(INSTRUCTIONS.preferenceGet);
      return this.#domains.get(String(domain));
    };
    return {
      set: (domain: unknown, key: unknown, value: unknown) => {
        cpu.call(INSTRUCTIONS.preferenceSet);
        this.#set(String(domain), String(key), value);
      },
      get: (domain: unknown, key: unknown) => {
        const value = entriesOf(domain)?.get(String(key));
        return Array.isArray(value) ? Uint8Array.from(value).buffer : value;
      },
      delete: (domain: unknown, key: unknown) => {
        if (entriesOf(domain)?.has(String(key))) this.#erase(String(domain), String(key));
      },
      keys: (domain: unknown) => [...(entriesOf(domain)?.keys() ?? [])],
    };
  }

  #set(domain: string, key: string, given: unknown): void {
    if (exceeds(domain, LONGEST_NAME)) throw new Error("nvs_open fail");
    const value = toFlashValue(given);
    this.#erase(domain, key);
    if (exceeds(key, LONGEST_NAME) || (typeof value === "string" && exceeds(value, LONGEST_STRING)))
      throw new Error("nvs set fail");
    this.#cpu.spend(WRITE_TIME);
    this.#store(domain, key, value);
  }

  #erase(domain: string, key: string): void {
    this.writes++;
    this.#cpu.spend(ERASE_TIME);
    this.#domains.get(domain)?.delete(key);
    const cutPower = this.#cutPower;
    if (!cutPower) return;
    this.#cutPower = undefined;
    cutPower();
    throw new ResetError();
  }

  #store(domain: string, key: string, value: FlashValue): void {
    this.#domains.set(domain, (this.#domains.get(domain) ?? new Map()).set(key, value));
  }
}
