import type { Command } from "commander";
import { InputError } from "../host-sim/errors/input-error";
import { readTextFile } from "../host-sim/project/text-file";
import { collect } from "./arguments";
import { deliver } from "./board-module";
import type { ArrayChoice } from "./font/array";
import { convertBdf } from "./font/convert";
import { writeModule } from "./font/module";
import { readFont } from "./font/read";

interface FontFlags extends ArrayChoice {
  output?: string;
  text?: string[];
  textFile?: string[];
  proportional?: boolean;
  trim?: boolean;
}

const EXAMPLES = `
Examples:
  faceplate font 5x8.bdf --proportional --output small.ts
  faceplate font k14.bdf --text "温度 0123456789.°C" --output kanji.ts
  faceplate font Font_Data.h --array numeric7Seg --output digits.ts`;

function wantedText({ text, textFile }: FontFlags): string | undefined {
  if (!text && !textFile) return undefined;
  // Line ends become spaces on the board too, and they keep an accent from joining across two texts.
  const wanted = [...(text ?? []), ...(textFile ?? []).map((path) => readTextFile(path))].join(
    "\n",
  );
  if (!wanted.trim()) throw new InputError("The text is empty; give the characters to keep");
  return wanted;
}

function run(file: string, flags: FontFlags): void {
  const source = readFont(file, flags);
  const { font, warnings } = convertBdf(source, file, { ...flags, text: wantedText(flags) });
  const arrays = font.columns.byteLength + font.codePoints.byteLength + font.starts.byteLength;
  const summary =
    `${flags.output ?? file}: ${font.codePoints.length - 1} characters, ${font.height} rows high, ` +
    `about ${Math.ceil(arrays / 1024)} KB of flash`;
  deliver("font", writeModule(font, source), flags.output, { warnings, summary });
}

export function addFontCommand(program: Command): void {
  program
    .command("font")
    .description("turn a BDF, MD_MAX72XX or Adafruit GFX font into a font module")
    .argument("<file>", "a .bdf font, or the .h or .ino file that holds the array")
    .option("-o, --output <file>", "the .ts or .js module to write (default: standard output)")
    .option("--text <text>", "keep only these characters; repeatable", collect)
    .option("--text-file <file>", "keep only the characters in this file; repeatable", collect)
    .option("--proportional", "cut each glyph to its lit columns, with one blank column between")
    .option("--trim", "drop the top and bottom rows that no kept glyph lights")
    .option("--charset <name>", "the character set that the glyphs are numbered in, such as cp437")
    .option("--array <name>", "the array to read; repeat it to stack halves, top first", collect)
    .option("--double-height", "the array has each character's top half at its code plus 128")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
