import Timer from "timer";
import { ask, changed, digits, holding, matrix, only, saved, started, tap } from "./support";

test("run gives a command's own reply, and prints nothing", async () => {
  const { sim, panel, run } = started();
  sim.console.length = 0;
  expect(await run("set meter.alarm 5\n")).toEqual([expect.stringMatching(/^warning: /), "ok"]);
  expect(await run("status")).toContain("meter.alarm 5 (changed)");
  for (const [line, cause] of [
    ["nope", "unknown command"],
    [`text ${"é".repeat(510)}`, "over 1024 bytes"],
    ["text \x1b[2J", "control character"],
    [7, "a string"],
  ])
    expect(await run(line)).toEqual([expect.stringMatching(new RegExp(`^error .*${cause}`))]);
  expect([await run('text "a\\u0007"\nb'), panel.words]).toEqual([["ok"], '"a\\u0007" b']);
  expect([sim.console, panel.config.meter.alarm]).toEqual([[], 5]);
});

test("lines run in order, and a flood is refused until there is room", async () => {
  const { sim, panel, run } = started();
  const replies = Array.from({ length: 18 }, (_, count) => panel.run(`number ${count}`));
  sim.advance(300);
  const busy = "error busy; wait for each reply";
  expect((await Promise.all(replies)).flat()).toEqual([...Array(16).fill("ok"), busy, busy]);
  expect([digits(sim), await run("meter")]).toEqual(["15", ["ok"]]);
});

test("a command of one's own is like the others", () => {
  const { sim, panel } = started();
  const lines = Array.from({ length: 200 }, (_, count) => `line ${count} of a very long reply`);
  panel.addCommand("Greet", { takes: "NAME", does: "say hello", run: (name) => `Hi, ${name}` });
  panel.addCommand("dump", { does: "list", run: () => lines });
  panel.addCommand("fail", { does: "refuse", run: () => JSON.parse("{") });
  expect(ask(sim, "GREET  Zoë K")).toEqual(["Hi, Zoë K", "ok"]);
  expect(ask(sim, "dump")).toEqual([...lines, "ok"]);
  expect(ask(sim, "fail")).toEqual([expect.stringMatching(/^error .*JSON/)]);
  expect(ask(sim, "gret")[0]).toContain("did you mean greet?");
  expect(ask(sim, "help")).toContainEqual(expect.stringMatching(/^greet NAME +say hello$/));
  expect(() => panel.addCommand("set", { run() {} })).toThrow("already");
  expect(() => panel.addCommand("two words", { run() {} })).toThrow("one word");
});

test("listeners hear keys, settings, the alarm, the reading and faults", async () => {
  const { sim, panel, run } = started();
  const heard = [];
  const stop = panel.on("key", ({ source, code, type }) => heard.push(`${source} ${code} ${type}`));
  panel.on("setting", (key) => heard.push(key));
  panel.on("alarm", (isActive) => heard.push(`alarm ${isActive}`));
  panel.on("reading", (volts) => heard.push(volts.toFixed(1)));
  panel.on("fault", (part, problem) => heard.push(`${part} ${problem ? "fault" : "fine"}`));
  tap(sim, "button", 4);
  stop();
  tap(sim, "keypad", 1);
  for (const line of ["set brightness 8", "set meter.alarm 2"]) await run(line);
  sim.setVolts(2.1);
  sim.advance(500);
  expect([panel.alarming, panel.reading]).toEqual([true, expect.closeTo(2.1)]);
  await run("defaults");
  sim.inject({ kind: "unplug", part: "touch" });
  sim.advance(2000);
  expect(Object.keys(panel.faults)).toEqual(["touch"]);
  expect(heard.slice(0, 6)).toEqual([
    "button 4 down",
    "brightness",
    "button 4 up",
    "meter.alarm",
    "alarm true",
    "2.1",
  ]);
  expect(heard.slice(6).sort()).toEqual([
    "alarm false",
    "brightness",
    "meter.alarm",
    "touch fault",
  ]);
  expect(() => panel.on("keys", () => {})).toThrow("use one of key,");
});

test("a listener hears of a skipped setting that comes back", async () => {
  const { panel, run } = started(changed("meter.high=1.8"), holding(saved({ "meter.low": 2 })));
  const heard = [];
  panel.on("setting", (key) => heard.push(key));
  await run("set meter.high 2.3");
  expect(heard).toEqual(["meter.high", "meter.low"]);
});

test("a listener that throws stops nothing", () => {
  const { sim, panel, traces } = started();
  panel.on("key", () => null.name);
  tap(sim, "button", 4);
  expect([panel.config.brightness, traces[0]]).toEqual([
    8,
    expect.stringMatching(/listener.*threw/),
  ]);
});

test("a meter with no pin shows what it is fed, in its own unit", async () => {
  const config = changed("meter.pin=false", "meter.high=50", "meter.decimals=1", "meter.unit=°C");
  const { sim, panel, run } = started(config);
  expect([digits(sim), (await run("status"))[0]]).toEqual([
    "--------",
    "reading: none yet, step 0 of 10",
  ]);
  panel.feed(21.5);
  sim.advance(200);
  expect([digits(sim), (await run("status"))[0]]).toEqual([
    "21.5",
    "reading: 21.500 °C, step 4 of 10",
  ]);
  const trimmed = () => matrix(sim).map((row) => row.replace(/^\.+|\.+$/g, ""));
  await run("set screen value");
  const value = trimmed();
  await run("text 21.5°C");
  expect(value).toEqual(trimmed());
  expect(() => started().panel.feed(1)).toThrow('"pin": false');
});

