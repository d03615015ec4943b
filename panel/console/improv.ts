/** Improv's serial packets: `IMPROV`, a version, a type, a length, the data, and the sum of them all. */
import Time from "time";
import { bytesOf } from "../bytes";
import type { Output } from "./output";

export const HEADER = "IMPROV";
/** A control character, so nobody types it after the header. */
export const VERSION = 1;

const LF = 0x0a;
const CR = 0x0d;
/** A packet that stops for so long has been given up, and what follows is typing. */
const ABANDONED_MS = 2000;

/** Improv's packets, which share the console's wire with typed lines. */
export interface ImprovWire {
  /** Set it to hear each packet. There is no `data` if its checksum is wrong. */
  onPacket?: (type: number, data: Uint8Array | undefined) => void;
  /** Sends a packet of up to 255 bytes. */
  send(type: number, data: ArrayLike<number>): void;
}

function checksum(body: readonly number[]): number {
  const add = (sum: number, byte: number): number => sum + byte;
  return body.reduce(add, bytesOf(HEADER).reduce(add, VERSION)) & 0xff;
}

export class Improv implements ImprovWire {
  onPacket: ImprovWire["onPacket"];
  readonly #output: Pick<Output, "write">;
  /** The last bytes before those in hand, since a header may come in pieces. */
  readonly #before = new Uint8Array(HEADER.length);
  /** What has come after the version. Once it is whole, only its line's end is awaited. */
  #body: number[] | undefined;
  #isWhole = false;
  #lastTicks = 0;

  constructor(output: Pick<Output, "write">) {
    this.#output = output;
  }

  send(type: number, data: ArrayLike<number>): void {
    const body = [type, data.length].concat(Array.from(data));
    // A client looks for the header only at the start of a line.
    const start = Array.from(bytesOf(`\n${HEADER}`));
    this.#output.write(Uint8Array.from(start.concat(VERSION, body, checksum(body), LF)));
  }

  /** Whether the header comes just before `at`. */
  startsAt(bytes: Uint8Array, at: number): boolean {
    for (let index = 0, from = at - HEADER.length; from < at; index++, from++) {
      const byte = from < 0 ? this.#before[HEADER.length + from] : bytes[from];
      if (byte !== HEADER.charCodeAt(index)) return false;
    }
    this.#body = [];
    this.#isWhole = false;
    return true;
  }

  /** Call it with each run of bytes, once they have been looked at. */
  remember(bytes: Uint8Array, count: number): void {
    const kept = count < HEADER.length ? count : HEADER.length;
    this.#before.copyWithin(0, kept);
    this.#before.set(bytes.subarray(count - kept, count), HEADER.length - kept);
  }

  /** Takes the rest of a packet that an earlier run began. Returns where typing carries on. */
  resume(bytes: Uint8Array, count: number): number {
    if (!this.#body) return 0;
    if ((Time.ticks - this.#lastTicks) >>> 0 > ABANDONED_MS) this.#body = undefined;
    return this.take(bytes, 0, count);
  }

  /** Takes a packet's bytes from `at`. Returns where typing carries on. */
  take(bytes: Uint8Array, at: number, count: number): number {
    this.#lastTicks = Time.ticks;
    for (; this.#body && at < count; at++) {
      const byte = bytes[at];
      if (this.#isWhole) {
        // The line's end is the packet's, and must not run what is half typed.
        if (byte !== CR) this.#body = undefined;
        if (byte !== CR && byte !== LF) break;
      } else if (byte !== VERSION || !this.startsAt(bytes, at)) this.add(this.#body, byte);
    }
    return at;
  }

  private add(body: number[], byte: number): void {
    if (body.length < 2 || body.length < 2 + body[1]) return void body.push(byte);
    this.#isWhole = true;
    this.onPacket?.(body[0], byte === checksum(body) ? Uint8Array.from(body.slice(2)) : undefined);
  }
}
