import { MAX_LINE_BYTES } from "../panel/console/line";

/** A console line, and the CR LF that may follow it. */
export const MOST_COMMAND_BYTES = MAX_LINE_BYTES + 2;
export const TOO_LONG = `the line is over ${MAX_LINE_BYTES} bytes; shorten it`;

const TAKE_WORDS: readonly string[] = Object.freeze(["text", "notify", "alert", "slide"]);

/** A payload or body as text, or the reason why it is none. */
export function readText(bytes: Uint8Array): string | Error {
  try {
    return String.fromArrayBuffer(bytes.slice().buffer).trim();
  } catch {
    return new Error("the line is not UTF-8; send it in that encoding");
  }
}

export function readCommand(bytes: Uint8Array): string | Error {
  const line = readText(bytes);
  if (typeof line !== "string" || !(line.includes("\n") || line.includes("\r"))) return line;
  // Home Assistant's notify entity puts a message of several lines after its command.
  const first = line.split(" ", 1)[0].toLowerCase();
  if (TAKE_WORDS.includes(first)) return line;
  return new Error("that is more than one line; send each command by itself");
}
