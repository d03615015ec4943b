import {
  ask,
  bar,
  digits,
  matrix,
  only,
  picture,
  restart,
  running,
  seen,
  setting,
  tap,
  type,
} from "./support";

const LONG_TEXT = "The quick brown fox jumps over the lazy dog";
const keyLines = (sim) => sim.console.filter((line) => /^key .* (down|up)$/.test(line));

test.each([0.1, 10, 40])(
  "at %s µs a call, no key is missed while text scrolls and the reading moves",
  (callCostUs) => {
    const sim = running([], { callCostUs });
    sim.setVolts((seconds) => 1.3 + Math.sin(5 * seconds));
    ask(sim, `text ${LONG_TEXT}`);
    const keys = [
      ["keypad", 9],
      ["touch", 3],
      ["button", 4],
      ["keypad", 63],
      ["button", 7],
    ];
    for (const [source, key] of keys) {
      const before = matrix(sim);
      tap(sim, source, key, source === "touch" ? 160 : 65);
      expect(matrix(sim)).not.toEqual(before);
    }
    expect(keyLines(sim)).toEqual(
      keys.flatMap((key) => ["down", "up"].map((is) => `key ${key.join(" ")} ${is}`)),
    );
    expect(sim.violations).toEqual([]);
  },
);

test.each(["matrix", "keypad", "touch", "meter", "console"])("it runs without the %s", (part) => {
  const sim = running([`${part}=false`]);
  const view = sim.view();
  expect(view[part]).toBeUndefined();
  if (part !== "keypad") expect(digits(sim)).toBe(part === "meter" ? "--------" : "1.30");
  if (part !== "matrix") expect(matrix(sim).join("")).toContain("#");
  if (part !== "console") expect(ask(sim, "text Hi")).toEqual(["ok"]);
  expect([sim.traces, sim.violations]).toEqual([[], []]);
});

describe("one part alone", () => {
  test("a matrix shows a number", () => {
    const sim = running(only("matrix"));
    ask(sim, "number -2.5 2");
    expect(matrix(sim)).toEqual(matrix(running([...only("matrix"), 'text="-2.50"'])));
  });

  test("two rows of modules show tall words", () => {
    const sim = running([...only("matrix"), "matrix.rows=2", "text=I"]);
    const height = () => matrix(sim).filter((row) => row.includes("#")).length;
    const usual = height();
    ask(sim, "set matrix.scale 2");
    expect(height()).toBe(2 * usual);
  });

  test("a TM1649 shows its brightness, which its keys change", () => {
    const sim = running(only("touch"));
    expect(bar(sim)).toBe("####......");
    tap(sim, "button", 4);
    expect(bar(sim)).toBe("#####.....");
    expect(ask(sim, "text Hi")).toEqual([expect.stringMatching(/^error .*touch.digits/)]);
  });

  test("a TM1649 with digits shows words on them", () => {
    const sim = running([...only("touch"), "touch.digits=2", "text=17"]);
    // Segments A to G are on SEG1 to SEG7, and GRID1 is the digit on the right.
    const rows = sim.view().touch.rows.map((row) => row.slice(0, 7));
    expect(rows.slice(0, 2)).toEqual(["###....", ".##...."]);
  });
});

test.each(["graph", "value", "history"])("the alarm flashes on %s and on digits", (screen) => {
  const sim = running([`screen=${screen}`, "meter.alarm=1"]);
  const lit = () => matrix(sim).slice(0, 5).join().includes("#");
  expect([seen(sim, lit).size, seen(sim, digits)]).toEqual([2, new Set(["1.30", ""])]);
  sim.setVolts(0.9);
  sim.advance(300);
  expect(seen(sim, digits)).toEqual(new Set(["0.90"]));
});

describe("an alarm behind words and numbers", () => {
  const isLit = (sim) => matrix(sim).join().includes("#");

  test("flashes them, and leaves them lit when it ends", () => {
    const sim = running(["meter.alarm=1", "text=Hi"]);
    ask(sim, "number 7");
    expect([seen(sim, isLit).size, seen(sim, digits)]).toEqual([2, new Set(["7", ""])]);
    while (isLit(sim)) sim.advance(20);
    sim.setVolts(0.5);
    sim.advance(60);
    expect([seen(sim, isLit), seen(sim, digits)]).toEqual([new Set(["true"]), new Set(["7"])]);
    expect(sim.violations).toEqual([]);
  });

  test("leaves a notice and a value being typed lit", () => {
    const sim = running(["meter.alarm=1", "matrix.digits=4"]);
    ask(sim, "number 7");
    type(sim, "C2");
    ask(sim, "notify Hi");
    sim.advance(250);
    expect([seen(sim, isLit), seen(sim, digits)]).toEqual([
      new Set(["true"]),
      new Set(["A      2"]),
    ]);
  });
});

