import { Simulator } from "../../../host-sim/circuit/simulator";
import { bundleFirmware } from "../../../host-sim/engine/bundle";
import { nodeFirmware } from "../../../host-sim/engine/node";
import { loadProject } from "../../../host-sim/project/project";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenarioOnXS } from "../../../host-sim/scenario/xs-run";
import { writeProject } from "../../support/project";
import { describeIfXS } from "../../support/xs";
import { run } from "./support";

const TURNS = 20;

/** Each was counted on XS 8.2.3, preloaded and compiled for the ESP32-C3's instruction set. */
const STATEMENTS = {
  "x = a + b": 134,
  "x = a / b": 434,
  "x = f * g": 337,
  "x = this.#field": 166,
  "x = this.getter": 464,
  "this.method(a, b)": 865,
  "x = list[a]": 252,
  "x = bytes[a]": 511,
  "bytes[a] |= b": 1245,
  "x = bytes.length": 596,
  "x = Math.max(a, b)": 767,
  "x = text.charCodeAt(90)": 1745,
  "x = text.toLowerCase()": 5415,
  "x = { a, b, f, g }": 2217,
  "x = [...list]": 38_686,
  "x = list.map(nothing)": 18_373,
  "for (const item of list);": 26_740,
  "bytes.fill(0)": 30_849,
  "bytes.copyWithin(0, 4)": 1606,
  "bytes.copyWithin(0, 1)": 5891,
  "pin.write(1)": 2560,
  "x = pin.read()": 1107,
  "bank.write(a)": 553,
  "x = Time.microseconds": 434,
};
const BODIES = ["", ...Object.keys(STATEMENTS)];

/** Traces the microseconds that a loop of each statement takes. At 1 MIPS they are instructions. */
const PROBES = `import Digital from "embedded:io/digital"; import DigitalBank from "embedded:io/digitalbank";
  import Time from "time"; import Timer from "timer"; import "microseconds";
  function nothing() {}
  class Probes {
    #field = 1; get getter() {} method(a, b) {}
    ${BODIES.map(
      (body, index) => `probe${index}(turns, pin, bank) {
        let x, a = 3, b = 7, f = 1.37, g = 2.61, text = "abcdefghij".repeat(10);
        const list = new Array(20).fill(1), bytes = new Uint8Array(1000), start = Time.microseconds;
        for (let turn = 0; turn < turns; turn++) { ${body} }
        return Time.microseconds - start;
      }`,
    ).join("\n")}
  }
  const probes = new Probes(), bank = new DigitalBank({ pins: 1 << 5, mode: Digital.Output });
  const pins = [new Digital({ pin: 2, mode: Digital.Output }), new Digital({ pin: 4, mode: Digital.Input })];
  ${JSON.stringify(BODIES)}.forEach((body, index) => Timer.set(() => {
    const time = (turns) => probes["probe" + index](turns, pins[+body.includes("read")], bank);
    time(1);
    trace(time(${TURNS}) - time(0), "\\n");
  }));`;

function probesProject() {
  return loadProject({
    manifest: writeProject({ "manifest.json": { modules: { "*": "./*" } }, "main.js": PROBES }),
  });
}

function pricesFrom(traces) {
  const [loop, ...rest] = traces.map((line) => line / TURNS);
  return {
    loop,
    ...Object.fromEntries(rest.map((cost, index) => [BODIES[index + 1], cost - loop])),
  };
}

function expectNear(found, counted, share) {
  expect(found).toBeGreaterThan(counted * (1 - share));
  expect(found).toBeLessThan(counted * (1 + share));
}

async function tracesOnXS(bundle) {
  const traces = [];
  await runScenarioOnXS({
    bundle,
    simulator: { config: {}, mips: 1 },
    steps: parseScenario("wait 10s", "s"),
    hooks: { trace: (line) => traces.push(line) },
  });
  return traces;
}

