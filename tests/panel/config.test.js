import assert from "node:assert";
import fc from "fast-check";
import { checkConfig } from "../../panel/config/check";
import { copy, nearest, parseValue, setPath } from "../../panel/config/keys";
import { loadProject } from "../../host-sim/project/project";
import { ask, changed, digits, holding, matrix, saved, started } from "./support";

const checkTarget = (target, ...set) =>
  checkConfig(loadProject({ platform: `esp32/${target}`, set }).config.panel);

test.each([
  ["nodemcu", "esp32", 18, 17],
  ["esp32_thing", "esp32", 18, 17],
  ["esp32s3", "esp32s3", 12, 17],
  ["esp32s3_cdc", "esp32s3", 12, 17],
  ["m5dial", "esp32s3", 12, 17],
  ["esp32c3", "esp32c3", 6, 19],
  ["esp32c3_cdc", "esp32c3", 6, 21],
  ["xiao_esp32c3", "esp32c3", 6, 21],
])("the reference panel is sound on esp32/%s, with the pins of an %s", (target, ...expected) => {
  const { config, ...findings } = checkTarget(target);
  expect(findings).toEqual({ errors: [], warnings: [] });
  expect([config.board, config.matrix.clock, config.console.transmit]).toEqual(expected);
});

test.each(["esp32c6", "esp32h2_cdc", "lolin_s2mini"])("esp32/%s gets one message", (target) => {
  expect(checkTarget(target).errors).toEqual([
    expect.stringMatching(
      /^board is "esp32(c6|h2|s2)", a processor that Faceplate does not support/,
    ),
  ]);
});

test.each([
  ["xiao_esp32c3", "console.transmit=19", "only USB port"],
  ["esp32s3_cdc", "keypad.key=20", "only USB port"],
  ["xiao_esp32c3", "console=false touch.sense=20", "UART0"],
  ["esp32s3", "keypad.key=35", "modules with PSRAM"],
  ["nodemcu", "console=false keypad.key=16", "modules with PSRAM"],
  ["m5stack_fire", "console.transmit=4", "receive is 16, which this board's PSRAM"],
  ["esp32c3", "meter.attenuation=6 meter.high=1.4 meter.alarm=1.65", "alarm at 1.65 V"],
])("on esp32/%s, %s gets a warning", (target, set, words) => {
  const { errors, warnings } = checkTarget(target, ...set.split(" "));
  expect([errors, warnings]).toEqual([[], [expect.stringContaining(words)]]);
});

test.each([
  ["nodemcu", "console.transmit=1 console.receive=3"],
  ["esp32s3", "console.transmit=43 console.receive=44"],
  ["esp32c3", "console.transmit=21 console.receive=20"],
  ["esp32s3", "keypad.key=35 psram=false"],
  ["esp32s3", "meter.high=1"],
  ["nodemcu", "meter.pin=false meter.high=300"],
  ["nodemcu", "meter.detector=rms meter.bias=1.25 meter.high=0.8"],
])("on esp32/%s, %s is sound", (target, set) => {
  expect(checkTarget(target, ...set.split(" "))).toMatchObject({ errors: [], warnings: [] });
});

test("the S3's ADC2 is known to read low", () => {
  expect(checkTarget("esp32s3", "meter.pin=16").warnings.join()).toContain("a third low");
});

