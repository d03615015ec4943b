import fc from "fast-check";
import { crc32 } from "node:zlib";
import { ask, bar, picture, running, setting, tap } from "./support";

/** A record as the manual describes it, with zlib's checksum. */
function record(json) {
  return `${crc32(json).toString(16).padStart(8, "0")} ${json}`;
}

const holding = (a, b) => ({
  flash: { faceplate: { "settings-a": a, ...(b && { "settings-b": b }) } },
});
const saved = (settings, sequence = 1) =>
  record(JSON.stringify({ version: 1, sequence, settings }));
const warnings = (sim) => sim.greeting.filter((line) => line.startsWith("warning"));

function restart(sim) {
  sim.inject({ kind: "restart" });
  sim.advance(600);
}

test("a version 1 record opens whole", () => {
  const sim = running(
    [],
    holding(
      record(
        '{"version":1,"sequence":41,"settings":{"brightness":2,"meter.low":1,"meter.style":"dot",' +
          '"meter.calibration":[[1,1],[2,2]],"matrix.wiring":"parola"}}',
      ),
    ),
  );
  expect(ask(sim, "status").filter((line) => line.endsWith("(changed)"))).toEqual(
    [
      "brightness 2",
      "matrix.wiring parola",
      "meter.low 1",
      "meter.calibration [[1,1],[2,2]]",
      "meter.style dot",
    ].map((line) => `${line} (changed)`),
  );
  expect([bar(sim), warnings(sim)]).toEqual([".#........", []]);
});

test("changes by console and keys are written once, after they settle, and survive a restart", () => {
  const sim = running();
  for (let level = 0; level < 6; level++) {
    ask(sim, `set brightness ${level}`);
    sim.advance(1000);
  }
  tap(sim, "button", 2);
  expect(sim.flash.writes).toBe(0);
  sim.advance(2100);
  expect(sim.flash.contents).toEqual(holding(saved({ brightness: 5, "meter.style": "dot" })).flash);
  const before = [picture(sim), sim.flash.writes];
  restart(sim);
  ask(sim, "save");
  expect([picture(sim), sim.flash.writes]).toEqual(before);
});

test("save writes at once, and defaults goes back to the manifest for good", () => {
  const sim = running();
  ask(sim, "set meter.high 2");
  ask(sim, "save");
  restart(sim);
  expect(setting(sim, "meter.high")).toBe("2");
  ask(sim, "defaults");
  sim.advance(2100);
  restart(sim);
  expect(picture(sim)).toEqual(picture(running()));
});

test("a power cut during any save leaves the old or the new settings", () => {
  const sim = running();
  for (const level of [1, 3, 5]) {
    ask(sim, `set brightness ${level}`);
    ask(sim, "save");
    ask(sim, `set brightness ${level + 1}`);
    sim.inject({ kind: "powercut" });
    sim.send("save");
    sim.advance(700);
    expect(sim.console.at(-1)).toMatch("ready");
    expect([level, level + 1]).toContain(Number(setting(sim, "brightness")));
  }
});

test("of two records the newer whole one counts", () => {
  const [older, newer] = [saved({ brightness: 1 }, 8), saved({ brightness: 2 }, 9)];
  const brightness = (...slots) => setting(running([], holding(...slots)), "brightness");
  expect([brightness(older, newer), brightness(newer, older)]).toEqual(["2", "2"]);
  expect(brightness(older, newer.slice(0, 30))).toBe("1");
});

test("a damaged record, or a later release's, gives the defaults, says so, and is left alone", () => {
  const good = saved({ brightness: 2 });
  for (const stored of [
    good.replace(":2", ":3"),
    "",
    7,
    record("null"),
    record('{"version":2,"sequence":1,"settings":{}}'),
  ]) {
    const sim = running([], holding(stored));
    expect(warnings(sim)).toEqual([
      expect.stringMatching(/saved settings are .*; using the defaults/),
    ]);
    sim.advance(3000);
    expect([setting(sim, "brightness"), sim.flash.writes]).toEqual(["7", 0]);
    ask(sim, "save");
    restart(sim);
    expect(sim.console.at(-2)).toBe("ok");
  }
});

test("a saved setting that the manifest cannot take is skipped, and kept", () => {
  const settings = { "meter.low": 3, "meter.high": 5, "matrix.rotate": 180 };
  const sim = running(["matrix=false", "meter.gain=3", "meter.high=2.9"], holding(saved(settings)));
  expect(warnings(sim)).toContainEqual(expect.stringContaining('no "matrix.rotate"'));
  expect(setting(sim, "meter.low")).toBe("3");
  ask(sim, "set brightness 1");
  ask(sim, "save");
  const stored = sim.flash.contents.faceplate["settings-b"];
  expect(JSON.parse(stored.slice(9)).settings).toEqual({ ...settings, brightness: 1 });
});

test("a new high overrules the manifest's resistors", () => {
  const sim = running(['meter.reference={"r1":1200,"r2":0}']);
  expect(setting(sim, "meter.high")).toBe("1.25");
  ask(sim, "set meter.high 2.4");
  expect(bar(sim)).toBe("#####.....");
});

test("fuzzing: the panel starts whatever flash holds", () => {
  const key = fc.constantFrom(
    "brightness",
    "meter.low",
    "meter.steps",
    "matrix",
    "matrix.clock",
    "__proto__",
    "",
  );
  const settings = fc.dictionary(key, fc.oneof(fc.nat(20), fc.jsonValue({ maxDepth: 2 })));
  const stored = fc.oneof(
    fc.string(),
    fc.json().map(record),
    settings.map((each) => saved(each)),
  );
  const property = (value) => {
    const sim = running([], holding(value));
    expect([ask(sim, "meter").at(-1), sim.violations]).toEqual(["ok", []]);
  };
  fc.assert(fc.property(stored, property), { seed: 1, numRuns: 60 });
});