test("a screen of one's own is told each time that it is shown and hidden", async () => {
  const { sim, panel, run } = started();
  const graph = matrix(sim);
  const calls = [];
  panel.show({
    matrix(canvas) {
      calls.push("show");
      canvas.fillRectangle(0, 0, 2, 1);
      const timer = Timer.repeat(() => calls.push("tick"), 5000);
      return () => (Timer.clear(timer), calls.push("hide"));
    },
  });
  sim.advance(50);
  const own = matrix(sim);
  expect([own.join("").replaceAll(".", ""), own[0].slice(0, 3), digits(sim)]).toEqual([
    "##",
    "##.",
    "1.30",
  ]);
  panel.notify("Hi", 1);
  sim.advance(500);
  expect(matrix(sim)).not.toEqual(own);
  sim.advance(1000);
  expect(matrix(sim)).toEqual(own);
  await run("set matrix.mirror true");
  expect(matrix(sim)[0].slice(-3)).toBe(".##");
  await run("defaults");
  panel.show();
  sim.advance(6000);
  expect([matrix(sim), calls.join(" ")]).toEqual([graph, Array(4).fill("show hide").join(" ")]);
});

test.each([
  [only("matrix", "meter"), "graph value history text clock"],
  [only("keypad"), "text clock"],
  [only("meter"), ""],
])("with %s the screens are: %s", (set, screens) => {
  expect(started(changed(...set)).panel.screens.join(" ")).toBe(screens);
});

test.each(["showed", "hid"])("a screen that throws as it %s gives a warning", async (when) => {
  const { sim, panel, traces, run } = started(changed(...only("keypad")));
  const fail = () => null.name;
  panel.show({ digits: when === "hid" ? () => fail : fail });
  sim.advance(50);
  expect([await run("text 12"), digits(sim)]).toEqual([["ok"], "12"]);
  expect(traces).toEqual([expect.stringContaining(`warning: a screen threw as it ${when}`)]);
});

test("a command that is async is awaited, while other work goes on", async () => {
  const { sim, panel, run } = started(changed(...only("keypad")));
  const settle = async (reply, ms) => {
    for (const wait of [ms, 50]) {
      sim.advance(wait);
      await new Promise(setImmediate);
    }
    sim.advance(50);
    return reply;
  };
  const later = () => new Promise((resolve) => Timer.set(resolve, 500));
  panel.addCommand("slow", { does: "wait", run: () => later().then(() => "done") });
  panel.addCommand("fail", { does: "refuse", run: () => later().then(() => null.name) });
  panel.addCommand("never", { does: "hang", run: () => new Promise(() => {}) });
  const slow = panel.run("slow");
  expect([await run("number 3"), digits(sim)]).toEqual([["ok"], "3"]);
  expect(await settle(slow, 600)).toEqual(["done", "ok"]);
  expect(await settle(panel.run("fail"), 600)).toEqual([expect.stringMatching(/^error .*null/)]);
  expect(await settle(panel.run("never"), 30_100)).toEqual([expect.stringContaining("no answer")]);
});

test("a program's own command takes the place of one that the panel gained later", async () => {
  const { panel, run } = started(changed(...only("keypad")));
  panel.addCommand("timer", { does: "mine", run: () => "mine" });
  expect(await run("timer")).toEqual(["mine", "ok"]);
  expect((await run("help")).filter((line) => line.startsWith("timer"))).toHaveLength(1);
});

test("no mistyped line prints a likely secret", async () => {
  const { run } = started(changed(...only("keypad")));
  for (const line of [
    "status password opensesame",
    "set password opensesame",
    "set network.passwordopensesame now",
    "set network.token=opensesame now",
    "set opensesame network.password",
    "set brightness password opensesame",
    "password:opensesame",
    "opensesame42",
  ])
    expect(await run(line)).toEqual([expect.stringMatching(/^error (?!.*opensesame)/)]);
});

test("several settings change as one, or not at all", async () => {
  const { sim, panel } = started();
  const change = (values) => {
    const reply = panel.change(Object.entries(values));
    sim.advance(100);
    return reply;
  };
  expect(await change({ "meter.high": 0.9, "meter.low": 0.3 })).toEqual(["ok"]);
  expect((await change({ brightness: 1, "meter.low": 1 }))[0]).toMatch(/^error meter.low/);
  expect([panel.config.brightness, panel.isChanged("meter.low")]).toEqual([7, true]);
  await change({ "meter.low": undefined });
  expect([panel.config.meter.low, panel.isChanged("meter.low")]).toEqual([0, false]);
});

test("the picture is what the chips show", async () => {
  const { sim, panel, run } = started();
  const { matrix: dots, digits: rows, on } = panel.picture();
  const columns = dots.columns.split(",").map(Number);
  const lines = Array.from({ length: 8 }, (_, y) => columns.map((byte) => ".#"[(byte >> y) & 1]));
  expect(lines.map((line) => line.join(""))).toEqual(matrix(sim));
  expect([rows, on]).toEqual([[sim.view().keypad.segments], true]);
  await run("display off");
  expect(panel.picture().on).toBe(false);
});

test("readings are heard across the wrap of the tick count", () => {
  const { sim, panel } = started(changed(...only("meter")), { startTicks: 2 ** 31 - 500 });
  sim.advance(1000);
  const heard = [];
  panel.on("reading", (volts) => heard.push(volts.toFixed(1)));
  sim.setVolts(0.5);
  sim.advance(300);
  expect(heard).toContain("0.5");
});
