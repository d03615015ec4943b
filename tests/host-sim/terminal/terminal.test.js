import { stripVTControlCharacters } from "node:util";
import stringWidth from "string-width";
import { asciiArt } from "../../../host-sim/views/ascii";
import { BAR } from "../../../host-sim/views/light";
import { Controls } from "../../../host-sim/terminal/controls";
import { digitsBlock, dotsBlock } from "../../../host-sim/terminal/displays";
import { Ink } from "../../../host-sim/terminal/ink";
import { drawScreen } from "../../../host-sim/terminal/screen";
import { bootPanel } from "../../support/firmware";
import { rig } from "../../support/rig";
import { digits, dots } from "../../cli/support";

const PLAIN = new Ink(1);

test("ASCII art names each display", () => {
  const keypad = { ...digits(" 1.3", [0, 0xb0, 0x79]), blinking: [false, false, true] };
  expect(
    asciiArt({ matrix: dots(["#.", ".#"]), keypad, outputs: [true, false] }).split("\n"),
  ).toEqual(["matrix  #.", "        .#", 'keypad  " 1.3"  blinking: 2', "outputs #."]);
});

describe("displays", () => {
  const slope = dots(["#...", "##..", "###.", "####"]);
  test.each([
    [8, ["● · · · ", "● ● · · ", "● ● ● · ", "● ● ● ● "]],
    [4, ["█▄  ", "███▄"]],
    [2, ["⣷⣄"]],
    [1, ["⣷", " ", "⣄"]],
  ])("dots in %i columns", (columns, lines) => {
    expect(dotsBlock(slope, "red", PLAIN, 0, columns).lines).toEqual(lines);
  });

  const shown = digits("2:4.", [0xed, 0xb3], [0]);
  test.each([
    [10, [" ━━       ", "   ┃•┃  ┃ ", " ━━   ━━  ", "┃   •   ┃ ", " ━━      •"]],
    [8, [" _      ", " _|•|_| ", "|_ •  |•"]],
    [7, ["[2:4.]"]],
  ])("digits in %i columns", (columns, lines) => {
    expect(digitsBlock(shown, "red", PLAIN, 0, columns).lines).toEqual(lines);
  });

  test.each([4, 8, 24])("dark, dim and bright LEDs differ in %i-bit colour", (depth) => {
    expect(
      new Set([0, 1 / 256, 31 / 256].map((duty) => new Ink(depth).led("red", duty, "●"))).size,
    ).toBe(3);
  });
});

describe("the screen", () => {
  function screen(panel, ink, columns, rows, log = [], keys = []) {
    const { sim } = rig(panel);
    const controls = new Controls(sim, () => {});
    for (const name of keys) controls.type(undefined, { name });
    const scene = { view: sim.view(), touchExtent: BAR, volts: 1.3, violations: 0, controls, log };
    return drawScreen({ ...scene, inputs: [], lamps: [] }, ink, columns, rows);
  }

  test("has the reference panel at full size in 80×24, with no escapes under NO_COLOR", () => {
    const lines = screen({}, PLAIN, 80, 24);
    expect(lines.filter((line) => line.includes("· ".repeat(32)))).toHaveLength(8);
    expect(lines.join("\n")).toContain("[keypad 123A 456B 789C *0#D]");
    expect(lines.join("\n")).not.toMatch(/…/);
    expect(stripVTControlCharacters(lines.join("\n"))).toBe(lines.join("\n"));
  });

  test.each([
    [4, 1, 80, 24],
    [4, 1, 40, 15],
    [4, 1, 10, 3],
    [32, 1, 80, 24],
    [255, 1, 80, 24],
    [8, 6, 100, 30],
  ])("keeps %i×%i modules within %i×%i", (across, down, columns, rows) => {
    const log = [{ text: "漢".repeat(200) }];
    const lines = screen(
      { matrix: { columns: across, rows: down } },
      new Ink(24),
      columns,
      rows,
      log,
    );
    expect(lines).toHaveLength(rows);
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
  });

  test("shows and offers volts only where something measures them", () => {
    const volts = /1\.30 V|volts/g;
    expect(screen({}, PLAIN, 80, 24).join().match(volts)).toHaveLength(2);
    expect(screen({ meter: false }, PLAIN, 80, 24).join().match(volts)).toBeNull();
  });

  test("wraps the log, and scrolls back as far as its start", () => {
    const log = ["a", "b", "c", "d", "e".repeat(79)].map((text) => ({ text }));
    const shown = (...keys) =>
      screen({}, PLAIN, 80, 24, log, keys)
        .slice(-5, -2)
        .map((line) => line.trim());
    expect(shown()).toEqual(["d", "e".repeat(78), "e"]);
    expect(shown("pageup", "pageup")).toEqual(["a", "b", "c"]);
  });

  test("spells out the firmware's control characters", () => {
    expect(screen({}, PLAIN, 80, 24, [{ text: "\x1b[2J\x9b\u202e" }])).toContain(
      " \\x1b[2J\\x9b\\u202e",
    );
  });
});

describe("the keyboard", () => {
  /** Types at the real firmware, then lets a second or two pass. `<name>` is a named key. */
  function type(keys, set) {
    const sim = bootPanel(set);
    const controls = new Controls(sim, () => {});
    sim.advance(300);
    sim.console.length = 0;
    for (const [text, name] of keys.matchAll(/<(\w+)>|./g)) {
      controls.type(name ? undefined : text, { name: name ?? text.toLowerCase() });
    }
    for (let frame = 0; frame < 70; frame++) {
      controls.update();
      sim.advance(25);
    }
    return { sim, controls, events: sim.console.filter((line) => /^key .* (down|up)$/.test(line)) };
  }
  const tap = (key) => [`key ${key} down`, `key ${key} up`];

  test("every tap of a burst arrives, the same key twice included", () => {
    expect(type("55d<tab>3<tab>8").events).toEqual(
      ["keypad 9", "keypad 9", "keypad 27", "touch 3", "button 8"].flatMap(tap),
    );
  });

  test("legends come from the layout, and one called Q does not quit", () => {
    const { events, controls } = type("q", ["keypad.layout=abcdQfghijklmnop"]);
    expect([events, controls.quit]).toEqual([tap("keypad 8"), false]);
    expect(type("q").controls.quit).toBe(true);
  });

  test("Space holds a key down", () => {
    expect(type("5<space>").events).toEqual(["key keypad 9 down"]);
  });

  test("arrows move the volts, within the supply", () => {
    expect(type("<down><up><up><left>").sim.volts).toBe(0.19);
    expect(type("<up>".repeat(40)).sim.volts).toBe(3.3);
  });

  test("the console line is edited, sent and recalled, and presses no key", () => {
    const { sim, controls, events } = type("<return>number 4q<backspace>2<return><up>");
    expect(sim.view().keypad.text.trim()).toBe("42");
    expect([controls.line, controls.quit, events]).toEqual(["number 42", false, []]);
  });
});