test.each([
  ["matrix.colums=8", "matrix.colums (set to 8) is an unknown key; did you mean matrix.columns?"],
  ["refresh=8", "refresh (set to 8) is an unknown key; did you mean refreshMs?"],
  ["__proto__.x=1", "__proto__ (set to"],
  ["matrix.columns=four", 'matrix.columns is "four"; use a whole number from 0 to 255'],
  ["matrix.columns=2.5", "matrix.columns is 2.5; use a whole number"],
  ["matrix.columns=0", "make 0 modules; use 1 to 255"],
  ["matrix.rows=64", "make 256 modules"],
  ["matrix.wiring=fc17", 'matrix.wiring is "fc17"; use one of fc16, parola, icstation, generic'],
  ["matrix.rotations=[0,45]", "matrix.rotations[1] is 45; use one of 0, 90, 180, 270"],
  ["matrix=true", "matrix is true; use an object"],
  ["refreshMs=-1", "refreshMs is -1; use a whole number from 0 to"],
  ["console.port=2", "console.port is 2, but the SDK drives only UART1"],
  ["keypad.clock=18", "keypad.clock is 18, which matrix.clock already uses; use one of GPIO"],
  ["keypad.clock=39", "keypad.clock is 39, which is input only"],
  ["touch.touchClock=39", "touch.touchClock is 39, which is input only"],
  ["keypad.key=7", "keypad.key is 7, which holds the ESP32's flash"],
  ["keypad.key=3", "keypad.key is 3, which the SDK holds for UART0"],
  ["console.receive=1", "console.receive is 1, but the USB socket needs transmit 1 and receive 3"],
  ["touch.digits=9", "use up to 8 with common cathodes"],
  ["clock.timezone=Europe/Oslo", 'clock.timezone is "Europe/Oslo"; '],
  ["clock.night=late", 'clock.night is "late"; '],
  ['meter={"pin":false,"detector":"peak"}', "meter.detector is peak, which needs an ADC"],
  ['meter={"high":2}', "meter.pin is missing; use a GPIO number, or false"],
  ["matrix.data=24", "matrix.data is 24, which the ESP32 does not have"],
  ["meter.pin=5", "meter.pin is 5, which has no ADC"],
  ["keypad.digitOrder=[0,0,1,2,3,4,5,6]", "list each address below keypad.digits (8) once"],
  ["touch.colons=[0]", "use positions below touch.digits (0)"],
  ["keypad.segmentOrder=AABCDEFG", "use each of PABCDEFG once"],
  ["touch.touchData=false", "touch.touchData is missing"],
  ["meter.low=2.4", "meter.low is 2.4 and meter.high is 2.4; keep low below high"],
  ['meter.outputs=[{"pin":4,"step":11}]', "outputs[0].step is 11"],
  ['console={"receive":16}', "console.transmit is missing; use a GPIO number"],
])("%s is refused", (assignment, message) => {
  expect(checkConfig(changed(assignment)).errors).toEqual([expect.stringContaining(message)]);
});

test.each([
  [
    ["meter.high=3.3"],
    "meter step 10 at 3.3 V is 3.3 V at the pin, outside the ADC's usable window",
  ],
  [["meter.high=1.25"], "meter step 1 at 0.125 V"],
  [["meter.attenuation=6"], "window of 0.15 to 1.75 V"],
  [["meter.gain=2"], "at 0.24 V is 0.12 V at the pin"],
  [["meter.alarm=3"], "meter.alarm at 3 V"],
  [["meter.detector=rms", "meter.bias=1.25", "meter.high=1"], "at 1 V is 2.664 V at the pin"],
  [["text=Hi", "matrix=false", "keypad=false"], "no display can show it"],
  [["keypad.sense=false"], "For keys, wire a second GPIO"],
  [["meter.pin=4"], "ADC2"],
  [["keypad.select=12"], "does not boot"],
  [["refreshMs=50"], "refreshMs is 50, which keeps the buses busy"],
  [["matrix.bus=digital", "matrix.columns=17"], "17 modules"],
])("%s gets a warning", (assignments, message) => {
  const { errors, warnings } = checkConfig(changed(...assignments));
  expect([errors, warnings]).toEqual([[], [expect.stringContaining(message)]]);
});

test("a pin of the chip's own USB port gets a warning, unless the console has freed it", () => {
  const { panel } = loadProject({ platform: "esp32/esp32c3" }).config;
  const warningsWith = (console) =>
    checkConfig({ ...panel, console, touch: { ...panel.touch, touchData: 18 } }).warnings;
  const warning = expect.stringMatching(/^touch.touchData is 18, .*USB/);
  expect(warningsWith(false)).toEqual([warning]);
  expect(warningsWith({ transmit: 19, receive: 8 })).toEqual([]);
  expect(checkConfig({ ...panel, console: false }).warnings).toEqual([]);
});

