/** The stored form of the settings: `CHECKSUM {"version":1,"sequence":N,"settings":{KEY:VALUE}}`. */
import { bytesOf } from "../bytes";
import { isTree, type Tree } from "../config/keys";
import { finish, freezeJobs, type Job } from "../jobs";
import { writeJson } from "./write-json";

export const VERSION = 1;

export interface SettingsRecord {
  version: number;
  /** Rises with each save. */
  sequence: number;
  /** By dotted key: only what differs from the manifest. */
  settings: Tree;
}

const CHECKSUM_DIGITS = 8;

const BYTES_A_STEP = 256;

const CRC_TABLE: readonly number[] = Object.freeze(
  Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  }),
);

/** CRC-32, as in zip files, of a record's JSON. */
function* checksum(bytes: Uint8Array): Job<string> {
  let crc = -1;
  for (let at = CHECKSUM_DIGITS + 1; at < bytes.length;) {
    yield;
    const end = Math.min(at + BYTES_A_STEP, bytes.length);
    while (at < end) crc = CRC_TABLE[(crc ^ bytes[at++]) & 0xff] ^ (crc >>> 8);
  }
  return (~crc >>> 0).toString(16).padStart(CHECKSUM_DIGITS, "0");
}

export function* writeRecord(sequence: number, settings: Tree): Job<string> {
  const gap = " ".repeat(CHECKSUM_DIGITS + 1);
  const bytes = bytesOf(yield* writeJson({ version: VERSION, sequence, settings }, gap));
  bytes.set(bytesOf(yield* checksum(bytes)));
  return String.fromArrayBuffer(bytes.buffer as ArrayBuffer);
}

/** Returns `undefined` for a damaged record. */
export function readRecord(stored: unknown): SettingsRecord | undefined {
  if (typeof stored !== "string") return;
  if (stored.startsWith(`${finish(checksum(bytesOf(stored)))} `)) return parseRecord(stored);
}

/** The same, for one whose checksum is known to be right. */
export function parseRecord(stored: string): SettingsRecord | undefined {
  try {
    const { version, sequence, settings } = JSON.parse(stored.slice(CHECKSUM_DIGITS + 1));
    if (Number.isInteger(version) && Number.isInteger(sequence) && isTree(settings))
      return { version, sequence, settings };
  } catch {
    // Not JSON, or not an object.
  }
}

freezeJobs(checksum, writeRecord);
