import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { Command } from "commander";
import { chooseProject } from "../../cli/choose-project";
import { addInitCommand } from "../../cli/init";
import { USUAL_BOARDS } from "../../cli/init/choices";
import { askChoices } from "../../cli/init/questions";
import { targetPins, targetWarnings } from "../../cli/target-pins";
import { simulate } from "../../host-sim";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { loadProject } from "../../host-sim/project/project";
import { checkConfig } from "../../panel/config/check";
import { runFaceplate } from "../support/command";
import { writeProject } from "../support/project";

const read = (...parts) => readFileSync(join(...parts), "utf8");

/** Runs the command in this process, and returns what it printed. */
async function init(folder, ...flags) {
  let printed = "";
  const spy = jest.spyOn(process.stdout, "write").mockImplementation((text) => (printed += text));
  const program = new Command();
  addInitCommand(program);
  // With one flag it never asks, whatever jest's own terminal is.
  const words = ["init", folder, "--parts", "matrix", ...flags];
  await program.parseAsync(words, { from: "user" }).finally(() => spy.mockRestore());
  return printed;
}

/** Makes a project where Faceplate is installed already, so that npm has nothing to do. */
async function projectOf(...flags) {
  const folder = writeProject({});
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PACKAGE_ROOT, join(folder, "node_modules/faceplate"));
  await init(folder, ...flags);
  return folder;
}

test("with no terminal and no flags it writes the sign, linked to this copy by path", () => {
  const home = writeProject({});
  expect(runFaceplate(["init", "new/Café sign"], { cwd: home })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("  cd 'new/Café sign'\n  npm start\n"),
  });

  const project = join(home, "new/Café sign");
  expect(read(project, "main.ts")).toBe(read(PACKAGE_ROOT, "examples/sign/main.ts"));
  const { devDependencies } = JSON.parse(read(project, "package.json"));
  expect(resolve(project, /^file:(.+)/.exec(devDependencies.faceplate)[1])).toBe(PACKAGE_ROOT);
  const tsc = spawnSync(join(project, "node_modules/.bin/tsc"), ["-v"], { encoding: "utf8" });
  expect(tsc.stdout).toMatch(/^Version 6\./);

  // The keys of config.panel work, though main.ts names none of them.
  const set = { brightness: 0, "matrix.rows": 2, "matrix.rotate": 90 };
  const panel = simulate({ manifest: project, set });
  panel.advance(400);
  const { rows, duty } = panel.view().matrix;
  // Turned, the H's upright of seven lies along a row.
  expect(rows.join("\n")).toContain("#######");
  expect(Math.max(...duty.flat())).toBeCloseTo(1 / 32 / 8);
  expect(panel.violations).toEqual([]);
});

