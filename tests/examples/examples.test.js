import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../../host-sim";
import { Simulator } from "../../host-sim/circuit/simulator";
import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { loadProject } from "../../host-sim/project/project";
import { parseScenario } from "../../host-sim/scenario/parse";
import { runScenario } from "../../host-sim/scenario/run";

const KEY_CODES = { 1: 0, 4: 8, 8: 17, 9: 18, "*": 24, "#": 26 };
const folderOf = (name) => join(PACKAGE_ROOT, "examples", name);
/** An example with no code of its own names another's. */
function sourceOf(name) {
  const { modules } = JSON.parse(readFileSync(join(folderOf(name), "manifest.json"), "utf8"));
  return readFileSync(join(folderOf(name), `${modules.main}.ts`), "utf8");
}

test("a project of drivers alone has its pins checked against the target's processor", () => {
  const onS3 = (set) => () =>
    simulate({ manifest: folderOf("sign"), platform: "esp32/qtpys3", set });
  expect(onS3()).toThrow(/matrix.data is 23/);
  expect(onS3({ "matrix.data": 47, "matrix.port": 1 })).not.toThrow();
});

describe.each(readdirSync(join(PACKAGE_ROOT, "examples")))("%s", (name) => {
  test("meets its scenario's expectations, with no violation or warning", () => {
    const project = loadProject({ manifest: folderOf(name) });
    const firmware = nodeFirmware(bundleFirmware(project, { counted: false }));
    const board = new Simulator({ config: project.config, firmware });
    const scenario = readFileSync(join(folderOf(name), "test.scenario"), "utf8");
    const run = runScenario(board, parseScenario(scenario, "test.scenario"));
    expect(run.crash).toBeUndefined();
    expect(run).toMatchObject({ failures: [], violations: [], warnings: [] });
    expect(run.expectations).toBeGreaterThan(0);
    expect(board.warnings).toEqual([]);
  });

  test("imports public names only", () => {
    expect(sourceOf(name)).not.toMatch(/from "(\.|faceplate\/internal)/);
  });
});

test.each([
  ["sign", "max7219"],
  ["counter", "max7219"],
  ["thermometer", "max7219"],
  ["code-lock", "zlg7289"],
  ["dimmer", "tm1649"],
  ["regulator-grader", "lm3914"],
])("%s links the %s and no other chip", (name, chip) => {
  const linked = [...loadProject({ manifest: folderOf(name) }).modules.keys()].join();
  expect(new Set(linked.match(/max7219|zlg7289|tm1649|lm3914/g))).toEqual(new Set([chip]));
});

test("the sign is under 20 lines", () => {
  expect(sourceOf("sign").trimEnd().split("\n").length).toBeLessThan(20);
});

test("the code lock's latch is high only while it is open", () => {
  const panel = simulate({ manifest: folderOf("code-lock") });
  function latchAfter(legends, ms = 0) {
    for (const key of [...legends].map((legend) => KEY_CODES[legend])) {
      panel.press("keypad", key);
      panel.advance(60);
      panel.release("keypad", key);
      panel.advance(60);
    }
    panel.advance(ms);
    return panel.level(4) === 1;
  }

  expect(latchAfter("", 200)).toBe(false);
  expect(latchAfter("19844#")).toBe(false);
  expect(latchAfter("1984#")).toBe(false);
  expect(latchAfter("", 2000)).toBe(false);
  expect(latchAfter("8*1984#", 2800)).toBe(true);
  expect(latchAfter("", 200)).toBe(false);
});
