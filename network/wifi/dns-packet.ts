/**
 * As much of DNS (RFC 1035) as it takes to answer with one address. Anyone may send these packets,
 * so nothing here throws, allocates while it reads, or takes more than a fixed number of steps.
 */
import { bytesOf } from "../../panel/bytes";

export const HEADER_BYTES = 12;
export const TYPE_A = 1;
export const TYPE_ANY = 255;
export const CLASS_INTERNET = 1;
/** A reply, from the one who knows. */
export const AUTHORITATIVE = 0x8400;
/** The name that follows the header, as later records point to it. */
export const FIRST_NAME = 0xc000 | HEADER_BYTES;

export const POINTER = 0xc0;
const MOST_LABELS = 10;
const MOST_JUMPS = 3;

/** Past the packet's end, it is 0. */
export function wordAt(packet: Uint8Array, at: number): number {
  return (packet[at] << 8) | packet[at + 1];
}

export function words(...values: number[]): number[] {
  return values.flatMap((value) => [value >> 8, value & 0xff]);
}

/** A name with no final dot, as a packet has it. */
export function labelsOf(name: string): number[] {
  return `${name}.`
    .split(".")
    .map(bytesOf)
    .flatMap((label) => [label.length, ...label]);
}

/** Where the type and class after the name at `at` start, or 0 if they are not all there. */
export function skipName(packet: Uint8Array, at: number): number {
  for (let labels = 0; labels < MOST_LABELS && at < packet.length; labels++) {
    const tag = packet[at];
    at += tag >= POINTER ? 2 : 1 + tag;
    if (!tag || tag >= POINTER) return at + 4 <= packet.length ? at : 0;
  }
  return 0;
}

/** `name` is as a packet has it, in lower case and with no pointer. */
export function isName(packet: Uint8Array, at: number, name: readonly number[]): boolean {
  for (let index = 0, jumps = 0; index < name.length;) {
    const byte = packet[at++];
    if (byte >= POINTER && jumps++ < MOST_JUMPS) at = wordAt(packet, at - 1) & 0x3fff;
    else if ((byte >= 65 && byte <= 90 ? byte + 32 : byte) !== name[index++]) return false;
  }
  return true;
}

/** The record that gives `address` to the packet's first name, less that name. */
export function addressRecord(address: string, seconds: number, ofClass: number): number[] {
  return words(TYPE_A, ofClass, 0, seconds, 4).concat(address.split(".").map(Number));
}

/** The reply to a plain resolver, which looks for its own number and question in it. */
export function replyTo(
  query: Uint8Array,
  question: readonly number[],
  address: string,
  seconds: number,
): Uint8Array {
  const type = (question.at(-4)! << 8) | question.at(-3)!;
  const answers = type === TYPE_A || type === TYPE_ANY ? 1 : 0;
  const wantsRecursion = wordAt(query, 2) & 0x100;
  const flags = AUTHORITATIVE | wantsRecursion | (wantsRecursion >> 1);
  const answer = words(FIRST_NAME).concat(addressRecord(address, seconds, CLASS_INTERNET));
  const header = words(wordAt(query, 0), flags, 1, answers, 0, 0);
  return new Uint8Array(header.concat(question, answers ? answer : []));
}
