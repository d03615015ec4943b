import { existsSync, readFileSync } from "node:fs";
import * as display from "faceplate/display";
import { GifWriter } from "omggif";
import { PNG } from "pngjs";
import { addImageCommand } from "../../cli/image";
import { InputError } from "../../host-sim/errors/input-error";
import { art, between, holds, noise } from "../display/art";
import { matrixRig } from "../display/matrix-rig";
import { scratchFolder } from "../support/project";
import { loadModule, runCommand } from "./board-module";

const scratch = scratchFolder();
const command = (...args) => runCommand(addImageCommand, "image", ...args);

function convert(bytes, ...flags) {
  const { stdout, stderr } = command(scratch("picture", bytes), ...flags);
  return { made: loadModule(stdout, { "faceplate/display": display }), source: stdout, stderr };
}

const COLOURS = {
  "#": [255, 255, 255, 255],
  ".": [0, 0, 0, 255],
  _: [255, 255, 255, 0],
  r: [255, 0, 0, 255],
  b: [0, 0, 255, 255],
  d: [70, 0, 0, 255],
  g: [90, 90, 90, 255],
};

function png(rows, options) {
  const image = new PNG({ width: rows[0].length, height: rows.length });
  image.data.set([...rows.join("")].flatMap((pixel) => COLOURS[pixel]));
  return PNG.sync.write(image, options);
}

/** Frames are rows in which `_` is transparent, and omggif's options. */
function gif(width, height, frames) {
  const bytes = Buffer.alloc(4096);
  const writer = new GifWriter(bytes, width, height, { palette: [0, 0xffffff, 0, 0], loop: 0 });
  for (const [rows, { x = 0, y = 0, ...options }] of frames) {
    const pixels = [...rows.join("")].map((pixel) => ".#_".indexOf(pixel));
    writer.addFrame(x, y, rows[0].length, rows.length, pixels, { transparent: 2, ...options });
  }
  return bytes.subarray(0, writer.end());
}

const artOf = ({ frames }) => frames.map((frame) => frame.toArt().join(" "));

