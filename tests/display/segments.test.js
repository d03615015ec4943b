import { SegmentDisplay } from "../../display";
import { rig } from "../support/rig";

/** Segments by letter, as the MAX7219 datasheet's figure names them, and P for the point. */
const letters = (bits) =>
  [..."ABCDEFGP"].filter((s) => bits & (0x80 >> "PABCDEFG".indexOf(s))).join("");
const DIGITS = [
  "ABCDEF",
  "BC",
  "ABDEG",
  "ABCDG",
  "BCFG",
  "ACDFG",
  "ACDEFG",
  "ABC",
  "ABCDEFG",
  "ABCDFG",
];

/** A display on a plain target. `shown` gives each position's segments, and `read` its digits. */
function setUp(digits, options) {
  const { sim } = rig();
  const staged = Array(digits).fill(0xff);
  let sent = [];
  const target = {
    digits,
    setDigit: (digit, segments) => (staged[digit] = segments),
    flush: () => (sent = staged.toReversed()),
  };
  const shown = () => sent.map(letters);
  const spell = (cell) =>
    cell.endsWith("P") ? `${spell(cell.slice(0, -1))}.` : cell ? DIGITS.indexOf(cell) : " ";
  const read = () => shown().map(spell).join("");
  /** What is shown in the middle of each of the next `count` stretches of `ms`. */
  const watch = (count, ms) =>
    Array.from({ length: count }, () => {
      sim.advance(ms / 2);
      const text = read();
      sim.advance(ms / 2);
      return text;
    });
  return { sim, target, display: new SegmentDisplay(target, options), shown, read, watch };
}

describe("text on seven segments", () => {
  test.each([
    ["1.2.3.4.", {}, "1.2.3.4."],
    ["1,5", {}, "1.5  "],
    [".5", { align: "right" }, "   .5"],
    ["1…", {}, "1. . . "],
    ["12", { align: "centre" }, " 12 "],
    ["12", { align: "center" }, " 12 "],
    ["１₂³", {}, "123 "],
    ["12:30", {}, "12.30"],
    ["", {}, "    "],
    ["12345", { scroll: false }, "1234"],
    ["12345", { scroll: false, align: "right" }, "2345"],
  ])("%j with %j", (text, options, expected) => {
    const { display, read } = setUp(4);
    display.showText(text, options);
    expect(read()).toBe(expected);
  });

  test("accents drop, signs have shapes, and each missing code point is three bars", () => {
    const { display, shown } = setUp(9);
    display.showText("A\u030aré°C\u03bc–温度");
    expect(shown()).toEqual(["ABCEFG", "EG", "ABDEFG", "ABFG", "ADEF", "BEFG", "G", "ADG", "ADG"]);
  });

  test.each([
    ["80%", "80°o"],
    ["Øł", "Ol"],
    ["ßæ½", "ssae1/2"],
    ["ΑΒΓ", "ABГ"],
    ["ậ", "a"],
  ])("%s shows as %s does", (text, plain) => {
    const { display, shown } = setUp(8);
    display.showText(plain);
    const expected = shown();
    display.showText(text);
    expect(shown()).toEqual(expected);
    expect(expected).not.toContain("ADG");
  });

  test("characters take shapes of one's own, in text, numbers and every redraw", () => {
    const shapes = { "♥": "bcfg", 7: "ABCF", "%": "BEG", "u\u0308": "ACDEP" };
    const { display, shown, sim } = setUp(4, { shapes });
    display.showText("♥7%ü", { blink: true });
    sim.advance(1100);
    expect(shown()).toEqual(["BCFG", "ABCF", "BEG", "ACDEP"]);
    display.showNumber(7.1);
    expect(shown()).toEqual(["", "", "ABCFP", "BC"]);
    const other = setUp(1);
    other.display.showNumber(7);
    expect(other.shown()).toEqual(["ABC"]);
  });

  test("hexadecimal digits all differ", () => {
    const { display, shown } = setUp(16);
    display.showText("0123456789ABCDEF");
    expect(shown()).toEqual([...DIGITS, "ABCEFG", "CDEFG", "ADEF", "BCDEG", "ADEFG", "AEFG"]);
  });

  test.each([
    [4, [1], "9:30", " 9.30"],
    [4, [1], "12:3", "12.3 "],
    [8, [2, 4], "12:34:56", " 12.34.56 "],
    [4, [1], "21 08", "2108"],
    [4, [1], " 7 15", " 715"],
    [6, [1, 3], "21 08 59", "210859"],
    [4, [1], "210 8", "210 "],
    [4, [1], "123:4", "123.4"],
  ])("on %i digits with colons at %j, %s meets them if it can", (digits, colons, text, lit) => {
    const { display, read } = setUp(digits, { colons });
    display.showText(text);
    expect(read()).toBe(lit);
  });

  test("two displays share a target and leave each other alone", () => {
    const { display, target, read } = setUp(6, { digits: 3 });
    new SegmentDisplay(target, { digitOrder: [5, 4, 3] }).showNumber(12);
    display.showNumber(3.4);
    expect(read()).toBe(" 12 3.4");
  });
});