test.each([
  ["FC16_HW", "fc16"],
  ["dr0cr0rr1_hw", "dr0cr0rr1"],
])("the wiring may be written as MD_MAX72XX's %s", (given, name) => {
  const { config, errors } = checkConfig(changed(`matrix.wiring=${given}`));
  expect([errors, config.matrix.wiring]).toEqual([[], name]);
});

// xsbug stops the board at any exception, caught or not.
test("a value that is a word is read with no exception on the way", () => {
  const parse = jest.spyOn(JSON, "parse");
  const values = ["dot", "top-left", '"dot"', "[0, 90]", "null"].map(parseValue);
  const outcomes = parse.mock.results.map(({ type }) => type);
  parse.mockRestore();
  expect(values).toEqual(["dot", "top-left", "dot", [0, 90], null]);
  expect(outcomes).not.toContain("throw");
});

test("keys and words may be in any letter case, and a part left out is absent", () => {
  const { config, errors } = checkConfig({
    Matrix: { CLOCK: 18, data: 23, select: 21, Wiring: "DR0CR1RR0" },
  });
  expect([errors, config.matrix.wiring, config.keypad]).toEqual([[], "dr0cr1rr0", false]);
});

test("both spellings of centre are one key", () => {
  expect(checkConfig(changed("meter.zeroCenter=true")).config.meter.zeroCentre).toBe(true);
});

test.each([
  "network.pasword=hunter2",
  `network.password=${"hunter2".repeat(10)}`,
  'network.http.token=["hunter2"]',
  "network.mqtt=mqtt://me:hunter2@broker",
  `network.mqtt.host=mqtt://me:hunter2@${"broker.".repeat(9)}lan`,
  "netwrok.password=hunter2",
  "password=hunter2",
])("the error for %s keeps the secret", (assignment) => {
  expect(checkConfig(changed(assignment)).errors).toEqual([expect.not.stringContaining("hunter")]);
});

test("fuzzing: a suggestion is the first of the closest, by the textbook table of edits", () => {
  function edits(a, b) {
    const table = Array.from({ length: a.length + 1 }, (_, i) => [i]);
    for (let j = 1; j <= b.length; j++) table[0][j] = j;
    for (let i = 1; i <= a.length; i++)
      for (let j = 1; j <= b.length; j++) {
        const swaps = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
        table[i][j] = Math.min(
          table[i - 1][j] + 1,
          table[i][j - 1] + 1,
          table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
          swaps ? table[i - 2][j - 2] + 1 : Infinity,
        );
      }
    return table[a.length][b.length];
  }
  const word = fc.string({ unit: fc.constantFrom(..."abc"), minLength: 8, maxLength: 12 });
  const property = (typed, candidates) => {
    const counts = candidates.map((candidate) => edits(typed, candidate));
    const least = Math.min(...counts);
    expect(nearest(typed, candidates)).toBe(
      least > 4 ? undefined : candidates[counts.indexOf(least)],
    );
  };
  fc.assert(fc.property(word, fc.array(word), property), { seed: 5, numRuns: 300 });
});

