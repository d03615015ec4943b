import { glyphColumn, glyphWidth, layOutText } from "../../fonts";

/** Text as rows of `#` and `.`, drawn with the public functions alone. */
export function picture(text, font) {
  const glyphs = Array.from(layOutText(text, font).glyphs);
  const row = (glyph, y) =>
    Array.from({ length: glyphWidth(font, glyph) }, (_, x) =>
      (glyphColumn(font, glyph, x, y >> 3) >> (y & 7)) & 1 ? "#" : ".",
    ).join("");
  return Array.from({ length: font.height }, (_, y) =>
    glyphs.map((glyph) => row(glyph, y)).join(" ".repeat(font.spacing)),
  );
}

/** The characters that were chosen for `text`, with � for the fallback. */
export function spelling(text, font) {
  const codes = Array.from(layOutText(text, font).glyphs, (glyph) => font.codePoints[glyph]);
  return codes.map((code) => String.fromCodePoint(code || 0xfffd)).join("");
}
