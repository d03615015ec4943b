import fc from "fast-check";
import { decodeUtf8, encodeUtf8 } from "../../panel/console/utf8";
import { Output } from "../../panel/console/output";
import { ask, bar, digits, isClosing, matrix, picture, running, setting } from "./support";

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
    const sim = running();
    const before = picture(sim);
    expect(ask(sim, "selftest").at(-1)).toBe("ok");
    const view = sim.view();
    expect([...view.matrix.rows, ...view.touch.rows].join("")).not.toContain(".");
    expect(view.keypad.segments).toEqual(Array(8).fill(0xff));
    sim.advance(1100);
    expect(picture(sim)).toEqual(before);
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
    ).toBe("text number meter effect pattern set status save defaults selftest help ok");
  });

  test("a refused command names the cause, and changes nothing", () => {
    const sim = running();
    const before = [picture(sim), ask(sim, "status")];
    for (const [line, cause] of [
      ["txet hi", "did you mean text?"],
      ["constructor", "unknown command"],
      ["number", "VALUE is"],
      ["number 1,5", 'VALUE is "1,5"'],
      ["number 1 2 3", "DECIMALS is"],
      ["number 1 -1", "DECIMALS is -1"],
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
    expect([picture(sim), ask(sim, "status")]).toEqual(before);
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
    const output = new Output((bytes) => (sent += Buffer.from(bytes)));
    for (let line = 0; line < 1000; line++) output.print("12345678");
    for (let turn = 0; turn < 50; turn++) output.onWritable(118);
    const lines = sent.trimEnd().split("\r\n");
    expect(lines.pop()).toMatch(`warning: ${1000 - lines.length} lines were lost`);
    expect(new Set(lines)).toEqual(new Set(["12345678"]));
  });

  test("UTF-8 agrees with Node's, both ways", () => {
    const property = (text) => {
      const bytes = new Uint8Array(400);
      const end = encodeUtf8(text, bytes, 0, bytes.length);
      expect(Buffer.from(bytes.subarray(0, end))).toEqual(Buffer.from(text));
      expect(decodeUtf8(bytes, end)).toBe(text);
    };
    fc.assert(fc.property(fc.string({ unit: "binary", maxLength: 90, size: "max" }), property), {
      seed: 8,
    });
    for (const bad of [
      [0x80],
      [0xc0, 0xaf],
      [0xe2, 0x82],
      [0xed, 0xa0, 0x80],
      [0xf4, 0x90, 0x80, 0x80],
      [0xff],
    ])
      expect(decodeUtf8(Uint8Array.of(...bad, 0x41), bad.length + 1)).toBe("\ufffdA");
  });

  test("fuzzing: any line gets one closing reply, and the panel runs on", () => {
    const word = fc.oneof(
      fc.constantFrom(
        ..."text number meter effect set status save defaults selftest pattern".split(" "),
      ),
      fc.constantFrom(
        ..."brightness refreshMs screen meter.low meter.high meter.steps meter.scale meter.gain".split(
          " ",
        ),
      ),
      fc.constantFrom(
        ..."meter.calibration meter.alarm meter.zeroCentre matrix.rotate matrix.rotations".split(
          " ",
        ),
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
    const sim = running();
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
});
