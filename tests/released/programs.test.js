import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createProgram } from "../../cli/program";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { loadProject } from "../../host-sim/project/project";
import { checkConfig } from "../../panel/config/check";
import { ask, running } from "../panel/support";
import { runFaceplate } from "../support/command";
import { writeProject } from "../support/project";
import { hasNetwork, RELEASES } from "./releases";

/** Times move as the firmware changes. */
const atAnyTime = (value) =>
  JSON.parse(JSON.stringify(value), (key, each) => (key === "timeUs" ? expect.any(Number) : each));

describe.each(RELEASES)("%s", (release) => {
  const recorded = (name) => JSON.parse(readFileSync(join(release, `${name}.json`), "utf8"));

  // The release's projects, with today's library where their manifests look for it.
  const root = writeProject({});
  cpSync(release, root, { recursive: true });
  for (const folder of ["drivers", "display", "panel", "network"])
    symlinkSync(join(PACKAGE_ROOT, folder), join(root, folder));
  const play = (folder, ...words) =>
    runFaceplate(["sim", "manifest.json", "--scenario", ...words], { cwd: join(root, folder) });

  test.each([
    [".", "firmware.scenario"],
    ...readdirSync(join(release, "examples")).map((name) => [`examples/${name}`, "test.scenario"]),
    ...(hasNetwork(release) ? [["examples/wifi-panel", "../../network.scenario"]] : []),
  ])("%s passes %s", (folder, scenario) => {
    expect(play(folder, scenario)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^PASS: .* no violations, (\d+) of \1 expectations met$/m),
    });
  });

  test("every scenario line works, and the JSON has all that it had", () => {
    const { status, stdout } = play(".", "every-line.scenario", "--json");
    const { snaps, violations } = recorded("every-line");
    const output = JSON.parse(stdout);
    expect(output).toMatchObject({ snaps: atAnyTime(snaps), violations });
    expect(output.console).toEqual(expect.arrayContaining(["key keypad 9 down", "ok"]));
    expect(status).toBe(0);
  });

  test.each(Object.entries(recorded("flags")))("%s takes its flags", (command, flags) => {
    const found = createProgram().commands.find((each) => each.name() === command);
    const words = found.helpInformation().split(/[\s,]+/);
    expect(words).toEqual(expect.arrayContaining(flags));
  });

  test.each(Object.entries(recorded("defaults")))("%s keeps its defaults", (platform, panel) => {
    expect(checkConfig(loadProject({ platform }).config.panel).config).toMatchObject(panel);
    expect(checkConfig(panel)).toMatchObject({ config: panel, errors: [] });
  });

  test("its saved settings open whole, and again after today's firmware has saved", () => {
    const { flash, status } = recorded("settings");
    const sim = running([], { flash });
    const changed = () => ask(sim, "status").filter((line) => line.endsWith("(changed)"));
    expect(changed().sort()).toEqual(status.toSorted());

    ask(sim, "set brightness 9");
    ask(sim, "save");
    sim.inject({ kind: "restart" });
    sim.advance(600);
    const later = status.map((line) => line.replace("brightness 2", "brightness 9"));
    expect(changed().sort()).toEqual(later.sort());
  });
});
