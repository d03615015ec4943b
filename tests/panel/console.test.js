import { Backlog } from "../../panel/console/backlog";
import { Improv } from "../../panel/console/improv";
import { Input } from "../../panel/console/input";
import { Output } from "../../panel/console/output";
import {
  ask,
  bar,
  digits,
  isClosing,
  matrix,
  only,
  picture,
  running,
  seen,
  setting,
} from "./support";

const statusButUptime = (sim) => ask(sim, "status").filter((line) => !line.startsWith("uptime"));
const sendText = (sim, text) => sim.sendBytes(Buffer.from(text));

describe("commands", () => {
  test("text is still if it fits, scrolls if not, and meter ends it", () => {
    const sim = running();
    const graph = matrix(sim);
    expect(ask(sim, "TEXT Hi")).toEqual(["ok"]);
    const still = matrix(sim);
    sim.advance(2000);
    expect([matrix(sim), bar(sim)]).toEqual([still, "#####....."]);
    expect(still).not.toEqual(graph);
    ask(sim, "text Hello, wide world");
    const before = matrix(sim);
    sim.advance(40);
    expect(matrix(sim).map((row) => row.slice(0, -1))).toEqual(before.map((row) => row.slice(1)));
    ask(sim, "number 5");
    ask(sim, "  Meter ");
    expect([matrix(sim), digits(sim)]).toEqual([graph, "1.30"]);
  });

  test.each([
    ["37.1 2", "    37.10"],
    ["0", "       0"],
    ["-0.001 2", "     0.00"],
    ["1234567.89 2", "1234567.9"],
    ["-99999999", "     -0L"] /* O and 0 are one shape */,
    ["0xbeef", "    bEEF"],
  ])("number %s", (words, shown) => {
    const sim = running();
    expect(ask(sim, `number ${words}`)).toEqual(["ok"]);
    sim.setVolts(2);
    sim.advance(300);
    expect(sim.view().keypad.text).toBe(shown);
  });

  test("the same words carry on from where they are", () => {
    const [once, again] = [running(), running()];
    for (const sim of [once, again]) ask(sim, "text The tide is high at noon");
    for (let second = 0; second < 2; second++) {
      again.send("text The tide is high at noon");
      for (const sim of [once, again]) sim.advance(1000);
      expect(matrix(again)).toEqual(matrix(once));
    }
  });

  test.each([
    ["matrix", matrix],
    ["keypad", digits],
  ])("notify shows words on the %s for three turns, then what was there", (part, look) => {
    const sim = running([...only(part), "text=Open"]);
    const before = look(sim);
    ask(sim, "notify Post");
    ask(sim, "text Open");
    const during = seen(sim, look, 2500);
    expect([during.size, during.has(String(before))]).toEqual([1, false]);
    sim.advance(1500);
    expect([look(sim), sim.flash.writes]).toEqual([before, 0]);
  });

  test("any space and any minus sign will do", () => {
    const sim = running();
    for (const [line, shown] of [
      ["number \u22128", "-8"],
      ["number\u00a0\u20132.5\u202f2", "-2.50"],
      ["\ufeffnumber\u3000\uff13\uff14\t1", "34.0"],
    ])
      expect([ask(sim, line), digits(sim)]).toEqual([["ok"], shown]);
    for (const line of [
      "set\u00a0meter.calibration\u00a0[[\u22121,\u00a0\u22121],[2,2]]",
      "effect\u00a0wipe\u00a0left",
      "text\u2003a",
      "set meter.zeroCenter on",
    ])
      expect(ask(sim, line)).toEqual(["ok"]);
    expect(setting(sim, "meter.calibration")).toBe("[[-1,-1],[2,2]]");
    expect(setting(sim, "meter.zeroCentre")).toBe("true");
  });

  test("an effect plays and ends on the words", () => {
    const sim = running();
    ask(sim, "text Hi");
    const words = matrix(sim);
    ask(sim, "meter");
    expect(ask(sim, "effect wipe left")).toEqual(["ok"]);
    ask(sim, "text Hi");
    expect(matrix(sim)).not.toEqual(words);
    sim.advance(3000);
    expect(matrix(sim)).toEqual(words);
  });

  test("the wiring can be put right while the panel runs", () => {
    const right = running();
    const sim = running([], { actual: { matrix: { wiring: "generic" } } });
    for (const each of [right, sim]) ask(each, "text Hi");
    expect(matrix(sim)).not.toEqual(matrix(right));
    ask(sim, "SET Matrix.Wiring GENERIC");
    expect(matrix(sim)).toEqual(matrix(right));
    ask(sim, "pattern");
    expect(matrix(sim)).not.toEqual(matrix(right));
  });

  test("selftest lights every LED for a moment", () => {
    const sim = running(["meter.leds=[2,4,5]", 'meter.outputs=[{"pin":15,"step":9}]']);
    const before = picture(sim);
    expect(ask(sim, "selftest").at(-1)).toBe("ok");
    for (const volts of [0.5, 1.3]) {
      sim.setVolts(volts);
      sim.advance(100);
    }
    const view = sim.view();
    expect([view.matrix.rows, view.touch.rows, view.leds.rows].join()).not.toContain(".");
    expect(view.outputs).toEqual([false]);
    expect(view.keypad.segments).toEqual(Array(8).fill(0xff));
    sim.advance(1100);
    expect(picture(sim)).toEqual(before);
  });

  test("selftest fails on an ADC that does not convert", () => {
    const sim = running(only("meter"));
    sim.inject({ kind: "adcfail", reads: 1000 });
    sim.advance(200);
    expect(ask(sim, "selftest")).toEqual([
      expect.stringMatching(/^meter: the ADC/),
      expect.stringMatching(/^error faults in 1 /),
    ]);
  });

  test("JSON with an object or too many items is refused without being parsed", () => {
    const sim = running();
    const parse = jest.spyOn(JSON, "parse");
    for (const value of ['{"a":1}', '[{"b":1}]', "[[],[],[],[]]", "[[[[[1]]]]]"])
      expect(ask(sim, `set meter.calibration ${value}`)[0]).toContain("use a list of 2");
    expect(ask(sim, `set matrix.rotations [${Array(65).fill(0)}]`)[0]).toContain("over 64 items");
    expect(parse).not.toHaveBeenCalled();
    parse.mockRestore();
  });

  test("a current limit dims the chain", () => {
    const sim = running(["brightness=15"]);
    expect(sim.view().milliamps).toBeGreaterThan(250);
    ask(sim, "set matrix.maxMilliamps 200");
    expect(sim.view().milliamps).toBeLessThanOrEqual(200);
  });

  test("help names every command", () => {
    expect(
      ask(running(), "help")
        .map((line) => line.split(" ")[0])
        .join(" "),
    ).toBe(
      "text notify alert dismiss slide slides timer number meter feed screen display effect " +
        "pattern time set save defaults selftest status configure restart help ok",
    );
  });

  test("a refused command names the cause, and changes nothing", () => {
    const sim = running();
    const before = [picture(sim), statusButUptime(sim)];
    for (const [line, cause] of [
      ["txet hi", "did you mean text?"],
      ["constructor", "unknown command"],
      ["number", "VALUE is"],
      ["number 1,5", 'VALUE is "1,5"'],
      ["number 1 2 3", "DECIMALS is"],
      ["number 1 -1", "DECIMALS is -1"],
      ["number 45 0000", "no space or comma"],
      ["number 45\u202f010", "no space or comma"],
      ["number 45,000.5", "no space or comma"],
      ["set meter.gain 1 000", "no space or comma"],
      ["notify", "notify WORDS"],
      ["time noon", "time 2026"],
      ["set keypad.crystalMHz 8", "cannot change while the panel runs"],
      ["set METER.LEDSACTIVELOW true", "cannot change while the panel runs"],
      ["set network.ssid home", "this panel has no"],
      ["set alarm 1", "did you mean meter.alarm?"],
      ["meter now", "takes nothing"],
      ["effect wipe, nonsense", "nonsense"],
      ["set brightness", "set KEY VALUE"],
      ["set brightness 16", "brightness is 16; use a whole number from 0 to 15"],
      ["set meter.lwo 1", "did you mean meter.low?"],
      ["set meter.low 3", "keep low below high"],
      ["set meter.style stripes", "use one of bar, dot"],
      ["set matrix.clock 4", "set it in the manifest"],
      ["set matrix.maxMilliamps 5", "dimmest level"],
      ["set __proto__.x 1", "key"],
    ]) {
      expect(ask(sim, line)).toEqual([expect.stringMatching(/^error /)]);
      expect(sim.console.at(-1)).toContain(cause);
    }
    sim.advance(3000);
    expect([picture(sim), statusButUptime(sim)]).toEqual(before);
    expect(sim.flash.writes).toBe(0);
  });
});

