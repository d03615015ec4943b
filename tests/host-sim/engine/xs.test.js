import { bundleFirmware } from "../../../host-sim/engine/bundle";
import { nodeFirmware } from "../../../host-sim/engine/node";
import { installXS } from "../../../host-sim/engine/xs/install";
import { runScenarioOnXS } from "../../../host-sim/scenario/xs-run";
import { XSWorker } from "../../../host-sim/engine/xs/worker";
import { InputError } from "../../../host-sim/errors/input-error";
import { loadProject } from "../../../host-sim/project/project";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario } from "../../../host-sim/scenario/run";
import { Simulator } from "../../../host-sim/circuit/simulator";
import { describeIfXS } from "../../support/xs";
import { writeProject } from "../../support/project";

const SCENARIOS = {
  "start-up": `volts 1.3
    wait 200ms
    expect touch #####.....`,
  text: `wait 30ms
    send text Grüße 😀 €5 Привет, and more than fits
    wait 250ms
    expect console ok
    snap scrolling 😀`,
  numbers: `wait 30ms
    send number -1.005 2
    wait 30ms
    send number 1e21
    wait 30ms
    send number 37.1 2
    wait 30ms
    expect keypad 37.10`,
  keys: `wait 30ms
    bounce 3ms
    press keypad 9
    press button 2
    press touch 3
    wait 600ms
    expect console key touch 3 down`,
  faults: `volts 1.3
    noise 20mV
    wait 50ms
    scramble matrix
    brownout touch
    flip max_din after 3 bits
    stall 2ms on zlg_cs after 100us
    wait 150ms
    restart
    wait 500ms
    expect touch #####.....`,
};

function recorder() {
  const calls = [];
  const hook = (name) => [name, (...parts) => calls.push(JSON.stringify([name, ...parts]))];
  return { calls, hooks: Object.fromEntries(["wire", "console", "snap"].map(hook)) };
}

function runOwn(main, scenario = "wait 100ms") {
  const manifest = writeProject({ "manifest.json": { modules: { "*": "./*" } }, "main.ts": main });
  const bundle = bundleFirmware(loadProject({ manifest }));
  return runScenarioOnXS({
    bundle,
    simulator: { config: {}, callCostUs: 10_000 },
    steps: parseScenario(scenario, "s"),
  });
}

describeIfXS("the XS engine", () => {
  beforeAll(() => void installXS(), 600_000);
  const project = loadProject();
  const bundle = bundleFirmware(project, { counted: false });
  const firmware = nodeFirmware(bundle);
  const simulator = { config: project.config, seed: 7 };

  test.each(Object.keys(SCENARIOS))("drives the same wires as Node: %s", async (name) => {
    const steps = parseScenario(SCENARIOS[name], name);
    const [node, xs] = [recorder(), recorder()];
    const onNode = runScenario(new Simulator({ ...simulator, firmware }), steps, node.hooks);
    const onXS = await runScenarioOnXS({ bundle, simulator, steps, hooks: xs.hooks });

    expect(onXS).toMatchObject({ failures: [], violations: [], expectations: 1 });
    expect(onXS).toEqual(onNode);
    expect(xs.calls.length).toBeGreaterThan(1000);
    const differs = node.calls.findIndex((call, index) => call !== xs.calls[index]);
    expect(xs.calls[differs]).toBe(node.calls[differs]);
    expect(xs.calls.length).toBe(node.calls.length);
  });

  test("counts the instructions that Node does", async () => {
    const steps = parseScenario("wait 100ms\nsend set brightness 12\nwait 200ms", "s");
    const timed = { ...simulator, mips: 100 };
    const counted = bundleFirmware(project);
    const onNode = runScenario(new Simulator({ ...timed, firmware: nodeFirmware(counted) }), steps);
    const onXS = await runScenarioOnXS({ bundle: counted, simulator: timed, steps });
    expect(onXS.cpu.instructions / onNode.cpu.instructions).toBeCloseTo(1, 2);
  });

  test("keeps the board's calendar, and waits at the top level", async () => {
    const main = `import Time from "time"; Time.set(86400); Time.timezone = 19800; await 0;
      throw new Error(String(new (class extends Date {})()) + " " + +new Date("1970-01-01T06:00"));`;
    expect((await runOwn(main)).crash).toMatch(
      /^Error: Fri Jan 02 1970 05:30:00 GMT\+0530 1800000\n/,
    );
  });

  test("refuses an endless loop at its line, though the firmware catches the refusal", async () => {
    const run = runOwn('import Time from "time";\ntry {\n  while (Time.ticks >= 0);\n} catch {}');
    await expect(run).rejects.toThrow(/endless loop.*\n.*main.ts:3$/);
  });

  test("points an error at the user's line", async () => {
    const { crash } = await runOwn("type A = 1;\n\nsetTimeout(() => {});");
    expect(crash).toMatch(/^ReferenceError: setTimeout is not defined on a board.*\n.*main.ts:3$/);
  });

  test("passes on a refusal", async () => {
    await expect(runOwn("", "press keypad 1")).rejects.toThrow(InputError);
  });

  test("refuses endless recursion, which ends the engine", async () => {
    const run = runOwn("const deeper = (): number => deeper() + 1; deeper();");
    await expect(run).rejects.toThrow(InputError);
    await expect(run).rejects.toThrow("its stack overflowed");
  });

  test("counts work, and reports an exception", async () => {
    const worker = new XSWorker();
    const loop = async (turns) =>
      (await worker.evaluate(`for (let i = 0; i < ${turns}; i++);`)).compute;
    try {
      expect((await loop(2000)) / (await loop(1000))).toBeCloseTo(2, 1);
      await expect(worker.evaluate("throw new Error('no')")).rejects.toThrow("Error: no");
    } finally {
      await worker.close();
    }
  });
});
