// What needs main.ts as a board gets it: preloading's rules, the board's `Date`, or `mips`. These
// tests share a file because the bundle takes seconds to make.
import fc from "fast-check";
import { bootPanel } from "../support/firmware";
// oxfmt-ignore
import {
  ask, bar, digits, isClosing, matrix, only, picture, seen, setting, settled, tap,
} from "./support";

const running = (set = [], options = {}, volts) => settled(bootPanel(set, options), volts);

test.each([0.1, 10, 40])(
  "at %s µs a call, it shows the meter and takes commands within 200 ms",
  (callCostUs) => {
    const sim = bootPanel([], { callCostUs });
    sim.setVolts(1.3);
    sim.advance(180);
    sim.send("meter");
    sim.advance(20);
    expect([digits(sim), bar(sim), matrix(sim)[0]]).toEqual([
      "1.30",
      "#####.....",
      ".##.##.##.##.##.................",
    ]);
    expect([sim.console.at(-1), sim.violations]).toEqual(["ok", []]);
  },
);

test.each(["matrix", "keypad", "touch"])(
  "a minute with the %s absent and its wires floating gives no key and no flash write",
  (part) => {
    const sim = bootPanel(only(part), { seed: 11 });
    sim.inject({ kind: "absent", part });
    sim.advance(60_000);
    expect([sim.console.filter((line) => line.startsWith("key")), sim.flash.writes]).toEqual([
      [],
      0,
    ]);
  },
);

test("key 1 goes round to the words and the clock, once there are any", () => {
  const sim = running(["screen=history", "text=Hi"]);
  const press = () => (tap(sim, "button", 1), setting(sim, "screen"));
  ask(sim, "time 2027-06-01T08:00:00Z");
  expect([press(), press(), press()]).toEqual(["text", "clock", "graph"]);
});

test.each(["touch", "button"])(
  "a person can change screen, style and brightness by %s",
  (source) => {
    const sim = running([]);
    const screens = [0, 1, 2, 3].map(() => {
      const shown = matrix(sim).join();
      tap(sim, source, 1);
      return shown;
    });
    expect([new Set(screens).size, screens[3]]).toEqual([3, screens[0]]);
    tap(sim, source, 2);
    expect(bar(sim)).toBe("....#.....");
    tap(sim, source, 4);
    expect(sim.chips.matrix.registers(3)[0x0a]).toBe(8);
    tap(sim, source, 3, 2500);
    expect([sim.chips.matrix.duty(0), sim.chips.touch.duty()]).toEqual([1 / 32, 1 / 16]);
    expect(sim.console).toEqual(
      expect.arrayContaining([`key ${source} 3 long`, `key ${source} 3 repeat`]),
    );
  },
);

test("the clock is a screen, which words cover and set brings back", () => {
  const sim = running([...only("keypad"), "screen=clock", "clock.blink=false"]);
  expect([digits(sim), ask(sim, "time")]).toEqual([
    expect.stringMatching(/^--.*--$/),
    ["time unknown", "ok"],
  ]);
  ask(sim, "set clock.timezone JST-9");
  expect(ask(sim, "time 2027-01-05T03:20:00Z")).toEqual(["time 2027-01-05 12:20:00", "ok"]);
  const time = digits(sim);
  expect(time).toMatch(/^12.20$/);
  ask(sim, "text Hi");
  expect(seen(sim, digits, 2000)).toEqual(new Set([digits(sim)]));
  ask(sim, "set screen clock");
  expect(digits(sim)).toBe(time);
});

test("the night dims the displays without changing the setting", () => {
  const sim = running(["clock.night=22:00-06:00", "clock.nightBrightness=1"]);
  const level = () => sim.chips.matrix.registers(0)[0x0a];
  ask(sim, "time 2027-01-05T23:00:00Z");
  expect([level(), setting(sim, "brightness")]).toEqual([1, "7"]);
  ask(sim, "set brightness 0");
  expect(level()).toBe(0);
  ask(sim, "set brightness 7");
  ask(sim, "set clock.night off");
  expect(level()).toBe(7);
});

