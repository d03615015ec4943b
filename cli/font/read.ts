import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { InputError } from "../../host-sim/errors/input-error";
import { readTextFile } from "../../host-sim/project/text-file";
import { type ArrayChoice, fontFromArrays } from "./array";
import { parseBdf, type Bdf } from "./bdf";
import { findArrays, openingComments } from "./c-source";
import { readGfxFont } from "./gfx";

/** Files that people mistake for BDF: their first bytes, what they are, and the way to a BDF. */
const OTHER_FORMATS: [string[], string, string][] = [
  [["\x01fcp"], "a PCF font", "Convert it first: pcf2bdf -o font.bdf font.pcf"],
  [["\x1f\x8b"], "compressed", "Unpack it with gunzip; a .pcf inside then needs pcf2bdf"],
  [
    ["\0\x01\0\0", "OTTO", "ttcf", "wOFF", "wOF2"],
    "a TrueType or OpenType font",
    "Draw it at one size first: otf2bdf -p 8 -r 72 -o font.bdf font.ttf",
  ],
];

function readBytes(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    // readTextFile will say why.
    return undefined;
  }
}

/** Notices may be in Latin-1, even beside UTF-8 lines. Zero bytes give UTF-16 away. */
function decode(path: string, bytes: Buffer | undefined): string {
  if (!bytes || bytes.subarray(0, 4).includes(0)) return readTextFile(path);
  return bytes.toString("latin1").replace(/^.*[\x80-\xff].*$/gm, (line) => {
    const raw = Buffer.from(line, "latin1");
    return isUtf8(raw) ? raw.toString("utf8") : line;
  });
}

/** Reads a BDF font, or a font array in C. */
export function readFont(path: string, choice: ArrayChoice): Bdf {
  const bytes = readBytes(path);
  const start = bytes?.toString("latin1", 0, 4) ?? "";
  for (const [marks, kind, fix] of OTHER_FORMATS)
    if (marks.some((mark) => start.startsWith(mark)))
      throw new InputError(`${path} is ${kind}, not BDF. ${fix}`);
  const text = decode(path, bytes);
  const arrays = /^\s*STARTFONT\b/m.test(text) ? [] : findArrays(text, path);
  if (arrays.length)
    return (
      readGfxFont(text, arrays, path, choice) ??
      fontFromArrays(arrays, openingComments(text), path, choice)
    );
  const font = parseBdf(text, path);
  if (choice.array || choice.doubleHeight)
    throw new InputError(`${path} is a BDF font; --array and --double-height are for C arrays`);
  return font;
}
