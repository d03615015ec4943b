import { join } from "node:path";
import { simulate } from "../../host-sim";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { loadProject } from "../../host-sim/project/project";
import { writeProject } from "../support/project";
import { changed, tap } from "./support";

const CHIPS = { matrix: "max7219", keypad: "zlg7289", touch: "tm1649", meter: "lm3914" };

/** Firmware that includes one part's manifest, and runs `body` with what its call opens. */
function project(part, body, options = "{}") {
  const open = `open${part[0].toUpperCase()}${part.slice(1)}`;
  return writeProject({
    "main.ts": `import { ${open} } from "faceplate/panel/${part}";
      import Digital from "embedded:io/digital";
      import config from "mc/config";
      import Timer from "timer";
      export default function () { const part = ${open}(config.panel, ${options}); ${body} }`,
    "manifest.json": {
      include: [join(PACKAGE_ROOT, "panel", part, "manifest.json")],
      modules: { main: "./main" },
      preload: ["main"],
      config: { panel: { [part]: changed()[part] } },
    },
  });
}

function run(manifest, set) {
  const sim = simulate({ manifest, set });
  sim.setVolts(1.3);
  sim.advance(200);
  return sim;
}

test.each(Object.entries(CHIPS))("the %s links the %s alone, and no firmware", (part, chip) => {
  const names = [...loadProject({ manifest: project(part, "") }).modules.keys()];
  expect(Object.values(CHIPS).filter((each) => names.join().includes(each))).toEqual([chip]);
  expect(names.filter((name) => /panel\/(console|screens|settings|clock)/.test(name))).toEqual([]);
});

test("the matrix honours its layout, its digits and the brightness", () => {
  const manifest = project(
    "matrix",
    `part.matrix.fillRectangle(0, 0, 3, 1); part.matrix.flush(); part.digits.showText(part.config.text);`,
  );
  const layout = { "matrix.rows": 2, "matrix.rotate": 180, "matrix.wiring": "parola", text: "12" };
  const sim = run(manifest, { ...layout, "matrix.digits": 4, brightness: 2 });
  const { matrix, digits } = sim.view();
  expect([matrix.rows[15], digits.text, sim.violations]).toEqual([
    "###".padStart(32, "."),
    "12  ",
    [],
  ]);
  expect(sim.chips.matrix.registers(0)[0x0a]).toBe(2);
  expect(() => run(manifest, layout)).toThrow("matrix.digits is 0");
  expect(() => run(manifest, { matrix: false })).toThrow("config.panel has no matrix");
});

test("the keypad names its keys by the layout", () => {
  const manifest = project("keypad", "", "{ onKey: (key) => part.digits.showText(key.name) }");
  const sim = run(manifest, { "keypad.layout": "789A456B123C*0#D", "keypad.digits": 4 });
  tap(sim, "keypad", 17);
  expect([sim.view().keypad.text, sim.violations]).toEqual(["2   ", []]);
});

test("the TM1649 gives touch keys and buttons as one stream", () => {
  const options = `{ map: { touch: { 2: "up" } }, onKey: (key) => trace(key.source, key.type, key.name, "\\n") }`;
  const sim = run(project("touch", "", options), { brightness: 15 });
  tap(sim, "touch", 2);
  sim.press("button", 1);
  sim.advance(100);
  expect(sim.traces).toEqual(["touchdownup", "touchupup", "buttondownundefined"]);
  expect(sim.chips.touch.duty()).toBe(14 / 16);
});

test("the meter drives its LEDs and outputs", () => {
  const outputs = [{ pin: 15, step: 2 }];
  const set = { "meter.steps": 4, "meter.leds": [2, 4, 5, 18], "meter.outputs": outputs };
  const view = run(project("meter", ""), set).view();
  expect([view.leds.rows, view.outputs]).toEqual([["##.."], [true]]);
});

describe("closing", () => {
  const LEDS = { "meter.steps": 2, "meter.leds": [2, 4] };
  const BUSY = `part.digits.showText("far too long to stand still", { blink: true });`;
  /** Every pin can be opened again, or this throws. */
  const reopen = (part) => `open${part}(config.panel).close();`;

  function expectStillness(sim) {
    let callbacks = 0;
    sim.on("callback", () => callbacks++);
    sim.advance(3000);
    expect(callbacks).toBe(0);
  }

  test.each([
    ["Keypad", "part", BUSY, { "keypad.digits": 4 }],
    ["Keypad", "part.chip", BUSY, { "keypad.digits": 4 }],
    ["Touch", "part.chip", BUSY, { "touch.digits": 4 }],
    ["Matrix", "part.chain", BUSY, { "matrix.digits": 4 }],
    ["Meter", "part.meter", "", LEDS],
  ])("after open%s, %s.close() frees every pin and timer", (name, closed, use, set) => {
    const part = name.toLowerCase();
    const hasKeys = part === "keypad" || part === "touch";
    const body = `${use} Timer.set(() => { ${closed}.close(); part.close(); ${reopen(name)} }, 1200);`;
    const options = hasKeys ? `{ onKey: (key) => trace(key.type, "\\n") }` : "{}";
    const sim = run(project(part, body, options), set);
    if (hasKeys) sim.press(part, 2);
    sim.advance(1100);
    expect(sim.traces.includes("repeat")).toBe(hasKeys);
    expectStillness(sim);
  });

  test("a meter whose LEDs cannot be opened is closed again", () => {
    const body = `part.close();
      const taken = new Digital({ pin: 4, mode: Digital.Input });
      try { openMeter(config.panel); } catch (error) { trace(error.message, "\\n"); }
      taken.close(); ${reopen("Meter")}`;
    const sim = run(project("meter", body), LEDS);
    expect(sim.traces).toEqual([expect.stringContaining("GPIO 4: in use")]);
    expectStillness(sim);
  });
});
