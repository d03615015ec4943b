/** Text as UTF-8, by which every limit of size is counted. */

export const bytesOf = (text: string): Uint8Array => new Uint8Array(ArrayBuffer.fromString(text));
export const byteLength = (text: string): number => ArrayBuffer.fromString(text).byteLength;

/** Tells whether a long text has changed, without keeping it. It is no guard against a forger. */
export function fingerprint(text: string): number {
  const buffer = ArrayBuffer.fromString(`${text}   `);
  const count = buffer.byteLength >> 2;
  const words = new Int32Array(buffer, 0, count);
  const { imul } = Math;
  let hash = buffer.byteLength;
  for (let at = 0; at < count; at++) {
    hash = imul(hash ^ words[at], 0x5bd1e995);
    hash ^= hash >> 15;
  }
  return hash;
}
