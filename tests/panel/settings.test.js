import fc from "fast-check";
// oxfmt-ignore
import {
  ask, bar, digits, holding, matrix, only, picture, record, restart, running, saved, setting, tap,
} from "./support";

const warnings = (sim) => sim.greeting.filter((line) => line.startsWith("warning"));
const inFlash = (sim) => JSON.parse(Object.values(sim.flash.contents.faceplate)[0].slice(9));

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

test("saves go on counting from the record that was found", () => {
  const sim = running([], holding(saved({ brightness: 1 }, 41)));
  ask(sim, "set brightness 2");
  ask(sim, "save");
  expect(sim.flash.contents.faceplate).toEqual({ "settings-b": saved({ brightness: 2 }, 42) });
});

test("a value that is in force, or is back in force, writes no flash", () => {
  const settings = { "meter.low": 1, "matrix.rotations": [0, 180], brightness: 7 };
  const sim = running([], holding(saved(settings)));
  for (const words of [
    "meter.low 1.0",
    "matrix.rotations [0,180]",
    "brightness 7",
    "screen GRAPH",
    "meter.low 0.5",
    "meter.low 1",
  ])
    expect(ask(sim, `set ${words}`)).toEqual(["ok"]);
  sim.advance(3000);
  expect(sim.flash.writes).toBe(0);
});

test("a setting that goes back to the manifest's value leaves the record", () => {
  const sim = running([], holding(saved({ brightness: 1, "meter.steps": 5 })));
  ask(sim, "set brightness 7");
  sim.advance(2100);
  expect(inFlash(sim).settings).toEqual({ "meter.steps": 5 });
});

test("a skipped setting that set makes room for comes back at once, and says so", () => {
  const sim = running(["meter.high=1.8"], holding(saved({ "meter.low": 2 })));
  expect(ask(sim, "status")).toContain("meter.low 0");
  expect(ask(sim, "set meter.high 2.3")).toEqual([expect.stringMatching(/saved meter.low/), "ok"]);
  const status = ask(sim, "status");
  expect([status.includes("meter.low 2 (changed)"), bar(sim)]).toEqual([true, ".........."]);
  sim.advance(2100);
  restart(sim);
  expect(ask(sim, "status")).toEqual(status);
});

test("set refuses a value that would push out one in force", () => {
  const sim = running([], holding(saved({ "meter.low": 1.5 })));
  expect(ask(sim, "set meter.high 1.2")).toEqual([expect.stringMatching(/^error .*low below/)]);
  expect([setting(sim, "meter.low"), setting(sim, "meter.high")]).toEqual(["1.5", "2.4"]);
});

test("saved settings that need each other are used, beside one that is wrong", () => {
  const settings = {
    "meter.high": -1,
    "meter.low": -2,
    "meter.steps": 1,
    "meter.zeroCentre": true,
  };
  const status = ask(running([], holding(saved(settings))), "status");
  expect(status.filter((line) => line.endsWith("(changed)"))).toEqual(
    ["meter.low -2", "meter.high -1", "meter.steps 1"].map((line) => `${line} (changed)`),
  );
});

test("fuzzing: whatever was saved and is then set, a restart changes no setting", () => {
  const volts = fc.constantFrom(-1, 0, 1, 2, 3);
  const change = fc.oneof(
    fc.tuple(fc.constantFrom("meter.low", "meter.high"), volts),
    fc.tuple(fc.constant("meter.scale"), fc.constantFrom("log", "linear")),
    fc.tuple(fc.constant("meter.zeroCentre"), fc.boolean()),
  );
  const property = (before, changes) => {
    const sim = running(only("meter"), holding(saved(Object.fromEntries(before))));
    for (const [key, value] of changes) ask(sim, `set ${key} ${value}`);
    ask(sim, "save");
    const status = ask(sim, "status");
    restart(sim);
    expect(ask(sim, "status")).toEqual(status);
  };
  const changes = fc.array(change, { minLength: 2, maxLength: 4 });
  fc.assert(fc.property(changes, changes, property), { seed: 3, numRuns: 30 });
});

test("warnings are about the settings in force", () => {
  expect(warnings(running(["meter.high=3"], holding(saved({ "meter.high": 2 }))))).toEqual([]);
  const sim = running([], holding(saved({ refreshMs: 60 })));
  const warning = expect.stringMatching(/^warning: refreshMs is 60/);
  expect(warnings(sim)).toEqual([warning]);
  expect(ask(sim, "set meter.alarm 9")).toEqual([expect.stringMatching(/alarm at 9 V/), "ok"]);
  expect(ask(sim, "set meter.alarm off")).toEqual(["ok"]);
  expect(ask(sim, "status").filter((line) => line.startsWith("warning"))).toEqual([warning]);
});

