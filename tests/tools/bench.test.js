import { execFileSync } from "node:child_process";
import { loadProject } from "../../host-sim/project/project";
import { measure } from "../../tools/bench/measure";
import { runOnNode, runWorkload } from "../../tools/bench/run";
import { simulate } from "../../tools/bench/simulate";
import { WORKLOADS } from "../../tools/bench/workloads";

/** Steps that start things, answer commands or talk to a broker. Every other is a steady state. */
const MAY_ALLOCATE = ["start-up", "commands", "keypad-phase", "idle-clock", "slide-change"];

describe("npm run bench", () => {
  let figures;
  beforeAll(() => {
    const steady = Object.keys(WORKLOADS).filter((name) => !MAY_ALLOCATE.includes(name));
    const bench = (...words) =>
      JSON.parse(
        execFileSync("npm", ["run", "-s", "bench", "--", "--json", ...words], { encoding: "utf8" }),
      );
    figures = { ...bench(...steady), ...bench("--quick", ...MAY_ALLOCATE) };
  }, 600_000);

  test.each([
    ["scroll-zone-8", 10_000],
    ["marquee-8", 2000],
    ["marquee-32", 3500],
  ])("%s sends its frames within %i units each", (name, target) => {
    expect(figures[name].peak).toBeLessThanOrEqual(target);
    expect(figures[name].loads).toBeGreaterThan(6);
  });

  test.each([
    ["start-up", "instructions", 7_000_000],
    ["idle-second", "instructions", 8_500_000],
    ["noisy-second", "instructions", 10_000_000],
    ["idle-sign", "instructions", 500_000],
    ["scroll-sign", "instructions", 3_400_000],
    ["sweep-second", "instructions", 29_000_000],
    ["rms-second", "instructions", 25_500_000],
    ["idle-clock", "instructions", 2_000_000],
    ["commands", "peakInstructions", 1_000_000],
    ["slide-change", "peakInstructions", 1_000_000],
    ["marquee-4", "instructions", 120_000],
    ["marquee-8", "instructions", 135_000],
    ["marquee-8-limited", "instructions", 200_000],
    ["keypad-phase", "instructions", 6000],
  ])("%s keeps its %s within %i", (name, figure, target) => {
    expect(figures[name][figure]).toBeGreaterThan(target / 20);
    expect(figures[name][figure]).toBeLessThanOrEqual(target);
  });

  test("no steady state allocates", () => {
    const allocating = Object.entries(figures).filter(([, step]) => step.slots || step.chunkBytes);
    expect(allocating).toEqual([]);
  });

  test("the steps that must not allocate do run", () => {
    for (const name of [
      "baseline-8",
      "marquee-8-limited",
      "meter-update",
      "every-effect",
      "key-poll",
      "idle-second",
    ])
      expect([name, figures[name].compute > 1000]).toEqual([name, true]);
    expect(figures["meter-update"].loads).toBeGreaterThan(1);
    // Its first words stand still, and refreshing them takes 13 a second.
    expect(figures["slide-change"].loads).toBeGreaterThan(50);
  });

  test("text ten times as long costs the same for each frame", () => {
    const ratio = figures["marquee-8-long"].compute / figures["marquee-8"].compute;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  });

  test("still text costs nothing", () => {
    expect(figures["still-text"]).toMatchObject({ instructions: 0, compute: 0, loads: 0 });
  });
});

test("showing 1,000 characters holds the event loop no longer than showing 82", async () => {
  const show = (sentences) =>
    runWorkload(
      { program: { kind: "text", sentences, againMs: 1000 }, stepMs: 1000, steps: 1 },
      false,
    );
  const [short, long] = [await show(1), await show(13)];
  expect(long.peakInstructions).toBeLessThan(1.1 * short.peakInstructions);
  expect(long.instructions).toBeGreaterThan(2 * short.instructions);
});

describe("the method", () => {
  const { config } = loadProject();

  const scriptOf = (statement) => `(host) => {
    const Time = host.modules.time.default;
    let count = 1000, kept;
    host.modules.timer.default.repeat(() => { count++; ${statement} }, 10);
  }`;

  /** Runs a statement ten times on Node, and then it or another on XS. */
  function measureStatement(statement, onXS = statement) {
    const boot = (0, eval)(scriptOf(statement));
    const { tape } = simulate({ settleMs: 25, steps: 10, stepMs: 10 }, config, { boot });
    return measure(scriptOf(onXS), tape);
  }

  test("finds no allocation in arithmetic, or in a literal, which a board keeps in flash", async () => {
    const found = await measureStatement("kept = count & 1 ? count / 3 : 'even'; Time.ticks");
    expect(found).toMatchObject({ slots: 0, chunkBytes: 0 });
  });

  test("counts an object's slot, and its property's, though they are garbage at once", async () => {
    expect((await measureStatement("kept = { count }")).slots).toBeGreaterThanOrEqual(20);
  });

  test("counts a string, which takes no slot", async () => {
    const { slots, chunkBytes } = await measureStatement("kept = 'n' + count");
    expect(slots).toBe(0);
    expect(chunkBytes).toBeGreaterThanOrEqual(10 * "n1000".length);
  });

  test("makes room for a run that fills the heap", async () => {
    const { slots } = await measureStatement("for (let i = 0; i < 18000; i++) kept = {}");
    expect(slots).toBe(180_000);
  });

  test("refuses a run in which XS collected even so", async () => {
    await expect(measureStatement("for (let i = 0; i < 80000; i++) kept = {}")).rejects.toThrow(
      "XS collected",
    );
  });

  test("would hear of it if XS took another path than Node", async () => {
    await expect(measureStatement("Time.ticks", "if (count & 1) Time.ticks")).rejects.toThrow(
      "another path than on Node: see time.ticks",
    );
  });

  test("would hear of it if a chip did not answer", () => {
    const prepare = (sim) => sim.inject({ kind: "unplug", part: "touch" });
    expect(() => runOnNode({ program: { kind: "keys" }, prepare, steps: 1 })).toThrow("not idle");
  });

  test("a profile accounts for the instructions, by line and function", () => {
    const baseline = { program: { kind: "baseline" }, mips: 240, settleMs: 100, steps: 2 };
    const { profile, instructions } = runOnNode(baseline, true);
    const total = [...profile.values()].reduce((sum, count) => sum + count);
    expect(total / instructions).toBeCloseTo(1, 2);
    expect([...profile.keys()]).toContainEqual(expect.stringMatching(/main\.ts:\d+\tbaseline$/));
  });
});
