import { readJson, readJsonBytes } from "../../../panel/board/json";
import { SCHEMA } from "../../../panel/config/schema";
import { finish } from "../../../panel/jobs";
import "../support";

test("long words and long gaps come through, wherever a character or an escape falls", () => {
  for (const mark of ["é", "😀", '"', "\\", "\n"])
    for (let length = 245; length < 265; length++) {
      const text = `${"x".repeat(length)}${mark}${"ü".repeat(300)}`;
      const gap = " ".repeat(2 * length);
      const json = `{${gap}"text": ${JSON.stringify(text)},${gap}"speed": 3${gap}}`;
      expect(finish(readJson(json))).toEqual({ text, speed: 3 });
    }
});

test("a comment need not be UTF-8", () => {
  const bytes = Uint8Array.from(Buffer.from('{"brightness": 3 // café\n}', "latin1"));
  expect(finish(readJsonBytes(bytes, SCHEMA))).toEqual({ brightness: 3 });
});
