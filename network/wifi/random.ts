import system from "faceplate/native/system";

export const DIGITS = "0123456789";

/** For secrets. Call it only once the radio has started, whose noise makes it truly random. */
export function randomText(length: number, characters: string): string {
  let text = "";
  while (text.length < length) text += characters[(system.random() >>> 8) % characters.length];
  return text;
}
