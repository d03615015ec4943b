/** Text as UTF-8, by which every limit of size is counted. */

export const bytesOf = (text: string): Uint8Array => new Uint8Array(ArrayBuffer.fromString(text));
export const byteLength = (text: string): number => ArrayBuffer.fromString(text).byteLength;

const MIXER = 0x5bd1e995;

/** Tells whether a long text has changed, without keeping it. It is no guard against a forger. */
export function fingerprint(text: string): number {
  const bytes = bytesOf(text);
  const count = bytes.length >> 2;
  const words = new Int32Array(bytes.buffer, 0, count);
  const tail = 4 * count;
  const { imul } = Math;
  // A byte beyond the end counts as 0.
  let hash = (count << 24) ^ (bytes[tail] << 16) ^ (bytes[tail + 1] << 8) ^ bytes[tail + 2];
  hash = imul(hash, MIXER);
  hash = imul(hash ^ (hash >>> 15), MIXER);
  for (let at = 0; at < count; at++) {
    hash = imul(hash ^ words[at], MIXER);
    // Without a second round, the next word could undo a change in this one's last byte.
    hash = imul(hash ^ (hash >>> 15), MIXER);
    hash ^= hash >>> 13;
  }
  return hash;
}