// The middle row of the matrix crosses the bar of an H, but only the stem of an L.
test.each([
  ["matrix", "nodemcu", (view) => view.matrix.rows[3], /#####\.+#\./, /^\.*#\.+#\.+$/],
  ["digits", "xiao_esp32c3", (view) => view.digits.text, /^ *H[I1] *$/, /^ *L[I1] *$/],
])(
  "the ready firmware with %s alone shows the user's words, and keeps new ones over a restart",
  async (parts, board, shown, first, second) => {
    const manifest = await projectOf("--board", board, "--parts", parts, "--ready", "--text", "HI");
    const panel = simulate({ manifest });
    panel.advance(400);
    expect(shown(panel.view())).toMatch(first);
    panel.send("text LI");
    panel.advance(6000);
    panel.inject({ kind: "restart" });
    panel.advance(800);
    expect(panel.console.filter((line) => line.includes("is ready"))).toHaveLength(2);
    expect(shown(panel.view())).toMatch(second);
    expect(panel.violations).toEqual([]);
  },
);

test("code of one's own works every part at once, and keeps the user's words as text", async () => {
  const parts = "matrix,digits,keypad,touch,meter";
  const manifest = await projectOf("--parts", parts, "--text", '"12`\\');
  const panel = simulate({ manifest });
  panel.setVolts(1.3);
  panel.advance(200);
  expect(panel.view().digits.text).toContain("12");
  panel.press("keypad", 9);
  panel.press("button", 3);
  panel.advance(300);
  expect(panel.view().keypad.text.trim()).toBe("5");
  expect(panel.view().touch.rows[0]).toMatch(/^\.\.#\.+$/);
  expect(panel.traces.join()).toContain("step 5 at 1.30 V");
  expect(panel.violations).toEqual([]);
});

test.each([...USUAL_BOARDS.keys()])(
  "on %s, the pins that it picks give no warning",
  async (board) => {
    for (const parts of ["touch,meter", "matrix,keypad,meter"]) {
      const manifest = await projectOf("--board", board, "--parts", parts, "--ready");
      const { config, platform } = loadProject({ manifest });
      expect(platform).toBe(`esp32/${board}`);
      const { errors, warnings } = checkConfig(config.panel);
      expect([...errors, ...warnings]).toEqual([]);
    }
  },
);

test("the console is on the USB socket, and a XIAO gets only pins that it has", async () => {
  const panelOf = async (board) =>
    loadProject({ manifest: await projectOf("--board", board, "--ready") }).config.panel;
  expect((await panelOf("nodemcu")).console).toEqual({ transmit: 1, receive: 3 });
  for (const board of ["esp32c3_cdc", "xiao_esp32s3"])
    expect((await panelOf(board)).console).toEqual({ usb: true });
  const { clock, data, select } = (await panelOf("xiao_esp32s3")).matrix;
  expect(Math.max(clock, data, select)).toBeLessThanOrEqual(9);
});

test("a target's own pins are passed over, and a project that takes one is warned", async () => {
  const platform = "esp32/moddable_two";
  const { panel } = loadProject({ manifest: await projectOf("--board", platform) }).config;
  const bus = expect.stringMatching(/^matrix.bus is "spi", .* has its display there/);
  expect(targetWarnings(panel, platform)).toEqual([bus]);
  const { stderr } = runFaceplate(["wiring", "--platform", platform]);
  expect(stderr).toContain("matrix.clock is 18, which esp32/moddable_two uses for its backlight");
  expect(targetWarnings(loadProject().config.panel, "esp32/nodemcu")).toEqual([]);
  expect(targetPins("esp32/moddable_six").get(11)).toBe("display");
});

test("two projects with Wi-Fi are two devices", async () => {
  const nameOf = async () =>
    loadProject({ manifest: await projectOf("--wifi") }).config.panel.network.name;
  expect(await nameOf()).not.toBe(await nameOf());
});

test("a plain C3 with Wi-Fi takes the general image's settings for ESP-IDF", async () => {
  const includes = async (board) =>
    JSON.parse(read(await projectOf("--board", board, "--wifi"), "manifest.json")).include;
  const ours = "./node_modules/faceplate/firmware/esp32c3/manifest.json";
  expect(await includes("esp32c3")).toContain(ours);
  expect(await includes("xiao_esp32c3")).not.toContain(ours);
});

test("with Wi-Fi, the password is in a file that git ignores and that a build takes", async () => {
  const folder = await projectOf("--board", "esp32c3_cdc", "--wifi");
  expect(read(folder, ".gitignore")).toMatch(/^manifest\.local\.json$/m);
  expect(read(folder, "manifest.json")).not.toContain("password");
  const chosen = chooseProject(folder);
  const manifest = join(folder, "manifest.local.json");
  expect(chosen).toEqual({ manifest, platform: "esp32/esp32c3_cdc" });
  const { config, modules } = loadProject(chosen);
  expect(checkConfig(config.panel).errors).toEqual([]);
  expect(config.panel.network).toHaveProperty("password");
  expect(modules.has("faceplate/network")).toBe(true);
});

test("a local manifest can name another board", () => {
  const folder = writeProject({
    "manifest.json": { faceplate: { platform: "esp32/nodemcu" } },
    "manifest.local.json": { faceplate: { platform: "esp32/esp32s3" }, include: "./manifest.json" },
  });
  expect(chooseProject(folder).platform).toBe("esp32/esp32s3");
});

test("a local manifest that leaves the project out is told to include it", () => {
  const folder = writeProject({ "manifest.json": {}, "manifest.local.json": { config: {} } });
  expect(() => chooseProject(folder)).toThrow('Add "include": "./manifest.json"');
});

test("for a target that is not in its list, it says which processor it took", async () => {
  const home = writeProject({ "package.json": {} });
  expect(await init(home, "--board", "esp32/supermini")).toContain("The pins are an ESP32's.");
});

test("words that are too long are refused for code of one's own too", async () => {
  await expect(projectOf("--text", "x".repeat(1025))).rejects.toThrow("text is too long");
});

test("the questions take numbers, names and Enter, and ask again after a wrong answer", async () => {
  const ask = (answers, output = new PassThrough()) => askChoices(Readable.from([answers]), output);
  const output = new PassThrough();
  expect(await ask("99\n4\n3, Matrix\n\nTea at 4\n", output)).toEqual({
    platform: "esp32/xiao_esp32c3",
    parts: ["matrix", "keypad"],
    ready: true,
    wifi: false,
    text: "Tea at 4",
  });
  expect(String(output.read())).toContain('There is no board "99"');
  await expect(ask("1\n")).rejects.toThrow("nothing was written");
});

test.each([
  ["--board uno", /no board "uno". Use one of nodemcu/],
  ["--board esp32/esp32c6", /support/],
  ["--parts matrix,lcd", /no part "lcd"/],
  ["--parts meter --text hi", /cannot show --text/],
  ["--board xiao_esp32c3 --parts keypad,touch", /need 11 GPIOs, and .* has 9 free/],
])("%s is refused, and nothing is written", async (flags, message) => {
  const folder = join(writeProject({}), "new");
  await expect(init(folder, ...flags.split(" "))).rejects.toThrow(message);
  expect(existsSync(folder)).toBe(false);
});

test.each(["main.ts", "manifest.json"])(
  "a folder that has a %s is left untouched",
  async (name) => {
    const home = writeProject({ [name]: "mine" });
    await expect(init(home)).rejects.toThrow(`already has ${name}, so nothing was written`);
    expect(readdirSync(home)).toEqual([name]);
    expect(read(home, name)).toBe("mine");
  },
);

test("a user's own package keeps its files, and is told how to link Faceplate", async () => {
  const own = { "package.json": "{}", ".gitignore": "mine", "node_modules/other/index.js": "mine" };
  const home = writeProject(own);
  expect(await init(home, "--wifi")).toMatch(
    /Kept your \.gitignore\n.*Add that file to your \.gitignore.*npm install --save-dev '?file:/s,
  );
  for (const [name, text] of Object.entries(own)) expect(read(home, name)).toBe(text);
  expect(read(home, "main.ts")).toContain("faceplate/panel");
});

test("if npm cannot run, the project is still written, and the missing step is printed", () => {
  const home = writeProject({});
  expect(runFaceplate(["init", "."], { cwd: home, env: { PATH: home } })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("npm could not link Faceplate"),
    stdout: expect.stringContaining("  npm install\n  npm start\n"),
  });
});

test("a file in the folder's place is bad input", async () => {
  await expect(init(join(writeProject({ taken: "mine" }), "taken"))).rejects.toThrow(
    /Cannot write .*taken: part of that path is a file, not a folder\./,
  );
});
