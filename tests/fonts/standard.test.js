import fc from "fast-check";
import {
  createFont,
  findGlyph,
  glyphWidth,
  layOutText,
  narrowDigits,
  standardFont,
} from "../../fonts";
import { compose, dropAccent } from "../../fonts/compose";
import { picture, spelling } from "./picture";

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
const bothCases = (letters) => letters + letters.toUpperCase();
const characters = Array.from(standardFont.codePoints.slice(1), (code) =>
  String.fromCodePoint(code),
);
const shown = (text) => spelling(text, standardFont);

describe("the standard font", () => {
  test.each([
    ["ASCII", range(0x20, 0x7e).join("")],
    ["Latin-1", [...range(0xa1, 0xac), ...range(0xae, 0xff)].join("")],
    ["Polish", bothCases("ąćęłńóśźż")],
    ["Czech and Slovak", bothCases("áäčďéěíĺľňóôŕřšťúůýž")],
    ["Hungarian", bothCases("áéíóöőúüű")],
    ["Romanian", bothCases("ăâîșțşţ")],
    ["Croatian and Slovene", bothCases("čćđšž")],
    ["Turkish", `${bothCases("çğıöşü")}İ`],
    ["Baltic", bothCases("āčēģīķļņšūžąęėįųõ")],
    ["French", bothCases("œæÿ")],
    ["Greek", bothCases("αβγδεζηθικλνξοπρσςτυφχψωάέήίόύώϊϋ") + "Μΐΰ"],
    ["Cyrillic", `${range(0x400, 0x45f).join("")}Ґґ`],
    ["signs and arrows", "°µΩ€№•←↑→↓↔↕↖↗↘↙"],
  ])("has %s", (_, text) => expect(shown(text)).toBe(text));

  test.each([
    ["Latin", /\p{Script=Latin}|\d/u, ["ÐĐ"]],
    ["Greek", /\p{Script=Greek}|\d/u, []],
    ["Cyrillic", /\p{Script=Cyrillic}|\d/u, []],
  ])("draws no two %s letters or digits alike", (_, script, twins) => {
    const byPicture = new Map();
    for (const letter of characters.filter((character) => script.test(character))) {
      const key = picture(letter, standardFont).join();
      byPicture.set(key, (byPicture.get(key) ?? "") + letter);
    }
    expect([...byPicture.values()].filter((letters) => letters.length > 1)).toEqual(twins);
  });

  test("draws Åre, 21°C and 5µA with the right glyphs", () => {
    expect(picture("Åre21°C5µA", standardFont)).toEqual([
      ".###. .... .... .##. ..#. .#. .###. #### ..... .###.",
      ".#.#. .... .... #..# .##. #.# #...# #... ..... #...#",
      ".###. #.## .##. ...# ..#. .#. #.... ###. #..#. #...#",
      "#...# ##.. #..# ..#. ..#. ... #.... ...# #..#. #####",
      "##### #... #### .#.. ..#. ... #.... ...# #..#. #...#",
      "#...# #... #... #... ..#. ... #...# #..# #..#. #...#",
      "#...# #... .### #### .### ... .###. .##. ###.# #...#",
      "..... .... .... .... .... ... ..... .... #.... .....",
    ]);
  });
});

describe("digits", () => {
  test.each([
    ["standard", standardFont],
    ["narrow", narrowDigits],
  ])("have one width in the %s font, so that a reading does not jump", (_, font) => {
    const widths = range(0x30, 0x39).map((digit) => layOutText(digit, font).width);
    expect(new Set(widths).size).toBe(1);
  });

  test("the narrow font fits a clock with seconds on 32 columns", () => {
    expect(layOutText("12:34:56", narrowDigits).width).toBeLessThanOrEqual(32);
  });

  test("the narrow font spells all that a meter shows", () => {
    const text = "0123456789ABCDEF.:- OL Lo Hi V";
    expect(spelling(text, narrowDigits)).toBe(text);
  });
});

