import fc from "fast-check";
import { checkConfig } from "../../panel/config/check";
import { copy, parseValue, setPath } from "../../panel/config/keys";
import { startPanel } from "../../panel/start";
import { loadProject } from "../../host-sim/project/project";
import manifest from "../../manifest.json";
import { rig } from "../support/rig";

function changed(...assignments) {
  const panel = copy(manifest.config.panel);
  for (const assignment of assignments) {
    const [key, value] = assignment.split("=");
    setPath(panel, key, parseValue(value));
  }
  return panel;
}

test.each(["nodemcu", "esp32s3", "esp32c3"])(
  "the reference panel is sound on esp32/%s",
  (target) => {
    const { config, ...findings } = checkConfig(
      loadProject({ platform: `esp32/${target}` }).config.panel,
    );
    expect(findings).toEqual({ errors: [], warnings: [] });
    expect(config.board).toBe(target === "nodemcu" ? "esp32" : target);
  },
);

// With the ESP32's pins, these would open a pin that holds their flash, and restart for ever.
test.each([
  ["esp32s3_cdc", "touch.select is 32, which holds the ESP32-S3's flash"],
  ["xiao_esp32c3", "touch.data is 13, which holds the ESP32-C3's flash"],
  ["esp32c6", 'board is "esp32c6"; use one of'],
])("esp32/%s, which has no pins of its own, is not taken for an ESP32", (target, message) => {
  const { panel } = loadProject({ platform: `esp32/${target}` }).config;
  expect(checkConfig(panel).errors).toContainEqual(expect.stringContaining(message));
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
  ["console.receive=3", "console.receive is 3, which the SDK holds for UART0"],
  ["matrix.data=24", "matrix.data is 24, which the ESP32 does not have"],
  ["meter.pin=5", "meter.pin is 5, which has no ADC"],
  ["keypad.digitOrder=[0,0,1,2,3,4,5,6]", "list each address below keypad.digits (8) once"],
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

describe("on the board", () => {
  function start(config, prepare = () => {}) {
    const { sim, ...io } = rig();
    const traces = [];
    globalThis.trace = (text) => traces.push(text.trim());
    prepare(io);
    startPanel({ config, io });
    sim.setVolts(1.3);
    sim.send("meter");
    sim.advance(300);
    return { sim, traces };
  }

  test("a bad configuration is explained, with no throw and no chip driven", () => {
    const { sim, traces } = start(changed("matrix.clock=36"));
    expect(traces[0]).toMatch(/^config: matrix.clock is 36, which is input only/);
    expect(sim.console).toEqual([
      ...traces,
      expect.stringMatching(/^error the panel is stopped: matrix.clock/),
    ]);
    expect(sim.view().keypad.text.trim()).toBe("");
  });

  test("a console that is itself misconfigured stays shut", () => {
    const { sim, traces } = start(changed("console.transmit=6"));
    expect([traces.length, sim.console]).toEqual([1, []]);
  });

  test("the console's receive pin is left pulled up, for when no adapter is on it", () => {
    const { sim, ...io } = rig();
    const modes = {};
    class Digital extends io.Digital {
      constructor(options) {
        super(options);
        modes[options.pin] = options.mode;
      }
    }
    startPanel({ config: changed(), io: { ...io, Digital } });
    sim.advance(50);
    expect([modes[16], sim.console]).toEqual([
      Digital.InputPullUp,
      [expect.stringMatching(/ready/)],
    ]);
  });

  test("a part that cannot be opened leaves the others running", () => {
    const { sim } = start(
      changed(),
      ({ Digital }) => new Digital({ pin: 23, mode: Digital.Input }),
    );
    expect(sim.console[0]).toMatch(/^fault matrix: MAX7219 cannot open .*in use/);
    expect([sim.view().keypad.text.trim(), sim.console.at(-1)]).toEqual(["1.30", "ok"]);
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
  const property = (changes, whole) => {
    const panel = changed();
    for (const [key, each] of changes) setPath(panel, key, copy(each));
    for (const raw of [panel, whole]) {
      const { config, errors } = checkConfig(raw);
      if (!errors.length) expect(checkConfig(config).config).toEqual(config);
      for (const error of errors) expect(error).toMatch(/; /);
    }
  };
  fc.assert(fc.property(edits, fc.jsonValue(), property), { seed: 2, numRuns: 1500 });
});
