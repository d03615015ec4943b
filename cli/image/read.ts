import { readFileSync } from "node:fs";
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { fileError } from "../../host-sim/errors/file-error";
import { InputError } from "../../host-sim/errors/input-error";
import { countPixels } from "./gif-check";

export interface Image {
  width: number;
  height: number;
  /** Each is the whole picture, as red, green, blue and alpha bytes. */
  frames: { rgba: Uint8Array; ms: number }[];
  warnings: string[];
}

const USUAL_FRAME_MS = 100;
/** In all frames together. Far more than a matrix can use, and little enough to hold in memory. */
const MOST_PIXELS = 64_000_000;
const PNG_MARK = "\x89PNG\r\n\x1a\n";

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xff\xd8\xff/, "a JPEG"],
  [/^BM/, "a BMP"],
  [/^RIFF....WEBP/s, "a WebP image"],
  [/<svg\b/, "an SVG"],
];

// What a GIF's frame leaves behind for the next.
const CLEARED = 2;
const RESTORED = 3;

function checkSize(path: string, width: number, height: number, frames: number): void {
  if (!(width * height * frames)) throw new Error("it has no pixels");
  if (width * height * frames > MOST_PIXELS)
    throw new InputError(
      `${path} has ${frames} × ${width} × ${height} pixels, which is too many; export it smaller`,
    );
}

function readPng(bytes: Buffer, path: string): Image {
  checkSize(path, bytes.readUInt32BE(16), bytes.readUInt32BE(20), 1);
  // The library refuses anything after the last chunk, which some editors leave.
  const end = bytes.lastIndexOf("IEND");
  const { width, height, data } = PNG.sync.read(end < 0 ? bytes : bytes.subarray(0, end + 8));
  const isAnimated = bytes.subarray(0, bytes.indexOf("IDAT")).includes("acTL");
  const warnings = isAnimated ? ["an animated PNG gives one frame; export it as a GIF"] : [];
  return { width, height, frames: [{ rgba: data, ms: USUAL_FRAME_MS }], warnings };
}

/** The library stops at the trailer, whatever follows it, but does not notice a missing one. */
function openGif(bytes: Buffer): GifReader {
  try {
    // Only a reader that has found no trailer gets as far as this byte, which it refuses.
    return new GifReader(Buffer.concat([bytes, Buffer.of(0xff)]));
  } catch (error) {
    throw bytes.subarray(-2).includes("\0;") ? error : new Error("it is cut short");
  }
}

function readGif(bytes: Buffer, path: string): Image {
  const gif = openGif(bytes);
  const { width, height } = gif;
  checkSize(path, width, height, gif.numFrames());
  let screen = new Uint8Array(4 * width * height);
  const frames = Array.from({ length: gif.numFrames() }, (_, index) => {
    const frame = gif.frameInfo(index);
    if (frame.x + frame.width > width || frame.y + frame.height > height)
      throw new Error(`frame ${index + 1} lies outside the picture`);
    const data = bytes.subarray(frame.data_offset, frame.data_offset + frame.data_length);
    if (countPixels(data) !== frame.width * frame.height)
      throw new Error(`frame ${index + 1} cannot be unpacked`);
    const rgba = screen.slice();
    gif.decodeAndBlitFrameRGBA(index, rgba);
    if (frame.disposal !== RESTORED) screen = rgba.slice();
    for (let y = frame.y; frame.disposal === CLEARED && y < frame.y + frame.height; y++)
      screen.fill(0, 4 * (y * width + frame.x), 4 * (y * width + frame.x + frame.width));
    // Browsers take a delay of 10 ms or less for none given.
    return { rgba, ms: frame.delay > 1 ? 10 * frame.delay : USUAL_FRAME_MS };
  });
  return { width, height, frames, warnings: [] };
}

export function readImage(path: string): Image {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  const opening = bytes.toString("latin1", 0, 512);
  const format = opening.startsWith(PNG_MARK) ? "PNG" : /^GIF8[79]a/.test(opening) && "GIF";
  if (!format) {
    const other = OTHER_FORMATS.find(([mark]) => mark.test(opening))?.[1];
    throw new InputError(
      `${path} is ${other ? `${other}, not` : "not"} a PNG or GIF; export it as one of those`,
    );
  }
  try {
    return (format === "PNG" ? readPng : readGif)(bytes, path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message;
    throw new InputError(`${path} is a damaged ${format} (${cause}); export it again`);
  }
}