describe("digits that are mounted upside down", () => {
  /** As a person sees them: turned over, each chip's digit has its point at its top left. */
  function seen(shown) {
    const turned = { A: "D", B: "E", C: "F", D: "A", E: "B", F: "C", G: "G" };
    const spell = (cell) => {
      const shape = [...cell.replace("P", "")].map((segment) => turned[segment]).sort();
      return (
        (cell.includes("P") ? "." : "") + (shape.length ? DIGITS.indexOf(shape.join("")) : " ")
      );
    };
    return shown().toReversed().map(spell).join("");
  }

  test.each([
    [47.26, "47.26"],
    [1.5, "  1.5"],
    [3.907, "3.907"],
  ])("show %d with the point after the same digit", (value, expected) => {
    const { display, shown } = setUp(4, { upsideDown: true });
    display.showNumber(value);
    expect(seen(shown)).toBe(expected);
  });

  test("put a time on the board's own colon", () => {
    const { display, shown, sim } = setUp(5, { upsideDown: true, colons: [1] });
    display.showText("9:41", { blink: ":" });
    expect(seen(shown)).toBe("  9.41");
    expect(shown()[1]).toContain("P");
    sim.advance(600);
    expect(seen(shown)).toBe("  941");
  });
});

describe("updateText", () => {
  const timing = { speed: 10, pauseMs: 0 };

  test("changes the words and keeps their place, so that the end is reached", () => {
    const { display, watch } = setUp(3);
    display.showText("123456", timing);
    const seen = ["123456", "123457", "923458", "923458", "923459"].flatMap((text) => {
      display.updateText(text);
      return watch(1, 100);
    });
    expect(seen).toEqual(["123", "234", "345", "458", "923"]);
  });

  test("moves back to the end of shorter words, and starts or ends a scroll as needed", () => {
    const { display, watch } = setUp(3);
    display.showText("12345678", { ...timing, align: "right" });
    watch(5, 100);
    display.updateText("4321");
    expect(watch(2, 100)).toEqual(["321", "432"]);
    display.updateText("5");
    expect(watch(2, 100)).toEqual(["  5", "  5"]);
    display.updateText("6789");
    expect(watch(2, 100)).toEqual(["678", "789"]);
  });

  test("keeps the count of passes, and after a number is showText", () => {
    const { display, watch, read } = setUp(2);
    const onDone = jest.fn();
    display.showText("123", { ...timing, onDone });
    watch(1, 150);
    display.updateText("456");
    watch(1, 100);
    expect(onDone).toHaveBeenCalledTimes(1);
    display.showNumber(1);
    display.updateText("2");
    expect(read()).toBe("2 ");
  });

  test("keeps a place far into a long text, unless something else is shown first", () => {
    const { display, sim, read } = setUp(3);
    display.showText("123".repeat(300), timing);
    sim.advance(60_020);
    display.updateText("456".repeat(300));
    sim.advance(50);
    expect(read()).toBe("456");
    display.updateText("789".repeat(300));
    display.showNumber(0);
    const callback = jest.fn();
    sim.on("callback", callback);
    sim.advance(500);
    expect([read(), callback.mock.calls]).toEqual(["  0", []]);
  });
});

describe("scrolling", () => {
  test("a long text passes whole, however fast", () => {
    const { display, target, sim, read } = setUp(2);
    const text = Array.from({ length: 250 }, (_, n) => `${n % 10}${n % 7 ? "" : "."}`);
    const { flush } = target;
    const seen = [];
    target.flush = () => seen.push([flush(), read()][1]);
    display.showText(text.join(""), { speed: 1000, pauseMs: 0, repeat: 1 });
    sim.advance(1000);
    expect(seen).toEqual(text.slice(1).map((cell, at) => text[at] + cell));
  });

  test("text one character too long scrolls", () => {
    const { display, watch } = setUp(4);
    display.showText("12345");
    expect(watch(4, 1250)).toEqual(["1234", "2345", "1234", "2345"]);
  });

  test("every pass is the same", () => {
    const { display, watch } = setUp(3);
    display.showText("12.3456", { speed: 10, pauseMs: 100 });
    const pass = ["12.3", "12.3", "2.34", "345", "456", "456"];
    expect(watch(24, 100)).toEqual([...pass, ...pass, ...pass, ...pass]);
  });

  test("onDone follows the last pass, and may show the next thing", () => {
    const { display, watch } = setUp(2);
    const timing = { speed: 10, pauseMs: 0 };
    const last = jest.fn();
    const onDone = () => display.showText("9", { ...timing, onDone: last });
    display.showText("123", { ...timing, repeat: 2, onDone });
    expect(watch(7, 100)).toEqual(["12", "23", "12", "23", "9 ", "9 ", "9 "]);
    expect(last).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["showNumber", [7], " 7"],
    ["showText", ["7"], "7 "],
    ["clear", [], "  "],
    ["close", [], "12"],
  ])("%s ends a scroll and a blink", (method, args, expected) => {
    const { display, watch } = setUp(2);
    const onDone = jest.fn();
    display.showText("123", { blink: true, onDone });
    display[method](...args);
    expect(new Set(watch(8, 500))).toEqual(new Set([expected]));
    expect(onDone).not.toHaveBeenCalled();
  });
});