describe("lines", () => {
  test("CR, LF and CRLF each end one line, and backspace erases a character", () => {
    const sim = running();
    sendText(sim, "number 1\rnumber 2\nnumber 3\r\n\r\nnumber 4é\b5\r");
    sim.advance(100);
    expect([sim.console, digits(sim)]).toEqual([Array(5).fill("ok"), "45"]);
  });

  test.each([
    ["arrows", "number 1\x1b[A\x1bOB\x1b[1;5D2"],
    ["Delete and function keys", "number 1\x1b[3~\x1b[[A\x1b[2$\x1bOP2"],
    ["a bracketed paste", "\x1b[200~number 12\x1b[201~"],
    ["a terminal's answers", "number 1\x1b]11;rgb:0/0/0\x07\x1bP1$r0m\x1b\\\x1b(B2"],
    ["Ctrl-U", "text no\x15number 12"],
    ["Ctrl-C after too much", `${"x".repeat(1100)}\x03number 12`],
    ["Ctrl-W", "number 345 \x1712"],
    ["other control keys", "number 1\x01\x052"],
    ["a sequence that is cut short", "number 12\x1b["],
    ["Latin-1 that is rubbed out", "number 12\xb0\x7f\xfc\b\xe9\b"],
  ])("%s leaves a clean line", (_, typed) => {
    const sim = running(only("keypad"));
    sim.sendBytes(Buffer.from(`${typed}\r\nhelp\r\n`, "latin1"));
    sim.advance(300);
    expect([sim.console.filter(isClosing), digits(sim)]).toEqual([["ok", "ok"], "12"]);
  });

  test("what is not UTF-8 is refused by name", () => {
    const sim = running();
    const before = picture(sim);
    for (const bad of ["9\xb0F", "caf\xe9", "\xe2\x82", "\xf7\xbf\xbf\xbf"])
      sim.sendBytes(Buffer.from(`text ${bad}\n`, "latin1"));
    sim.advance(100);
    const refusal = expect.stringMatching(/^error .*UTF-8/);
    expect([sim.console, picture(sim)]).toEqual([Array(4).fill(refusal), before]);
  });

  test("echo can be turned on, and rubs out on the terminal too", () => {
    const sim = running();
    expect(ask(sim, "set console.echo true")).toEqual(["ok"]);
    expect(ask(sim, "metex\br")).toEqual(["metex\b \br", "ok"]);
  });

  test("replies keep their order once a line has found no room", () => {
    const sim = running(only("keypad"), { callCostUs: 0.1 });
    // Long replies hold the queue up until it is full. The last line is short enough to fit.
    sendText(sim, "status\n".repeat(25) + `${"x".repeat(1000)}\n`.repeat(4) + "number 5\n");
    sim.advance(3000);
    const replies = sim.console.filter(isClosing).slice(25);
    expect(replies.map((line) => line.split(/[ ;]/)[1])).toEqual([
      ...Array(3).fill("unknown"),
      "busy",
      "busy",
    ]);
  });

  test("UTF-8 may be split across reads", () => {
    const [whole, split] = [running(), running()];
    ask(whole, "text Å°€");
    for (const byte of Buffer.from("text Å°€\n")) {
      split.sendBytes(Uint8Array.of(byte));
      split.advance(20);
    }
    expect(matrix(split)).toEqual(matrix(whole));
  });

  test.each([0.1, 10, 40])(
    "1,024 bytes are taken and 1,025 are not, at %s µs a call",
    (callCostUs) => {
      const sim = running([], { callCostUs });
      for (const length of [1024, 1025, 20_000]) sim.send("text ".padEnd(length, "x"));
      sim.send("number 7");
      sim.advance(2200);
      const tooLong = expect.stringMatching(/^error .*1024 bytes/);
      expect([sim.console, digits(sim), sim.violations]).toEqual([
        ["ok", tooLong, tooLong, "ok"],
        "7",
        [],
      ]);
    },
  );

  test("a line that lost bytes while the CPU was away is refused, not run", () => {
    const sim = running();
    sim.send(`number 1${" ".repeat(200)}2${" ".repeat(200)}`);
    sim.inject({ kind: "stall", us: 25_000, afterUs: 0 });
    sim.advance(100);
    expect([sim.console, digits(sim)]).toEqual([
      [expect.stringMatching(/^error .*overflowed/)],
      "1.30",
    ]);
    expect(ask(sim, "number 3")).toEqual(["ok"]);
  });

  test("of two overflows, each costs only the line that it fell in", () => {
    const input = new Input(new Improv());
    const backlog = new Backlog(input);
    const lines = Array.from({ length: 30 }, (_, count) => `number ${count + 10}`);
    const bytes = Buffer.from(`${lines.join("\n")}\n`);
    let at = 0;
    for (const count of [5, 128, 128, 39]) backlog.add(bytes.subarray(at, (at += count)), count);
    while (backlog.length) backlog.passOn();
    const refused = lines.filter((line) => input.take() !== line);
    // Lines take ten bytes, and the UART was full after 133 and after 261.
    expect(refused).toEqual([lines[13], lines[26]]);
  });

  test("a flood gets one closing reply a line, and overruns nothing", () => {
    const sim = running();
    sendText(sim, "status\n".repeat(20) + "x\n".repeat(400));
    sim.advance(5000);
    const replies = sim.console.filter(isClosing);
    expect([replies.length, replies.slice(0, 20), sim.violations]).toEqual([
      420,
      Array(20).fill("ok"),
      [],
    ]);
    expect(replies).toContain("error busy; wait for each reply");
    expect(setting(sim, "brightness")).toBe("7");
  });

  test("output that finds no room is dropped in whole lines, and counted", () => {
    let sent = "";
    let room = 0;
    const write = (bytes, length) => {
      const count = Math.min(length, room);
      sent += Buffer.from(bytes.subarray(0, count));
      room -= count;
      return count;
    };
    const output = new Output({ write });
    for (let line = 0; line < 1000; line++) output.print("12345678");
    for (let turn = 0; turn < 50; turn++) {
      room = 118;
      output.onWritable();
    }
    const lines = sent.trimEnd().split("\r\n");
    expect(lines.pop()).toMatch(`warning: ${1000 - lines.length} lines were lost`);
    expect(new Set(lines)).toEqual(new Set(["12345678"]));
  });
});