describe("on the board", () => {
  const scrolls = (sim, look) => {
    const before = look(sim);
    sim.advance(2000);
    return String(look(sim)) !== String(before);
  };

  test("a bad configuration is explained with no throw, and its part is not driven", async () => {
    const { sim, panel, traces, run } = started(changed("matrix.clock=39"));
    expect(traces).toEqual([expect.stringMatching(/^config: matrix.clock is 39, which is input/)]);
    const refusal = expect.stringMatching(/^error the panel is stopped: matrix.clock/);
    expect([[...sim.console], ask(sim, "meter"), await run("meter")]).toEqual([
      traces,
      [refusal],
      [refusal],
    ]);
    expect([panel.errors.length, digits(sim).slice(0, 2), scrolls(sim, digits)]).toEqual([
      1,
      "Co",
      true,
    ]);
    expect([sim.chips.matrix.registers(0)[0x0c], sim.violations]).toEqual([0, []]);
  });

  test("the error is on the matrix, wired as was saved, when there is no console", () => {
    const bad = changed("console=false", "meter.low=5");
    const plain = started(bad);
    expect(plain.panel.words).toMatch(/^Config: meter.low is 5/);
    const first = matrix(plain.sim);
    expect(scrolls(plain.sim, matrix)).toBe(true);
    const flash = holding(saved({ "matrix.wiring": "generic", text: "Hi" }));
    const { sim } = started(bad, { ...flash, hardware: { matrix: { wiring: "generic" } } });
    expect([matrix(sim), sim.flash.writes]).toEqual([first, 0]);
  });

  test.each(["console.transmit=6", "board=esp32c6"])("with %s the console stays shut", (set) => {
    const { sim, traces } = started(changed(set));
    expect([traces.length, sim.console]).toEqual([1, []]);
  });

  test("the console works on the board's own USB socket, unless a debugger has it", () => {
    const config = changed("console.transmit=1", "console.receive=3");
    expect(ask(started(config, { hardware: config }).sim, "meter")).toEqual(["ok"]);
    const prepare = ({ Digital }) => new Digital({ pin: 3, mode: Digital.Input });
    const { sim, traces } = started(config, { hardware: config, prepare });
    expect([traces, digits(sim)]).toEqual([[expect.stringMatching(/a release build/)], "1.30"]);
  });

  test("the console's receive pin is left pulled up, for when no adapter is on it", () => {
    const modes = {};
    const prepare = (io) => {
      modes.wanted = io.Digital.InputPullUp;
      io.Digital = class extends io.Digital {
        constructor(options) {
          super(options);
          modes[options.pin] = options.mode;
        }
      };
    };
    const { sim } = started(changed(), { prepare });
    expect([modes[16], sim.console]).toEqual([modes.wanted, [expect.stringMatching(/ready/)]]);
  });

  test("a part that cannot be opened leaves the others running", () => {
    const prepare = ({ Digital }) => new Digital({ pin: 23, mode: Digital.Input });
    const { sim } = started(changed(), { prepare });
    expect(sim.console[0]).toMatch(/^fault matrix: MAX7219 cannot open .*in use/);
    expect([ask(sim, "meter"), digits(sim)]).toEqual([["ok"], "1.30"]);
  });
});

test("fuzzing: the check never throws, and what it passes it passes again unchanged", () => {
  const full = checkConfig(changed()).config;
  const keys = Object.entries(full).flatMap(([part, value]) => [
    part,
    ...Object.keys(Object(value)).map((key) => `${part}.${key}`),
  ]);
  const value = fc.oneof(
    fc.nat(40),
    fc.double(),
    fc.boolean(),
    fc.jsonValue({ maxDepth: 3 }),
    fc.array(fc.nat(9)),
  );
  const edits = fc.array(fc.tuple(fc.oneof(fc.constantFrom(...keys), fc.string()), value), {
    maxLength: 2,
  });
  // With assert, since expect takes longer than the check does.
  const property = (changes, whole) => {
    const panel = changed();
    for (const [key, each] of changes) setPath(panel, key, copy(each));
    for (const raw of [panel, whole]) {
      const { config, errors } = checkConfig(raw);
      if (!errors.length) assert.deepStrictEqual(checkConfig(config).config, config);
      for (const error of errors) assert.match(error, /; /);
    }
  };
  fc.assert(fc.property(edits, fc.jsonValue(), property), { seed: 2, numRuns: 1500 });
});

test("a secret that is too long to be a number needs quotes, and is not printed", () => {
  const errorsWith = (json) => checkConfig(JSON.parse(`{"network":{"password":${json}}}`)).errors;
  expect(errorsWith("20270301202703012027")).toEqual([
    expect.stringMatching(/^network.password is a number that needs quotes; (?!.*2027)/),
  ]);
  expect(['"20270301202703012027"', "20270301", "2027.0301"].flatMap(errorsWith)).toEqual([]);
});

test("a zone whose sign is likely to be misread gives a warning", () => {
  const warningsWith = (timezone) => checkConfig({ clock: { timezone } }).warnings;
  expect(warningsWith("UTC+2")).toEqual([expect.stringContaining("behind")]);
  expect(warningsWith("EET-2")).toEqual([]);
});
