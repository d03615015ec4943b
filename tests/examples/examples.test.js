import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../../host-sim";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { loadProject } from "../../host-sim/project/project";
import { runFaceplate } from "../support/command";

const KEY_CODES = { 1: 0, 4: 8, 8: 17, 9: 18, "*": 24, "#": 26 };
const folderOf = (name) => join(PACKAGE_ROOT, "examples", name);
const sourceOf = (name) => readFileSync(join(folderOf(name), "main.ts"), "utf8");

test("a project of drivers alone has its pins checked against the target's processor", () => {
  const onS3 = (set) => () =>
    simulate({ manifest: folderOf("sign"), platform: "esp32/qtpys3", set });
  expect(onS3()).toThrow(/matrix.data is 23/);
  expect(onS3({ "matrix.data": 47, "matrix.port": 1 })).not.toThrow();
});

describe.each(readdirSync(join(PACKAGE_ROOT, "examples")))("%s", (name) => {
  test("meets its scenario's expectations, with no violation or warning", () => {
    const run = runFaceplate(["sim", "--scenario", "test.scenario"], { cwd: folderOf(name) });
    expect(run).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/^PASS: .* no violations, (\d+) of \1 expectations met$/m),
    });
  });

  test("imports public names only, and links no more than it imports", () => {
    const imported = sourceOf(name).match(/(?<=")faceplate\/[^"]+/g);
    const linked = [...loadProject({ manifest: folderOf(name) }).modules.keys()];
    // The display brings its fonts.
    const isPart = (module) => /^faceplate\/(?!fonts)\w+$/.test(module);
    expect(linked.filter(isPart).sort()).toEqual(imported.sort());
  });
});

test("the sign is under 20 lines", () => {
  expect(sourceOf("sign").trimEnd().split("\n").length).toBeLessThan(20);
});

test("the code lock's latch is high only while it is open", () => {
  // The view shows the level of a GPIO that is wired as a meter's output.
  const meter = { pin: 36, outputs: [{ pin: 4, step: 1 }] };
  const panel = simulate({ manifest: folderOf("code-lock"), set: { meter } });
  function latchAfter(legends, ms = 0) {
    for (const key of [...legends].map((legend) => KEY_CODES[legend])) {
      panel.press("keypad", key);
      panel.advance(60);
      panel.release("keypad", key);
      panel.advance(60);
    }
    panel.advance(ms);
    return panel.view().outputs[0];
  }

  expect(latchAfter("", 200)).toBe(false);
  expect(latchAfter("19844#")).toBe(false);
  expect(latchAfter("1984#")).toBe(false);
  expect(latchAfter("", 2000)).toBe(false);
  expect(latchAfter("8*1984#", 2800)).toBe(true);
  expect(latchAfter("", 200)).toBe(false);
});
