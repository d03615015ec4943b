// The drivers as bundled firmware, whose own work takes virtual time.
import { join } from "node:path";
import { merge } from "../../host-sim/circuit/config";
import { Simulator } from "../../host-sim/circuit/simulator";
import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import { loadProject } from "../../host-sim/project/project";
import { writeProject } from "../support/project";

const MAIN = `
  import Analog from "embedded:io/analog";
  import Digital from "embedded:io/digital";
  import { LM3914 } from "faceplate/lm3914";
  import { TM1649 } from "faceplate/tm1649";
  import { ZLG7289 } from "faceplate/zlg7289";
  import config from "mc/config";
  import Timer from "timer";

  const say = (kind) => (key, down) => down && trace(kind + " " + key + "\\n");
  const onFault = (problem) => trace(problem + "\\n");

  export default function () {
    const io = config.wrapped ? class extends Digital {} : Digital;
    const sense = config.panel.keypad.sense || undefined;
    const keypad = new ZLG7289({
      digital: { io, select: 25, clock: 26, data: 27, sense, key: 22 },
      onKey: say("keypad"),
      onFault,
    });
    keypad.setCodeB(0, 5);
    keypad.flush();
    new TM1649({
      digital: { io, select: 32, clock: 33, data: 13, sense: 35 },
      touch: { io, clock: 14, data: 19 },
      onButton: say("button"),
      onTouch: say("touch"),
      onFault,
    });
    if (!config.meter) return;
    const meter = new LM3914({ analog: { io: Analog, pin: config.panel.meter.pin, attenuation: 6 }, ...config.meter });
    Timer.repeat(() => trace(meter.volts + "\\n"), 50);
  }`;

const REFERENCE = loadProject().config.panel;
let firmware;

function boot(mips, { panel = {}, ...config } = {}) {
  firmware ??= nodeFirmware(bundleFirmware(loadProject({ manifest: project() })));
  const sim = new Simulator({
    config: { ...config, panel: merge(REFERENCE, panel) },
    firmware,
    mips,
  });
  const lines = [];
  sim.on("trace", (line) => lines.push(line));
  sim.advance(200);
  return { sim, lines };
}

const project = () =>
  writeProject({
    "main.ts": MAIN,
    "manifest.json": {
      include: ["zlg7289", "tm1649", "lm3914"].map((name) =>
        join(__dirname, "../../drivers", name, "manifest.json"),
      ),
      modules: { main: "./main" },
    },
  });

function tapEach(sim) {
  for (const source of ["keypad", "button", "touch"]) {
    sim.press(source, 6);
    sim.advance(200);
    sim.release(source, 6);
    sim.advance(200);
  }
}

test.each([
  [40, {}],
  [100, {}],
  [240, {}],
  [2000, {}],
  [50, { wrapped: true }],
  [100, { panel: { keypad: { sense: false } } }],
])("at %d MIPS with %j, every key comes and every time is kept", (mips, config) => {
  const { sim, lines } = boot(mips, config);
  tapEach(sim);
  expect(sim.violations).toEqual([]);
  expect(lines).toEqual(["keypad 6", "button 6", "touch 6"]);
  expect(sim.view().keypad.text).toBe("       5");
});

test("no clock phase of a ZLG7289A takes over 6,000 instructions", () => {
  const mips = 50;
  const { sim } = boot(mips);
  const phases = [];
  let edgeNs;
  sim.on("wire", (name, state, ns) => {
    if (name === "zlg_clk") phases.push(((ns - edgeNs) / 1000) * mips);
    if (name === "zlg_clk" || name === "zlg_cs") edgeNs = ns;
  });
  tapEach(sim);
  expect(phases.length).toBeGreaterThan(500);
  expect(Math.max(...phases)).toBeLessThanOrEqual(6000);
});

// A reading takes 4,000 instructions, so at 40 MIPS 5 kHz is just half the rate of a burst.
test.each([
  [40, "peak", 5000],
  [40, "rms", 4000],
  [50, "rms", 5000],
])("at %i MIPS, beside the buses, %s holds tones up to %i Hz to 6%%", (mips, detector, top) => {
  const { sim, lines } = boot(mips, { meter: { detector, bias: 0.95 } });
  const volts = detector === "peak" ? 0.7 : 0.7 / Math.SQRT2;
  for (const hz of [50, 500, 1000, top]) {
    sim.setVolts((seconds) => 0.95 + 0.7 * Math.sin(2 * Math.PI * hz * seconds));
    sim.advance(700);
    lines.length = 0;
    sim.advance(600);
    expect([hz, lines.filter((line) => !(Math.abs(line / volts - 1) < 0.06))]).toEqual([hz, []]);
    expect(lines).toHaveLength(12);
  }
});

test("the meter takes the window of the processor that it is built for", () => {
  const { config } = loadProject({ manifest: project(), platform: "esp32/esp32c3" });
  const { sim, lines } = boot(100, { faceplateProcessor: config.faceplateProcessor, meter: {} });
  for (const volts of [1.4, 1.6]) {
    sim.setVolts(volts);
    sim.advance(200);
  }
  expect(lines.slice(-8).filter((_, index) => index % 4 === 3)).toEqual(["1.4", "Infinity"]);
});