test("the digits follow a change that is too small for the bar", () => {
  const sim = running();
  sim.advance(130);
  sim.setVolts(1.33);
  sim.advance(30);
  expect(digits(sim)).toBe("1.33");
  sim.setVolts(1.34);
  sim.advance(250);
  expect(digits(sim)).toBe("1.34");
  ask(sim, "set meter.decimals 1");
  expect(digits(sim)).toBe("1.3");
});

test("the history goes on while another screen is on show", () => {
  const [shown, hidden] = ["history", "graph"].map((screen) => {
    const sim = running([...only("matrix", "meter"), `screen=${screen}`]);
    for (const volts of [2.2, 0.5]) {
      sim.setVolts(volts);
      sim.advance(1000);
    }
    ask(sim, "set screen history");
    return matrix(sim);
  });
  expect([hidden, shown[1]]).toEqual([shown, expect.stringMatching(/^\.+#{4,5}\.+$/)]);
});

test("the bar on the TM1649 has an LED for each step", () => {
  const sim = running([], {}, 2.42);
  ask(sim, "set meter.steps 4");
  expect(bar(sim)).toBe("####......");
});

test("the other wirings work too: no SPI, no sense pins, no /KEY, parallel touch", () => {
  const sim = running(
    `matrix.bus=digital matrix.chip=max7221 keypad.sense=false keypad.key=false keypad.crystalMHz=12
     touch.sense=false touch.touchMode=parallel touch.bin0=4 touch.bin1=39`.split(/\s+/),
  );
  expect(matrix(sim)).toEqual(matrix(running()));
  type(sim, "5");
  tap(sim, "touch", 2);
  expect([keyLines(sim).length, bar(sim), sim.violations]).toEqual([4, "....#.....", []]);
});

test("digits on the MAX7219 chain, GPIO LEDs and staging outputs follow the meter", () => {
  const sim = running([
    "matrix.digits=11",
    "meter.leds=[2,5]",
    'meter.outputs=[{"pin":4,"step":5},{"pin":15,"step":6}]',
  ]);
  const view = sim.view();
  expect([view.digits.text.trim(), view.leds.rows, view.outputs]).toEqual([
    "1.30",
    ["#."],
    [true, false],
  ]);
  ask(sim, "number -1234567.891");
  expect(sim.view().digits.text).toBe("-1234567.891");
});

test.each([
  [0.05, "Lo", ".........."],
  [3.1, "Hi", "##########"],
])("%d V at the pin shows as %s, not as a reading", (volts, word, leds) => {
  const sim = running([], {}, volts);
  expect([digits(sim), bar(sim)]).toEqual([word, leds]);
});

test.each(["bar", "dot"])("the regulator grader switches at its ten voltages as a %s", (style) => {
  const sim = running([
    "meter.gain=2.5",
    "meter.low=4.34",
    "meter.high=5.54",
    `meter.style=${style}`,
  ]);
  [4.46, 4.58, 4.7, 4.82, 4.94, 5.06, 5.18, 5.3, 5.42, 5.54].forEach((volts, led) => {
    sim.setVolts((volts - 0.01) / 2.5);
    sim.advance(50);
    expect(bar(sim)[led]).toBe(".");
    sim.setVolts((volts + 0.01) / 2.5);
    sim.advance(50);
    expect(bar(sim)).toBe("#".padStart(led + 1, style === "bar" ? "#" : ".").padEnd(10, "."));
  });
});

describe("without the console, a person can", () => {
  test("type a new range", () => {
    const sim = running();
    type(sim, "A1*2");
    expect(digits(sim)).toBe("L     1.2");
    type(sim, "#B1*4#");
    sim.advance(100);
    expect([digits(sim), bar(sim)]).toEqual(["1.30", "#####....."]);
    type(sim, "AA*5#");
    expect([setting(sim, "meter.low"), setting(sim, "meter.high")]).toEqual(["-0.5", "1.4"]);
  });

  test("type only what the digits show", () => {
    const sim = running(["keypad.digits=4", "meter.high=2.34567"]);
    for (const [legends, shown] of [
      ["AA1*2*345", "-1.23"],
      ["A1*234A", "1.234"],
      ["B2*2*", "H 2.2"],
    ]) {
      type(sim, legends);
      expect(digits(sim)).toBe(shown);
      type(sim, "#");
      const key = legends[0] === "A" ? "meter.low" : "meter.high";
      expect(setting(sim, key)).toBe(shown.replace("H ", ""));
    }
    ask(sim, "set meter.high 2.34567");
    type(sim, "B");
    expect(digits(sim)).toBe("2.346");
  });

  test.each(["meter", "number 5"])("go on typing over %s", (line) => {
    const sim = running();
    type(sim, "C1");
    ask(sim, line);
    type(sim, "*5");
    expect(digits(sim)).toBe("A     1.5");
    type(sim, "#");
    expect(setting(sim, "meter.alarm")).toBe("1.5");
  });

  test("not go on typing once the lamp test hides it", () => {
    const sim = running(["meter.alarm=2"]);
    type(sim, "C");
    ask(sim, "selftest");
    type(sim, "#");
    sim.advance(3000);
    expect([setting(sim, "meter.alarm"), sim.flash.writes]).toEqual(["2", 0]);
  });

  test("take any time over a value, with under 15 s between its keys", () => {
    const sim = running(only("keypad", "meter"));
    for (const legend of "B2") {
      type(sim, legend);
      sim.advance(8000);
    }
    type(sim, "#");
    expect(setting(sim, "meter.high")).toBe("2");
  });

  test("cancel typing, and nothing else", () => {
    const sim = running();
    type(sim, "B2");
    tap(sim, "button", 7);
    expect(digits(sim)).toBe("1.30");
    ask(sim, "selftest");
    tap(sim, "button", 7);
    expect(digits(sim)).toBe("8.".repeat(8));
  });

  test("hold a digit down, and type it once", () => {
    const sim = running();
    type(sim, "B");
    tap(sim, "keypad", 1, 1000);
    expect(digits(sim)).toBe("H      2");
  });

  test("not change a screen that a message covers", () => {
    const sim = running();
    ask(sim, "text Hi");
    tap(sim, "button", 1);
    expect(setting(sim, "screen")).toBe("graph");
  });

  test("turn the peak marker off, and on again as it was", () => {
    const sim = running(["meter.peakHoldMs=4000"]);
    const press = () => (tap(sim, "button", 5), setting(sim, "meter.peakHoldMs"));
    expect([press(), press()]).toEqual(["0", "4000"]);
    ask(sim, "set meter.peakHoldMs 250");
    expect(press()).toBe("0");
    ask(sim, "save");
    restart(sim);
    expect(press()).toBe("250");
    ask(sim, "defaults");
    expect([press(), press()]).toEqual(["0", "4000"]);
  });

  test("reach full brightness, and go no further", () => {
    const sim = running();
    tap(sim, "button", 4, 2500);
    expect(sim.chips.matrix.registers(0)[0x0a]).toBe(15);
    expect(sim.console.filter((line) => !line.startsWith("key"))).toEqual([]);
  });

  test("set an alarm that flashes the bar, and clear it", () => {
    const sim = running();
    const bars = () => new Set(Array.from({ length: 20 }, () => (sim.advance(50), bar(sim))));
    type(sim, "C1#");
    expect(bars()).toEqual(new Set(["#####.....", ".........."]));
    type(sim, "C#");
    expect(bars()).toEqual(new Set(["#####....."]));
  });

  test("cancel, walk away, or be refused, and change nothing", () => {
    const sim = running();
    const before = picture(sim);
    type(sim, "B2D");
    expect(picture(sim)).toEqual(before);
    type(sim, "B2");
    sim.advance(15_100);
    expect(picture(sim)).toEqual(before);
    type(sim, "A9#");
    expect(digits(sim)).toBe("Err");
    sim.advance(1600);
    expect([picture(sim), sim.flash.writes]).toEqual([before, 0]);
  });

  test("read the range, and get back to the meter from a message", () => {
    const sim = running();
    const graph = matrix(sim);
    tap(sim, "button", 6);
    expect(matrix(sim)).not.toEqual(graph);
    sim.advance(6000);
    expect(matrix(sim)).toEqual(graph);
    ask(sim, `text ${LONG_TEXT}`);
    tap(sim, "button", 8);
    expect(matrix(sim)).toEqual(graph);
  });
});

test("an unplugged TM1649 is reported once, holds up nothing, and comes back", () => {
  const sim = running();
  const before = picture(sim);
  sim.inject({ kind: "unplug", part: "touch" });
  sim.advance(3000);
  type(sim, "5");
  expect(ask(sim, "selftest").at(-1)).toMatch(/^error faults in 1 /);
  sim.inject({ kind: "plug", part: "touch" });
  sim.advance(1500);
  expect(sim.console.filter((line) => /^(fault|recovered|key) /.test(line))).toEqual([
    expect.stringMatching(/^fault touch: /),
    "key keypad 9 down",
    "key keypad 9 up",
    "recovered touch",
  ]);
  expect(picture(sim)).toEqual(before);
});

test("a failed ADC read is skipped", () => {
  const sim = running();
  const before = picture(sim);
  sim.inject({ kind: "adcfail", reads: 5 });
  for (let sample = 0; sample < 10; sample++) {
    sim.advance(20);
    expect(picture(sim)).toEqual(before);
  }
});

test.each([1, 20, 50])("a refreshMs of %i still heals, and leaves time for keys", (ms) => {
  const sim = running([`refreshMs=${ms}`]);
  const before = picture(sim);
  for (const part of ["matrix", "keypad", "touch"]) sim.inject({ kind: "scramble", part });
  sim.advance(100);
  expect(picture(sim)).toEqual(before);
  tap(sim, "keypad", 0);
  expect([sim.console, sim.violations]).toEqual([["key keypad 0 down", "key keypad 0 up"], []]);
});
