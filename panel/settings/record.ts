/** The stored form of the settings: `CHECKSUM {"version":1,"sequence":N,"settings":{KEY:VALUE}}`. */
import { isTree, type Tree } from "../config/keys";

export const VERSION = 1;

export interface SettingsRecord {
  version: number;
  /** Rises with each save. */
  sequence: number;
  /** By dotted key: only what differs from the manifest. */
  settings: Tree;
}

const CHECKSUM_DIGITS = 8;

/** CRC-32, as in zip files. Every key and value that can be set is ASCII. */
function checksum(text: string): string {
  let crc = -1;
  for (let index = 0; index < text.length; index++) {
    crc ^= text.charCodeAt(index);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16).padStart(CHECKSUM_DIGITS, "0");
}

export function writeRecord(sequence: number, settings: Tree): string {
  const json = JSON.stringify({ version: VERSION, sequence, settings });
  return `${checksum(json)} ${json}`;
}

/** Returns `undefined` for a damaged record. */
export function readRecord(stored: unknown): SettingsRecord | undefined {
  if (typeof stored !== "string") return;
  const json = stored.slice(CHECKSUM_DIGITS + 1);
  if (stored !== `${checksum(json)} ${json}`) return;
  try {
    const { version, sequence, settings } = JSON.parse(json);
    if (Number.isInteger(version) && Number.isInteger(sequence) && isTree(settings))
      return { version, sequence, settings };
  } catch {
    // Not JSON, or not an object.
  }
}
