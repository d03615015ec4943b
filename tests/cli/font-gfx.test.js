import { addFontCommand } from "../../cli/font";
import * as fonts from "../../fonts";
import { picture } from "../fonts/picture";
import { scratchFolder } from "../support/project";
import { loadModule, runCommand } from "./board-module";

const scratch = scratchFolder();

function convert(source, ...flags) {
  const { stdout } = runCommand(addFontCommand, "font", scratch("font.h", source), ...flags);
  return loadModule(stdout, { "faceplate/fonts": fonts });
}

/** An i of 1 × 3, a j of 2 × 5 that hangs below the line, and a k of 5 × 2 across two bytes. */
const header = (name = "Slim") => `
const uint8_t ${name}Bitmaps[] PROGMEM = { 0xA0, 0x45, 0x80, 0x8B, 0x80 };
const GFXglyph ${name}Glyphs[] PROGMEM = {
  { 0, 1, 3, 2, 0, -2 },   // 0x69 'i' }
#if 0
  { 9, 9, 9, 9, 9, 9 },
#endif
  { 1, 2, 5, 3, 0, -2 },   // 0x6A 'j';
  { 3, 5, 2, 6, 1, -1 } };
const GFXfont ${name} PROGMEM = {(uint8_t *)${name}Bitmaps,
  (GFXglyph *)${name}Glyphs, 0x69, 'k', 7};
`;

test("an Adafruit GFX font keeps each glyph's dots, place and advance", () => {
  expect(picture("ijk", convert(header())).map((row) => row.replaceAll(" ", ""))).toEqual([
    "#..#.......",
    "......#...#",
    "#..#...###.",
    "...#.......",
    "..#........",
  ]);
});

test("of two fonts in a file, one is chosen by name", () => {
  const both = header() + header("Bold").replace("0x69, 'k'", "'A', 'C'");
  expect(() => convert(both)).toThrow("has the fonts Slim, Bold. Choose one with --array");
  expect(picture("A", convert(both, "--array", "Bold"))).toEqual(picture("i", convert(header())));
});

test.each([
  [/const GFXfont.*/s, "", "but no GFXfont"],
  ["uint8_t SlimBitmaps", "uint8_t Other", "lacks SlimBitmaps"],
  [", 0x80 }", " }", "bad glyph for character 107"],
  ["2, 0, -2 }", "2, 0 }", "bad glyph for character 105"],
  ["0x69, 'k'", "FIRST, LAST", "no first and last code"],
])("a font with %s changed is refused", (from, to, message) => {
  expect(() => convert(header().replace(from, to))).toThrow(message);
});
