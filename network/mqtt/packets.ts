/** As much of MQTT 3.1.1 as a client at QoS 0 needs. */
import { bytesOf } from "../../panel/bytes";
import { MOST_COMMAND_BYTES } from "../command-line";
import { type Source, sourceOf } from "../payload";

/** With room for our longest topic. */
const MOST_KEPT_BYTES = MOST_COMMAND_BYTES + 128;
const MOST_HEADER_BYTES = 5;

/** A packet's first byte. */
export const Type = Object.freeze({
  connect: 0x10,
  connack: 0x20,
  publish: 0x30,
  retained: 0x31,
  subscribe: 0x82,
  suback: 0x90,
  pingreq: 0xc0,
  pingresp: 0xd0,
});

/** Each of `fields` is a byte, or a text that goes after its length. `payloadBytes` must follow. */
export function packetOf(type: number, fields: (number | string)[], payloadBytes = 0): Source {
  const parts = fields.map((field) => (typeof field === "number" ? field : bytesOf(field)));
  let size = 0;
  for (const part of parts) size += typeof part === "number" ? 1 : 2 + part.length;
  const bytes = new Uint8Array(MOST_HEADER_BYTES + size);
  let at = 0;
  bytes[at++] = type;
  for (let left = size + payloadBytes; left || at === 1; left >>= 7)
    bytes[at++] = (left & 0x7f) | (left > 0x7f ? 0x80 : 0);
  for (const part of parts) {
    if (typeof part === "number") bytes[at++] = part;
    else {
      bytes[at++] = part.length >> 8;
      bytes[at++] = part.length;
      bytes.set(part, at);
      at += part.length;
    }
  }
  return sourceOf(bytes.subarray(0, at));
}

/** One packet from the broker, as it arrives. */
export class Packet {
  type = 0;
  size = 0;
  /** As much as is kept of what follows the header. */
  body: Uint8Array | undefined;
  #headerBytes = 0;
  #count = 0;

  get isWhole(): boolean {
    return this.body !== undefined && this.#count === this.size;
  }

  /** Whether its header could rightly come to a client that subscribes at QoS 0. */
  get isSound(): boolean {
    const { type, size, body } = this;
    if (!body && this.#headerBytes >= MOST_HEADER_BYTES) return false;
    if (type === Type.publish || type === Type.retained) return true;
    return (type === Type.connack || type === Type.suback || type === Type.pingresp) && size < 0x80;
  }

  /** Returns how many it has used. */
  add(bytes: Uint8Array): number {
    let at = 0;
    while (!this.body && at < bytes.length && this.#headerBytes < MOST_HEADER_BYTES) {
      const byte = bytes[at++];
      const place = this.#headerBytes++;
      if (place) this.size += (byte & 0x7f) << (7 * (place - 1));
      else this.type = byte;
      if (place && byte < 0x80) this.body = new Uint8Array(Math.min(this.size, MOST_KEPT_BYTES));
    }
    if (!this.body) return at;
    const count = Math.min(bytes.length - at, this.size - this.#count);
    const kept = Math.min(count, this.body.length - this.#count);
    if (kept > 0) this.body.set(bytes.subarray(at, at + kept), this.#count);
    this.#count += count;
    return at + count;
  }
}
