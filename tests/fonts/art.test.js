import { createFont, extendFont, standardFont } from "../../fonts";
import { picture, spelling } from "./picture";

describe("fonts from ASCII art", () => {
  test("labels are characters, codes or the fallback, and may look like pixels", () => {
    const font = createFont(
      `
      #    .   U+1f600  fallback
      #.#  .   ##       .#
      .#.  #   #.       #.

      e\u0301\t❤\ufe0f\r
      #\t###\r
      .\t.#.\r
      `,
      { height: 2, spacing: 2 },
    );
    expect(picture("#.😀?é❤", font)).toEqual(["#.#  .  ##  .#  #  ###", ".#.  #  #.  #.  .  .#."]);
  });

  test("a font may be taller than a byte, and gets a box for its fallback", () => {
    const rows = ["#.", "..", "..", "..", "..", "..", "..", ".#", "#.", "##"];
    const font = createFont(["x", ...rows].join("\n"), { height: 10 });
    expect(picture("x", font)).toEqual(rows);
    expect(picture("y", font)).toEqual(["#####", ...Array(8).fill("#...#"), "#####"]);
  });

  test("extending adds and replaces glyphs, and leaves the original alone", () => {
    const before = picture("A’", standardFont);
    const font = extendFont(standardFont, `A ♣ ’\n${"# #.# .#\n".repeat(8)}`);
    expect(picture("A♣’", font)).toEqual(Array(8).fill("# #.# .#"));
    expect(picture("Bя😀", font)).toEqual(picture("Bя😀", standardFont));
    expect(picture("A’", standardFont)).toEqual(before);
    expect(spelling("♣", standardFont)).toBe("�");
  });

  test.each([
    ["a\n#", /line 1: .* 1 rows under them, but the font is 2 high/],
    ["a\n#\n#\nb\n#\n#", /line 1: .* 5 rows .* then a blank line/],
    ["a b\n# #\n#", /line 3: 1 glyphs for 2 labels/],
    ["a\n##\n#", /line 3: "a" is 1 wide here but 2 in its top row/],
    ["\na\n#\nX", /line 4: "a" has "X" in it; use #/],
    ["heart\n#\n#", /line 1: "heart" is not a label/],
    ["U+110000\n#\n#", /"U\+110000" is not a label/],
    ["U+zz\n#\n#", /"U\+zz" is not a label/],
    ["a U+61\n# #\n# #", /"U\+61" is drawn twice/],
    [["a", "#", "#"], /font art is object; use a string/],
  ])("refuses %j", (art, message) => {
    expect(() => createFont(art, { height: 2 })).toThrow(message);
  });

  test.each([
    [{ height: 0 }, /height is 0; use a whole number from 1 to 64/],
    [{ spacing: -1 }, /spacing is -1/],
    [{ hieght: 5 }, /"hieght"; use one of height, spacing/],
  ])("refuses the options %j", (options, message) => {
    expect(() => createFont("", options)).toThrow(message);
  });
});
