import { ask, digits, ink, matrix, only, picture, restart, running, seen } from "./support";
import { sequence, tap, withCalendar } from "./support";

const litIn = (sim) => {
  const { matrix, keypad, touch, leds } = sim.view();
  const dots = Object.entries({ matrix, touch, leds }).filter(([, view]) => view);
  const lit = dots.filter(([, { rows }]) => rows.join("").includes("#")).map(([name]) => name);
  return (keypad?.text.trim() ? [...lit, "keypad"] : lit).join(" ");
};
const margins = (sim) => {
  const used = matrix(sim).filter((row) => row.includes("#"));
  const least = (measure) => Math.min(...used.map(measure));
  return [least((row) => row.indexOf("#")), least((row) => 31 - row.lastIndexOf("#"))];
};

describe("off", () => {
  test("the chips are shut down, and stay dark through faults and a restart", () => {
    const sim = running();
    const before = picture(sim);
    ask(sim, "display off");
    // The datasheet's 150 µA for each chip that is shut down.
    expect(sim.view().milliamps).toBeLessThan(1);
    for (const part of ["matrix", "keypad", "touch"]) sim.inject({ kind: "brownout", part });
    expect([...seen(sim, litIn, 2500)]).toEqual([""]);
    for (const part of ["matrix", "keypad", "touch"]) sim.inject({ kind: "scramble", part });
    sim.advance(2500);
    expect([litIn(sim), sim.view().milliamps < 1]).toEqual(["", true]);
    sim.inject({ kind: "restart" });
    expect([...seen(sim, litIn)]).toEqual([""]);
    ask(sim, "display toggle");
    expect(picture(sim)).toEqual(before);
  });

  test("keys carry on, and the alarm lights every display", () => {
    const sim = running(["display=off", "meter.alarm=2"]);
    for (const [source, key] of [
      ["keypad", 9],
      ["touch", 7],
      ["button", 7],
    ]) {
      tap(sim, source, key);
      expect(sim.console).toContain(`key ${source} ${key} up`);
    }
    sim.setVolts(2.2);
    expect([...seen(sim, litIn)]).toContain("matrix touch keypad");
    sim.setVolts(1);
    sim.advance(300);
    expect([...seen(sim, litIn)]).toEqual([""]);
  });

  test("relays carry on while plain LEDs are dark", () => {
    const outputs = 'meter.outputs=[{"pin":18,"step":5}]';
    const sim = running([...only("meter"), "meter.leds=[19,21,22]", outputs], {}, 0.5);
    ask(sim, "set display off");
    sim.setVolts(2);
    sim.advance(200);
    expect([litIn(sim), sim.view().outputs]).toEqual(["", [true]]);
    ask(sim, "display on");
    expect(litIn(sim)).toBe("leds");
  });

  test("a dark night begins and ends on its minute", () => {
    const sim = running([...only("matrix"), "text=Hi", "clock.night=23:00-06:00"]);
    withCalendar(sim);
    ask(sim, "set clock.nightDark on");
    ask(sim, "time 2027-02-03T22:59:59Z");
    expect(sequence(sim, litIn, 1200)).toEqual(["matrix", ""]);
    expect(ask(sim, "display on")[0]).toMatch(/^warning: .*clock.nightDark/);
    ask(sim, "time 2027-02-04T05:59:59Z");
    expect(sequence(sim, litIn, 1200)).toEqual(["", "matrix"]);
  });
});

