import { createReadStream } from "node:fs";
import { InputError } from "../input-error";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

function decoderFor(start: Buffer, name: string): InstanceType<typeof TextDecoder> {
  const [first, second] = start;
  if (first === 0x50 && second === 0x4b)
    throw new InputError(
      `${name} is a zip archive, as a sigrok session is, and not a VCD. ` +
        `Convert it: sigrok-cli -i ${name} -O vcd -o capture.vcd`,
    );
  if (first === 0x1f && second === 0x8b)
    throw new InputError(`${name} is compressed. Unpack it first, with gunzip.`);
  // A VCD begins in ASCII, so a zero byte gives UTF-16 away where there is no byte-order mark.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be");
  return new TextDecoder();
}

/** A file's text, or standard input's for `-`, a piece at a time and without its byte-order mark. */
export async function* textOf(path: string, name: string): AsyncGenerator<string> {
  let decoder;
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      if (decoder) yield decoder.decode(chunk, { stream: true });
      else if ((start = Buffer.concat([start, chunk])).length >= 2) {
        decoder = decoderFor(start, name);
        yield decoder.decode(start, { stream: true });
      }
    }
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError(`Cannot read ${name}: ${CAUSES[code ?? ""] ?? message}.`);
  }
}