describe("blinking", () => {
  test("takes the whole display, or chosen positions", () => {
    const { display, watch } = setUp(4);
    display.showText("1234", { blink: true });
    expect(watch(3, 500)).toEqual(["1234", "    ", "1234"]);
    display.showText("1234", { blink: [0, 3], blinkMs: 100 });
    expect(watch(3, 100)).toEqual(["1234", " 23 ", "1234"]);
  });

  test.each([
    ["21:08", ":", ["21.08", "2108"]],
    ["2.1:08", ":", ["2.1.08", "2.108"]],
    ["21:08", "1", ["21.08", "2 .08"]],
  ])("in %s takes %s alone, and moves nothing", (text, blink, expected) => {
    const { display, watch } = setUp(4, { colons: [1] });
    display.showText(text, { blink });
    expect(watch(4, 500)).toEqual([...expected, ...expected]);
  });

  test("can be put in step with a clock", () => {
    const { display, watch } = setUp(2);
    display.showText("1:2", { blink: ":" });
    watch(1, 700);
    display.restartBlink();
    expect(watch(4, 250)).toEqual(["1.2", "1.2", "12", "12"]);
  });

  test("keeps its beat while the reading changes", () => {
    const { display, watch } = setUp(1);
    const options = { blink: true };
    const seen = [0, 1, 2, 3, 4, 5].flatMap((value) => {
      display.showNumber(value, options);
      return watch(1, 250);
    });
    expect(seen).toEqual(["0", "1", " ", " ", "4", "5"]);
  });
});

describe("bad input", () => {
  test.each([
    [{ digits: 5 }, /digits is 5; use a whole number from 1 to 4/],
    [{ digitOrder: [0, 0] }, /list 2 different addresses/],
    [{ digits: 3, digitOrder: [0, 1] }, /list 3 different addresses/],
    [{ digitOrder: [0, 4] }, /digitOrder\[1\] is 4/],
    [{ segmentOrder: "AABCDEFG" }, /use each of PABCDEFG once/],
    [{ colons: 1 }, /colons is 1; use a list/],
    [{ upsideDown: 180 }, /upsideDown is 180; use true or false/],
    [{ shapes: { ab: "A" } }, /shapes has "ab"; give each shape to one character/],
    [{ shapes: { a: "AH" } }, /the shape of "a" is "AH"; list its segments/],
    [{ shapes: { a: 0x77 } }, /the shape of "a" is 119/],
    [{ shapes: "ABC" }, /shapes is ABC; use characters and segments/],
    [{ colon: [1] }, /"colon"; use one of/],
  ])("the constructor refuses %j", (options, message) => {
    expect(() => setUp(4, options)).toThrow(message);
  });

  test.each([
    ["showText", 5, {}, /use a string, or call showNumber/],
    ["showText", "x", { align: "middle" }, /left, centre, center, right/],
    ["showText", "x", { speed: 0 }, /speed is 0/],
    ["showText", "x", { repeat: 0 }, /repeat is 0/],
    ["showText", "x", { blink: [4] }, /blink\[0\] is 4/],
    ["showNumber", "5", {}, /value is string; use a number/],
    ["showNumber", 5, { decimal: 1 }, /"decimal"; use one of/],
    ["showNumber", 5, { decimals: 1.5 }, /decimals is 1.5/],
    ["showNumber", 5, { radix: 2 }, /radix is 2; use one of 10, 16/],
    ["showNumber", 5, { radix: 16, decimals: 1 }, /leave it out with radix 16/],
  ])("%s refuses %j with %j and changes nothing", (method, content, options, message) => {
    const { display, watch } = setUp(4);
    display.showNumber(42, { blink: [3] });
    expect(() => display[method](content, options)).toThrow(message);
    expect(watch(3, 500)).toEqual(["  42", "  4 ", "  42"]);
  });

  test("a closed display says so", () => {
    const { display } = setUp(4);
    display.close();
    display.close();
    expect(() => display.showNumber(1)).toThrow(/closed/);
  });
});
