import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../../host-sim";
import { loadProject } from "../../host-sim/project/project";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { runFaceplate } from "../support/command";
import { writeProject } from "../support/project";
import { END, MANIFEST, named, parse, runUntil } from "./support";

test.each(["esp32/nodemcu", "esp32/esp32s3", "esp32/esp32c3"])(
  "on %s the harness has the firmware's configuration",
  (platform) => {
    const { config } = loadProject({ manifest: MANIFEST, platform });
    expect(config).toEqual(loadProject({ platform }).config);
  },
);

test("the manual's manifest checks a user's own pins, and does not start their firmware", () => {
  const manual = readFileSync(join(PACKAGE_ROOT, "docs/harness.md"), "utf8");
  const folder = writeProject({
    "manifest.json": {
      include: ["./node_modules/faceplate/drivers/max7219/manifest.json"],
      modules: { main: "./main" },
      preload: ["main"],
      config: { panel: { matrix: { clock: 4, data: 5, select: 13, columns: 2 } } },
    },
    "main.ts": 'export default function (): void { throw new Error("the firmware started"); }',
    "harness/manifest.json": /```json\n([^`]+)```/.exec(manual)[1],
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PACKAGE_ROOT, join(folder, "node_modules/faceplate"), "junction");

  const sim = simulate({ manifest: join(folder, "harness") });
  sim.inject({ kind: "stick", wire: "max_din", level: 1 });
  runUntil(sim, END);
  expect(named(parse(sim.traces).failed)).toEqual(["matrix.data=5"]);
});

test("the command line plays the scenario that answers every question", () => {
  const scenario = ["--scenario", join(PACKAGE_ROOT, "tests/device/answers.scenario")];
  const run = runFaceplate(["sim", MANIFEST, "--json", ...scenario]);
  expect(run.status).toBe(0);
  const { summary, skipped } = parse(JSON.parse(run.stdout).console);
  expect(summary.ok).toBe(true);
  expect(skipped).toEqual([
    "the chain is as long as configured",
    "the ZLG7289A is there",
    "free memory",
  ]);
}, 60_000);