test("a secret can be set and is kept, and no line ever holds it", () => {
  const sim = running(["network={}", "console.echo=true"]);
  for (const line of [
    "set network.password 00hunter2",
    "SET Network.MQTT.Password hunter2",
    `set network.http.token ${"hunter2".repeat(10)}`,
    "set network.http.token hunter2 password",
    "set network.password=hunter2 x",
    "network.password:hunter2",
    "status",
    "save",
  ])
    ask(sim, line);
  expect(sim.console).toEqual(
    expect.arrayContaining([
      "set network.password *********",
      "network.password (set) (changed)",
      "network.http.token (not set)",
    ]),
  );
  expect([...sim.console, ...sim.traces].join()).not.toContain("hunter");
  expect(sim.flash.contents.faceplate["settings-a"]).toContain('"network.password":"00hunter2"');
});

test("defaults cannot cut the panel off from its network, unless it is told to", () => {
  const sim = running(["network={}"], holding(saved({ "network.ssid": "Attic", brightness: 1 })));
  const after = (line) => [ask(sim, line), ask(sim, "save") && inFlash(sim).settings];
  expect(after("defaults network")[0]).toEqual([expect.stringMatching(/^error .*but all/)]);
  expect(after("defaults")).toEqual([
    [expect.stringContaining("defaults all"), "ok"],
    { "network.ssid": "Attic" },
  ]);
  expect([after("defaults ALL"), setting(sim, "network.ssid")]).toEqual([[["ok"], {}], '""']);
});

describe("words", () => {
  const sign = (set = []) => running([...only("matrix"), ...set]);
  const shown = (words) => matrix(sign([`text=${words}`]));

  test.each(["text", "set text"])("a sign keeps those from %s over a restart", (command) => {
    const sim = sign(["text=Shut"]);
    expect(matrix(sim)).not.toEqual(shown("Öl 5°"));
    ask(sim, `${command} Öl 5°`);
    sim.advance(2100);
    expect(sim.flash.contents).toEqual(holding(saved({ text: "Öl 5°" })).flash);
    restart(sim);
    expect(matrix(sim)).toEqual(shown("Öl 5°"));
    ask(sim, "defaults");
    expect(matrix(sim)).toEqual(shown("Shut"));
  });

  test("digits alone show and keep them, and they stay words", () => {
    const sim = running([...only("keypad"), "text=42"]);
    expect(digits(sim)).toBe("42");
    ask(sim, "text 007.10");
    sim.advance(2100);
    restart(sim);
    expect(digits(sim)).toBe("007.10");
  });

  test("on a meter, text is a message and set text lasts until it is emptied", () => {
    const sim = running();
    const graph = matrix(sim);
    ask(sim, "text Hi");
    sim.advance(3000);
    expect(sim.flash.writes).toBe(0);
    ask(sim, "set text Yo");
    expect([matrix(sim), digits(sim)]).toEqual([shown("Yo"), "1.30"]);
    ask(sim, "meter");
    expect(matrix(sim)).toEqual(graph);
    sim.advance(2100);
    restart(sim);
    expect(matrix(sim)).toEqual(shown("Yo"));
    ask(sim, 'set text ""');
    expect([matrix(sim), setting(sim, "screen")]).toEqual([graph, "graph"]);
  });

  test("a feed cannot wear the flash, nor keep a setting or its last words out of it", () => {
    const sim = sign(["refreshMs=0"]);
    for (let count = 0; count < 100; count++) {
      sim.send(`text ${count}`);
      sim.advance(3000);
    }
    // Eight saves, and one for each two minutes.
    expect(inFlash(sim).sequence).toBe(10);
    ask(sim, "set brightness 1");
    for (let count = 0; count < 3; count++) {
      sim.send(`text again ${count}`);
      sim.advance(1000);
    }
    sim.advance(120_000);
    expect(inFlash(sim).settings).toMatchObject({ brightness: 1, text: "again 2" });
  });

  test.each([1500, 2500])(
    "a setting that changes every %i ms is saved soon, and rationed",
    (ms) => {
      const sim = sign(["refreshMs=0"]);
      let seconds = 10;
      const change = (forMs) => {
        for (let count = 0; count < forMs / ms; count++) {
          sim.send(`set slideSeconds ${seconds++}`);
          sim.advance(ms);
        }
      };
      ask(sim, "set speed 30");
      change(10_000);
      expect(inFlash(sim).settings.speed).toBe(30);
      change(290_000);
      expect(inFlash(sim).sequence).toBe(10);
    },
  );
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
