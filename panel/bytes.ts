/** Text as UTF-8, by which every limit of size is counted. */

export const bytesOf = (text: string): Uint8Array => new Uint8Array(ArrayBuffer.fromString(text));
export const byteLength = (text: string): number => ArrayBuffer.fromString(text).byteLength;