describe("faceplate image", () => {
  test("any picture comes back as it was, in short lines", () => {
    holds(20, between(2, 70), between(2, 20), (width, height) => {
      const rows = noise(width, height, width);
      const { made, source } = convert(png(rows));
      expect(made.toArt()).toEqual(rows);
      expect(source).not.toMatch(/"[^"\n]{93}/);
    });
  });

  test.each([
    ["colours on black", "r.b#", [], "#.##"],
    ["lit and unlit LEDs as an editor draws them", "rd.r", [], "#..#"],
    ["a dim drawing", "g..g", [], "#..#"],
    ["black on a transparent ground", "._._", [], "#.#."],
    ["a bright shape with dark detail on a transparent ground", "_r.r", [], ".#.#"],
    ["red on white, inverted", "#rr#", ["--invert"], ".##."],
    ["a threshold of one's own", "#gd.", ["--threshold", "30"], "##.."],
  ])("lights %s", (_, row, flags, expected) => {
    expect(convert(png([row]), ...flags).made.toArt()).toEqual([expected]);
  });

  test.each([
    ["grey", png(art`#. .#`, { colorType: 0 })],
    ["no alpha", png(art`#. .#`, { colorType: 2 })],
    ["bytes after its end", Buffer.concat([png(art`#. .#`), Buffer.from("\r\n")])],
    ["one GIF frame", gif(2, 2, [[art`#. .#`, {}]])],
    ["a GIF's padding", Buffer.concat([gif(2, 2, [[art`#. .#`, {}]]), Buffer.alloc(300, 0x2c)])],
  ])("reads a picture with %s", (_, bytes) => {
    expect(convert(bytes).made.toArt()).toEqual(art`#. .#`);
  });

  test("scales down a picture that was exported large, grid lines and all", () => {
    const large = art`###g...g ###g...g ###g...g gggggggg ...g###g ...g###g ...g###g gggggggg`;
    const { made, stderr } = convert(png(large), "--size", "2x2");
    expect(made.toArt()).toEqual(art`#. .#`);
    expect(stderr).toMatch(/: 2×2, about 1 KB of flash\n#\.\n\.#\n$/);
  });

  test.each([
    ["row", art`#..### ......`],
    ["column", art`#. .. .# .. ## ..`],
  ])("cuts a %s of frames apart", (_, rows) => {
    const { made } = convert(png(rows), "--frames", "3", "--frame-ms", "75");
    expect([artOf(made), made.frameMs]).toEqual([["#. ..", ".# ..", "## .."], 75]);
  });

  test("builds a GIF's frames as the format says, and keeps their times", () => {
    const bytes = gif(4, 1, [
      [["#..."], { delay: 5 }],
      [["_#"], { delay: 0, disposal: 3 }],
      [["##"], { x: 2, delay: 30, disposal: 2 }],
      [["_"], { delay: 2 }],
    ]);
    const { made } = convert(bytes);
    expect(artOf(made)).toEqual(["#...", "##..", "#.##", "#..."]);
    expect(made.frameMs).toEqual([50, 100, 300, 20]);
  });

  test("a zone plays the result on the chips", () => {
    const pictures = [1, 2].map((seed) => noise(8, 8, seed));
    const frames = pictures.map((rows) => [rows, { delay: 20 }]);
    const { sim, matrix, lit } = matrixRig({ columns: 1 });
    new display.Zone(matrix).show(convert(gif(8, 8, frames)).made);
    const seen = [100, 200, 200].map((ms) => (sim.advance(ms), lit()));
    expect(seen).toEqual([...pictures, pictures[0]]);
  });

  test.each([
    [art`### #.# ###`, /the ground is lit.*--invert/],
    [art`.. ..`, /every pixel is dark/],
    [noise(2, 40, 1), /40 LEDs high.*--size/],
  ])("warns of a likely mistake: %#", (rows, warning) => {
    expect(convert(png(rows)).stderr).toMatch(warning);
  });

  test("replaces its own output, but not the picture", () => {
    const [input, output] = [scratch("dot.png", png(["#."])), scratch("dot.ts")];
    command(input, "-o", output);
    command(input, "-o", output, "--invert");
    const made = loadModule(readFileSync(output, "utf8"), { "faceplate/display": display });
    expect(made.toArt()).toEqual([".#"]);
    expect(() => command(input, "-o", input)).toThrow(/not a module that faceplate image wrote/);
  });

  test("a GIF with any one byte of its pixels wrong is refused or read, and prints nothing else", () => {
    const good = gif(40, 40, [[noise(40, 40, 3), {}]]);
    expect(convert(good).made.toArt()).toEqual(noise(40, 40, 3));
    const log = jest.spyOn(console, "log");
    const outcomes = new Set();
    for (let at = good.length - 60; at < good.length - 2; at++) {
      const bytes = Buffer.from(good);
      bytes[at] ^= 0x55;
      try {
        convert(bytes);
      } catch (error) {
        outcomes.add(error.message.replace(/^\S+ /, ""));
      }
    }
    expect([...outcomes]).toContain(
      "is a damaged GIF (frame 1 cannot be unpacked); export it again",
    );
    expect([...outcomes].filter((message) => !message.startsWith("is a damaged GIF"))).toEqual([]);
    expect(log).not.toHaveBeenCalled();
  });

  const moving = gif(2, 1, [
    [["#."], {}],
    [[".#"], {}],
  ]);
  const huge = png(["#"]);
  huge.writeUInt32BE(2 ** 30, 16);
  test.each(
    [
      [/is not a PNG or GIF/, ""],
      [/is a JPEG, not a PNG or GIF/, Buffer.from([0xff, 0xd8, 0xff, 0xe0])],
      [/is a damaged PNG/, png(["#."]).subarray(0, 45)],
      [/is a damaged GIF \(it is cut short\)/, moving.subarray(0, -6)],
      [/is a damaged GIF \(it is cut short\)/, moving.subarray(0, -1)],
      [/too many; export it smaller/, huge],
      [/200×200 LEDs, more than any chain/, png(["#."]), "--size", "200x200"],
      [/3 pixels wide, which does not make 2 equal frames/, png(["#.#"]), "--frames", "2"],
      [/has frames already/, moving, "--frames", "2"],
      [/is one picture/, png(["#."]), "--frame-ms", "50"],
    ].map(([message, bytes, ...flags]) => [message, bytes, flags]),
  )("refuses with %s", (message, bytes, flags) => {
    const run = () => command(scratch("bad", bytes), "-o", scratch("unwritten.ts"), ...flags);
    expect(run).toThrow(InputError);
    expect(run).toThrow(message);
    expect(existsSync(scratch("unwritten.ts"))).toBe(false);
  });
});