describe("looks", () => {
  test("speed is in columns a second, and digits keep in proportion", () => {
    const steps = (part, look, speed) => {
      const sim = running([...only(part), `text=${"123456789-".repeat(4)}`]);
      ask(sim, `set speed ${speed}`);
      sim.advance(1500);
      return sequence(sim, look, 2000).length - 1;
    };
    expect(Math.abs(steps("matrix", ink, 10) - 20)).toBeLessThanOrEqual(1);
    expect(Math.abs(steps("keypad", digits, 50) - 16)).toBeLessThanOrEqual(1);
  });

  test("words that fit are aligned, and that is saved", () => {
    const sim = running([...only("matrix"), "text=HH"]);
    expect(margins(sim)).toEqual([0, 21]);
    ask(sim, "set align Center");
    expect(margins(sim)).toEqual([10, 11]);
    ask(sim, "set align right");
    sim.advance(2100);
    restart(sim);
    expect(margins(sim)).toEqual([21, 0]);
    const row = running([...only("keypad"), "text=12"]);
    ask(row, "set align right");
    expect(row.view().keypad.text).toBe("      12");
  });

  test("the narrow font holds eight letters still", () => {
    const sim = running([...only("matrix"), "text=HELLO123"]);
    expect(seen(sim, ink).size).toBeGreaterThan(1);
    ask(sim, "set font narrow");
    expect([seen(sim, ink).size, margins(sim)]).toEqual([1, [0, 1]]);
  });

  test.each(["Bus 12", "Bus | 12"])("two lines break %s, where there is room", (words) => {
    const line = (text) => matrix(running([...only("matrix"), `text=${text}`]));
    const sim = running([...only("matrix"), "matrix.rows=2", `text=${words}`]);
    expect(ask(sim, "set lines 2")).toEqual(["ok"]);
    expect(matrix(sim)).toEqual([...line("Bus"), ...line("12")]);
    expect(ask(running(only("matrix")), "set lines 2")[0]).toMatch(/^warning: .*tall enough/);
  });

  test("the clock shows seconds, each as it starts, and then the weekday", () => {
    const sim = running(["meter=false", "touch=false", "screen=clock", "clock.seconds=true"]);
    withCalendar(sim);
    ask(sim, "set clock.weekday on");
    sim.send("time 2027-02-05T10:20:22.500Z");
    sim.advance(450);
    expect(digits(sim)).toBe("10.20.22");
    const before = ink(sim);
    sim.advance(110);
    expect([digits(sim), ink(sim) === before]).toEqual(["10.20.23", false]);
    sim.advance(2000);
    expect(ink(sim)).toBe(ink(running([...only("matrix"), "text=Fri"])));
  });

  test("a new unit is drawn at once", () => {
    const sim = running(["screen=value"]);
    ask(sim, "set meter.unit A");
    expect(ink(sim)).toBe(ink(running([...only("matrix"), "text=1.30A"])));
  });

  test("a current limit says when it holds the brightness, and lets go when it is off", () => {
    const brightest = (sim) => Math.max(...sim.view().matrix.duty.flat());
    const sim = running([...only("matrix"), "text=8888", "matrix.maxMilliamps=150"]);
    expect(ask(sim, "set brightness 15")).toEqual([
      expect.stringMatching(/^warning: matrix.maxMilliamps holds the brightness at \d+.*raise/),
      "ok",
    ]);
    const full = brightest(running([...only("matrix"), "text=8888", "brightness=15"]));
    expect(brightest(sim)).toBeLessThan(full);
    ask(sim, "set matrix.maxMilliamps off");
    expect([brightest(sim), ask(sim, "set brightness 15")]).toEqual([full, ["ok"]]);
  });
});

describe("the chosen screen comes back", () => {
  test("to digits that showed a number", () => {
    const sim = running(["meter=false", "screen=clock", "clock.blink=false"]);
    withCalendar(sim);
    for (const line of ["time 2027-02-05T17:45Z", "number 7", "set screen clock"]) ask(sim, line);
    expect(digits(sim)).toBe("17.45");
  });

  test("with the defaults, after the meter", () => {
    const sim = running(["text=Hi"]);
    const words = ink(sim);
    ask(sim, "meter");
    expect(ink(sim)).not.toBe(words);
    ask(sim, "defaults");
    expect(ink(sim)).toBe(words);
  });
});