test("a night may lie within one day, and ends on its minute", () => {
  const sim = running([...only("matrix"), "clock.night=01:00-05:00"]);
  const levelAt = (time) => (
    ask(sim, `time 2027-01-05T${time}Z`),
    sim.chips.matrix.registers(0)[0x0a]
  );
  expect(["00:59", "01:00", "04:59", "05:00"].map(levelAt)).toEqual([7, 0, 0, 7]);
});

test("fuzzing: any line gets one closing reply, and the panel runs on", () => {
  const word = fc.oneof(
    fc.constantFrom(
      ..."text notify time number meter effect set status save defaults selftest pattern".split(
        " ",
      ),
    ),
    fc.constantFrom(
      ..."brightness refreshMs screen meter.low meter.high meter.steps meter.scale meter.gain".split(
        " ",
      ),
    ),
    fc.constantFrom(
      ..."meter.calibration meter.alarm meter.zeroCentre matrix.rotate matrix.rotations".split(" "),
    ),
    fc.constantFrom(
      "log",
      "true",
      "90",
      "history",
      "fade,",
      "scroll",
      "[[0,1],[1,0]]",
      "[".repeat(300),
    ),
    fc.double().map(String),
    fc.integer({ min: -3, max: 120 }).map(String),
    fc.json({ maxDepth: 2 }),
  );
  const line = fc.oneof(
    fc
      .tuple(fc.constantFrom("", "set ", "set "), fc.array(word, { maxLength: 2 }))
      .map(([set, words]) => Buffer.from(set + words.join(" "))),
    fc
      .uint8Array({ maxLength: 40 })
      .map((bytes) => bytes.filter((byte) => byte !== 10 && byte !== 13)),
  );
  const sim = running([]);
  const lines = fc.sample(line, { seed: 4, numRuns: 1500 });
  for (const bytes of lines) {
    sim.sendBytes(Uint8Array.of(...bytes, 10));
    sim.advance(30);
  }
  sim.advance(1000);
  expect(sim.console.filter(isClosing)).toHaveLength(lines.length);
  expect(sim.console.filter((text) => /undefined|not a function|Cannot read/.test(text))).toEqual(
    [],
  );
  for (const text of ["defaults", "meter"]) ask(sim, text);
  sim.advance(200);
  expect([picture(sim), sim.violations]).toEqual([picture(running()), []]);
});