describe("text as people type it", () => {
  test("every letter shows the same when decomposed", () => {
    expect(characters.map((letter) => shown(letter.normalize("NFD")))).toEqual(characters);
  });

  test("accents join as Unicode says, for letters that users' fonts may have", () => {
    const letters = [...range(0xc0, 0x24f), ...range(0x386, 0x3ce), ...range(0x400, 0x4ff)]
      .concat(range(0x1e00, 0x1eff), range(0x3041, 0x30fe))
      .filter((letter) => letter.normalize("NFC") === letter);
    const parts = letters.map((letter) =>
      [...letter.normalize("NFD")].map((c) => c.codePointAt(0)),
    );
    const joined = parts.map((codes) => codes.reduce((base, mark) => compose(base, mark)));
    expect(String.fromCodePoint(...joined)).toBe(letters.join(""));
    const baseLetter = (code) => (dropAccent(code) ? baseLetter(dropAccent(code)) : code);
    expect(joined.map(baseLetter)).toEqual(parts.map(([base]) => base));
  });

  test.each([
    ["quotes", "“it’s” ‘so’ „tak“ ‚a‘", `"it's" 'so' „tak" ,a'`],
    ["dashes", "1–2—3‑4−5", "1-2-3-4-5"],
    ["an ellipsis", "……", "......"],
    ["other spaces", "1\u00a02\u202f3\u20094\t5\n6", "1 2 3 4 5 6"],
    ["both micro and both ohm signs", "\u00b5\u03bc\u03a9\u2126", "\u00b5\u00b5\u03a9\u03a9"],
    ["unit signs", "21℃ 3\u212b", "21°C 3Å"],
    ["invisible characters", "\ufeffa\u200bb\u00adc\u200e↔\ufe0f\u2060", "abc↔"],
    ["an emoji", "a😀b", "a�b"],
    ["joined emoji", "👨‍👩‍👧❤️", "���♥"],
    ["Chinese", "温度", "��"],
    ["a letter that the font lacks, decomposed", "ở".normalize("NFD"), "o"],
    ["letters that the font lacks", "Tiếng ĦŦ ǎ", "Tiêng HT a"],
    ["an accent with nothing to join", "\u0301q\u0301", "q"],
    ["raised and lowered characters", "H₂O m⁻⁴ xⁿ", "H2O m-4 xn"],
    ["full-width characters", "５ｋＭ！", "5kM!"],
    ["ligatures and fractions", "ﬁ ĳ ⅓ Ⅳ ™", "fi ij 1/3 IV TM"],
    ["styled and circled characters", "𝐇𝑖 𝟗 ①Ⓐ", "Hi 9 1A"],
    ["the digits of other scripts", "٣۴५", "345"],
    ["control characters and half a surrogate pair", "\0\x1b\ud83d", "���"],
    ["nothing", "", ""],
  ])("%s", (_, typed, expected) => expect(shown(typed)).toBe(expected));

  test("the marks of a letter may come in any order, joined to it or not", () => {
    const letters = range(0x1ea0, 0x1ef9).filter((letter) => letter.normalize("NFD").length === 3);
    const font = createFont(`${letters.join(" ")}\n${"# ".repeat(letters.length)}`, { height: 1 });
    for (const letter of letters) {
      const [base, first, second] = letter.normalize("NFD");
      const ways = [first + second, second + first].flatMap(([a, b]) => [
        base + a + b,
        (base + a).normalize("NFC") + b,
      ]);
      expect(ways.map((text) => spelling(text, font))).toEqual(Array(4).fill(letter));
    }
    expect(letters).toHaveLength(60);
  });

  test("where Unicode gives a plain form in ASCII, a font with nothing else shows that form", () => {
    const ascii = range(0x21, 0x7e);
    const font = createFont(`${ascii.join(" ")}\n${"# ".repeat(ascii.length)}`, { height: 1 });
    const plain = (letter) => letter.normalize("NFKD").replace(/\p{M}/gu, "").replace("⁄", "/");
    const letters = [
      ...range(0xc0, 0x24f),
      ...range(0x1e00, 0x1eff),
      ...range(0x2070, 0x2093),
      ...range(0x2160, 0x216b),
      ...range(0x2460, 0x2469),
      ...range(0xfb00, 0xfb06),
      ...range(0xff01, 0xff5e),
      ...range(0x1d400, 0x1d6a3),
      ..."¼½¾⅓⅞",
    ].filter((letter) => /^[!-~]+$/.test(plain(letter)));
    expect(letters.filter((letter) => spelling(letter, font) !== plain(letter))).toEqual([]);
  });

  test("a font with one case of a letter uses it for both", () => {
    expect(spelling("fáce", narrowDigits)).toBe("FACE");
  });

  test("a stand-in that the font lacks too gives one fallback", () => {
    expect(spelling("℉…“", narrowDigits)).toBe("°F...�");
  });

  test("the width of any text is that of its picture", () => {
    const unit = fc.oneof(fc.constantFrom(...characters, "…"), fc.string({ unit: "binary" }));
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        expect(layOutText(text, standardFont).width).toBe(picture(text, standardFont)[0].length);
      }),
      { seed: 12 },
    );
  });

  test("a missing code point finds a fallback that can be seen", () => {
    expect(findGlyph(standardFont, 0x1f600)).toBe(0);
    expect(glyphWidth(standardFont, 0)).toBe(5);
    expect(picture("😀", standardFont).join()).toContain("#");
  });
});