function tracesOnNode(bundle) {
  const sim = new Simulator({ config: {}, firmware: nodeFirmware(bundle), mips: 1 });
  sim.advance(10_000);
  return sim.traces;
}

describeIfXS("on XS", () => {
  test("every statement takes exactly as long as on Node", async () => {
    const bundle = bundleFirmware(probesProject());
    expect(await tracesOnXS(bundle)).toEqual(tracesOnNode(bundle));
  });
});

describe("on Node", () => {
  let prices;
  beforeAll(() => void (prices = pricesFrom(tracesOnNode(bundleFirmware(probesProject())))));

  test("an empty loop takes 322 instructions a turn", () => expectNear(prices.loop, 322, 0.01));

  test.each(Object.entries(STATEMENTS))("%s takes about %i", (statement, counted) =>
    expectNear(prices[statement], counted, 0.15),
  );
});

describe("the processor's load", () => {
  const files = {
    "main.ts": `import Timer from "timer";
      function spin(turns: number) { for (let turn = 0; turn < turns; turn++) {} }
      Timer.repeat(() => spin(1000), 10);
      Timer.set(() => spin(10_000), 505);`,
  };

  test("is the share of time in callbacks, and the longest is named by its line", () => {
    const sim = run(files, 1005, { mips: 50 });
    expectNear(sim.cpu.instructions, 110_000 * 322 + 101 * 3050, 0.01);
    expect(sim.cpu.load).toBeCloseTo(0.715, 2);
    expectNear(sim.cpu.longestCallbackUs, 64_400, 0.01);
    expect(sim.cpu.longestCallbackSource).toMatch(/main\.ts:4$/);
    sim.resetCpu();
    sim.advance(100);
    expect(sim.cpu.longestCallbackSource).toMatch(/main\.ts:3$/);
  });

  test("ends a loop that would hold a board for too long, at its line", () => {
    const main = "let turns = 0;\nwhile (turns < 5e6) turns++;";
    expect(() => run({ "main.ts": main }, 1, { mips: 50 })).toThrow(
      /5 virtual seconds.*\n.*main.ts:2$/,
    );
  });

  test("has nothing of preloading in it", () => {
    const lib = 'for (let turn = 0; turn < 1e5; turn++); trace(Date.now(), "\\n");';
    const sim = run({ "lib.ts": lib, "main.ts": "" }, 1, { mips: 50 });
    expect(sim.cpu.instructions).toBeLessThan(5000);
  });

  test("is not kept without mips, when only IO takes time", () => {
    const sim = run(files, 0);
    const lengths = [];
    sim.on("callback", (start, end) => lengths.push(end - start));
    sim.advance(25);
    expect([sim.cpu, lengths]).toEqual([undefined, [20, 0, 0]]);
  });
});

test("counting changes no result", () => {
  const main = `class Base { set(value) { return "own " + value; } static make = () => new this(); }
    class Derived extends Base { #count = 0; set(value) { return super.set(value) + this.#count++; } }
    const kinds = { list: [Derived], none: undefined }, seen = [];
    outer: for (const [index, { name = "x" } = {}] of [[1], [2, { name: "y" }]])
      for (;;) if (index > 1) break outer; else { seen.push(name); continue outer; }
    switch (seen.length) { case 0: seen.push("none"); case 1: seen.push("one"); default: seen.push("on"); }
    seen.push(new kinds.list[0]().set(1), kinds.none?.list[0].slice(1).length, (() => ({ a: 1 }))().a);
    seen.push(Math.max(...new Set([1, 2])), "a".concat(1n + 2n), (0, seen.at)?.name, delete kinds["none"]);
    try { [].toFixed(); } catch (error) { seen.push(error.message); }
    trace(seen.join("|"), "\\n");`;
  expect(run({ "main.js": main }, 10, { mips: 100 }).traces).toEqual([
    "x|one|on|own 10||1|2|a3|at|true|toFixed is not a function",
  ]);
});
