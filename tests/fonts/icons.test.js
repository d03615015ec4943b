import { TextCells } from "../../display/segments/cells";
import { Shapes } from "../../display/segments/shapes";
import { createFont, layOutText, narrowFont, standardFont } from "../../fonts";
import { ICONS } from "../../fonts/art/icons";
import { picture, spelling } from "./picture";

const icons = Array.from(createFont(ICONS).codePoints.slice(1), (code) =>
  String.fromCodePoint(code),
);

function onDigits(text, own) {
  const made = new TextCells(text, new Shapes(own), "");
  made.reader.read(Infinity);
  return Array.from(made.cells.subarray(0, made.count));
}

test("there are over sixty icons, and no two are alike", () => {
  expect(new Set(icons.map((icon) => picture(icon, standardFont).join())).size).toBe(icons.length);
  expect(icons.length).toBeGreaterThan(60);
});

test.each([
  ["with the selector that a phone adds", "☀️ 21° 🌡️⚠️", "☀ 21° 🌡⚠"],
  ["with a skin tone", "👍🏽🚶🏿", "👍🚶"],
  ["as a near relation", "🌞🏡🚋✅❤️⭐☔", "☀🏠🚆✓♥★☂"],
])("an icon may be typed %s", (_, typed, shown) => {
  expect(spelling(typed, standardFont)).toBe(shown);
  expect(spelling(typed, narrowFont)).toBe(shown);
});

test("digits leave each icon out, with the space that it leaves spare", () => {
  for (const icon of icons) expect(onDigits(`${icon} 21°C`)).toEqual(onDigits("21°C"));
  expect(onDigits("42 🚌 in 5")).toEqual(onDigits("42 in 5"));
  expect(onDigits("42🚌 5")).toEqual(onDigits("42 5"));
  expect(onDigits("🔔 🚪")).toEqual(onDigits("温"));
  expect(onDigits("♥", { "♥": "ABFG" })).toEqual(onDigits("°"));
});

test("the narrow font fits eight letters on four modules, and lacks no character", () => {
  expect(layOutText("Bus late", narrowFont).width).toBeLessThanOrEqual(32);
  expect(layOutText("Bus late", standardFont).width).toBeGreaterThan(32);
  expect(narrowFont.codePoints).toEqual(standardFont.codePoints);
});
