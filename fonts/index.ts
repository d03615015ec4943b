export { createFont, extendFont, type FontOptions } from "faceplate/internal/fonts/draw";
export {
  findGlyph,
  glyphColumn,
  glyphWidth,
  layOutText,
  type Font,
  type TextLayout,
} from "faceplate/internal/fonts/font";
export { narrowDigits, narrowFont } from "faceplate/internal/fonts/narrow";
export { unpackFont } from "faceplate/internal/fonts/packed";
export { standardFont } from "faceplate/internal/fonts/standard";