describe("at a slow board's speed", () => {
  /** Slower than any board is thought to be. */
  const MIPS = 40;
  const STEP_US = 40_000;
  const LONG_TEXT = "Pack my box with five dozen liquor jugs";
  const sweep = (seconds) => 1.3 + Math.sin(4 * seconds);

  const PASTE = Array.from({ length: 4 }, (_, turn) => [
    `set brightness ${turn}`,
    `text Turn ${turn}: ${LONG_TEXT}`,
    turn % 2 ? "status" : "help",
    `set matrix.rotate ${(turn % 2) * 180}`,
    `number ${turn}.5`,
  ]).flat();

  test.each([
    ["the reference panel", []],
    ["a sign", only("matrix")],
  ])("on %s, twenty pasted commands all run, whenever they come", (_, set) => {
    const sim = running(set, { mips: MIPS }, sweep);
    sim.advance(200);
    for (let paste = 0; paste < 4; paste++) {
      ask(sim, paste % 2 ? `text ${LONG_TEXT}` : "text Hi");
      sim.advance(7 * paste);
      const from = sim.console.length;
      const replies = () => sim.console.slice(from).filter(isClosing);
      sim.sendBytes(Buffer.from(`${PASTE.join("\r\n")}\r\n`));
      for (let wait = 0; wait < 40 && replies().length < PASTE.length; wait++) sim.advance(100);
      expect([replies(), sim.violations]).toEqual([PASTE.map(() => "ok"), []]);
    }
  });

  test("no step of a scroll is 35 ms late while keys change settings", () => {
    const sim = running([], { mips: MIPS });
    sim.advance(200);
    ask(sim, `text ${LONG_TEXT}`);
    sim.advance(200);
    const steps = [];
    sim.on("callback", (startUs, _end, _instructions, source) => {
      if (source?.startsWith("display/showing")) steps.push(startUs);
    });
    const presses = [
      ["touch", 4, 1500],
      ["button", 2],
      ["button", 3],
      ...[11, 1, 26].map((key) => ["keypad", key]),
    ];
    for (const [source, key, ms = 150] of presses) {
      sim.press(source, key);
      sim.advance(ms);
      sim.release(source, key);
      sim.advance(150);
    }
    sim.advance(2200);
    const offsets = steps.map((us, step) => us - step * STEP_US);
    expect(steps.length).toBeGreaterThan(130);
    expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(35_000);
    expect([setting(sim, "meter.high"), digits(sim), sim.violations]).toEqual(["2", "1.30", []]);
    expect(sim.flash.writes).toBeGreaterThan(0);
  });

  test("a bar of 120 LEDs is drawn in under a million instructions", () => {
    const sim = running([], { mips: MIPS }, 2.42);
    sim.advance(100);
    sim.resetCpu();
    ask(sim, "set meter.steps 120");
    expect(sim.view().touch.rows.join("")).toBe("#".repeat(120));
    expect(sim.cpu.longestCallbackUs * MIPS).toBeLessThan(1_000_000);
  });

  test("a new zone is worked out apart from drawing the clock", () => {
    const sim = running([...only("matrix", "keypad"), "screen=clock"], { mips: MIPS });
    ask(sim, "time 2027-01-05T03:20:00Z");
    sim.advance(1000);
    sim.resetCpu();
    ask(sim, "set clock.timezone CET-1CEST,M3.5.0,M10.5.0/3");
    expect(digits(sim)).toBe("04.20");
    // Two faces take about 1 M instructions, and the zone 0.3 M.
    expect(sim.cpu.longestCallbackUs * MIPS).toBeLessThan(1_100_000);
  });

  test.each(["Hi", LONG_TEXT])(
    "a sign sets no timer for its console, still or scrolling: %#",
    (text) => {
      const sim = running(only("matrix"), { mips: MIPS });
      ask(sim, `text ${text}`);
      sim.advance(2500);
      const sources = [];
      sim.on("callback", (_start, _end, _instructions, source) => sources.push(source));
      sim.advance(1000);
      expect(sources).toContainEqual(expect.stringContaining("refresh"));
      expect(sources).not.toContainEqual(expect.stringContaining("panel/console/"));
    },
  );

  test.each(["none", "wipe left, wipe left"])(
    "a sign with effect %s loses no pasted byte",
    (effect) => {
      // With two rows, a step takes the general path and twice the time that the UART leaves.
      const sim = running([...only("matrix"), "matrix.rows=2"], { mips: MIPS });
      ask(sim, `effect ${effect}`);
      ask(sim, `text ${LONG_TEXT}`);
      for (let paste = 0; paste < 20; paste++) {
        sim.advance(123.7);
        expect(ask(sim, `${" ".repeat(300)}set brightness 5`)).toEqual(["ok"]);
      }
      expect(sim.violations).toEqual([]);
    },
  );
});

test("a command gets its share of a slow board that is busy scrolling", () => {
  const busy = ["matrix.bus=digital", "matrix.columns=16", `text=${"Busy words. ".repeat(5)}`];
  const sim = running([...only("matrix"), ...busy], { mips: 50 });
  sim.advance(1000);
  const steps = seen(sim, matrix, 500).size;
  sim.send("set brightness 3");
  sim.advance(700);
  expect([steps > 3, sim.console.at(-1)]).toEqual([true, "ok"]);
});
