import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { version } from "../../package.json";
import { createProgram } from "../../cli/program";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { writeProject } from "../support/project";

const TYPED_USE = `import { simulate, type PanelView } from "faceplate/sim";
export const view: PanelView = simulate({ seed: 2 }).view();
// @ts-expect-error: there is no such source of keys.
simulate().press("mouse", 1);
`;

const home = writeProject({
  "package.json": { private: true },
  "plain.test.js": `const { simulate } = require("faceplate/sim");
    test("the meter", () => {
      const panel = simulate();
      panel.setVolts(1.3);
      panel.advance(500);
      expect(panel.view().touch.rows[0]).toBe("#####..........");
    });`,
  "typed/use.mts": TYPED_USE,
  "typed/tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      strict: true,
      verbatimModuleSyntax: true,
      noUncheckedIndexedAccess: true,
      noEmit: true,
      lib: ["es2023"],
      skipDefaultLibCheck: true,
    },
  },
});

/** Runs a program that must succeed, and returns all that it printed. */
function run(cwd, program, ...words) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

const installed = (name) => join(home, "node_modules/.bin", name);
const faceplate = (...words) => run(home, installed("faceplate"), ...words);
let packed;

beforeAll(() => {
  const [tarball] = JSON.parse(
    run(PACKAGE_ROOT, "npm", "pack", "-s", "--json", "--pack-destination", home),
  );
  packed = tarball.files.map(({ path }) => path);

  // An install with no registry: the tarball, and links to just the packages that it asks for.
  const root = join(home, "node_modules/faceplate");
  mkdirSync(root, { recursive: true });
  run(root, "tar", "-xzf", join(home, tarball.filename), "--strip-components=1");
  const { dependencies, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const link = (target, name) => {
    mkdirSync(dirname(name), { recursive: true });
    symlinkSync(target, name);
  };
  for (const name of Object.keys(dependencies))
    link(join(PACKAGE_ROOT, "node_modules", name), join(home, "node_modules", name));
  link(join(root, bin.faceplate), installed("faceplate"));
  link("../typescript/bin/tsc", installed("tsc"));
});

test("the tarball has what is read at run time, and no tools or host tests", () => {
  expect(packed).toEqual(
    expect.arrayContaining([
      "LICENSE",
      "cli/installer/page.html",
      "examples/wifi-panel/main.ts",
      "cli/init/template/ready.test.mjs",
      "host-sim/engine/xs/xsnap/package-lock.json",
    ]),
  );
  const stray = /^(tests\/(?!device\/)|tools\/|\.)|node_modules|\.(test\.js|tgz|vcd|log)$/;
  expect(packed.filter((path) => stray.test(path))).toEqual([]);
});

test("installing builds nothing, brings no xsnap, and names no registry", () => {
  const { scripts } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  // Any of these makes npm install and build a git dependency's own checkout first.
  const building = /^(build|prepare|prepack|(pre|post)?install)$/;
  expect(Object.keys(scripts).filter((name) => building.test(name))).toEqual([]);
  expect(readFileSync(join(PACKAGE_ROOT, "package-lock.json"), "utf8")).not.toContain("xsnap");
  for (const folder of [".", "host-sim/engine/xs/xsnap"])
    expect(readFileSync(join(PACKAGE_ROOT, folder, "package-lock.json"), "utf8")).not.toContain(
      '"resolved"',
    );
});

test("the command gives its version, and an example for each of its commands", () => {
  expect(faceplate("--version")).toBe(`${version}\n`);
  const { commands } = createProgram();
  expect(commands.length).toBeGreaterThan(0);
  for (const command of commands) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\\n +faceplate ${command.name()} `));
  }
});

test("the command runs the reference panel, and builds its web page", () => {
  expect(faceplate("sim")).toMatch(/key keypad 9 down.*PASS/s);
  faceplate("sim", "--web-build", "site");
  expect(readFileSync(join(home, "site/index.html"), "utf8")).toContain('"reference":true');
});

test("every link and picture in the installed manual resolves", () => {
  const root = join(home, "node_modules/faceplate");
  const links = packed
    .filter((page) => /^(README|docs\/.*)\.md$/.test(page))
    .flatMap((page) =>
      [
        ...readFileSync(join(root, page), "utf8").matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#\s]+)/g),
      ].map(([, target]) => join(dirname(page), target)),
    );
  expect(links.filter((link) => link.startsWith("docs/images/")).length).toBeGreaterThan(10);
  expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
});

test("the command writes the API reference", () => {
  expect(faceplate("docs")).toContain(join(home, "node_modules/faceplate/README.md"));
  const classes = join(home, ".build/api/classes");
  const page = readdirSync(classes).find((name) => name.endsWith("display.Zone.html"));
  expect(readFileSync(join(classes, page), "utf8")).toContain('id="show"');
});

test("a jest with no configuration can require the simulator", () => {
  const output = run(home, process.execPath, require.resolve("jest/bin/jest"), "plain.test.js");
  expect(output).toMatch(/Tests: +1 passed/);
});

test("the simulator is typed, under a user's own compiler options", () => {
  expect(run(home, installed("tsc"), "-p", "typed")).toBe("");
});

test("init refuses a folder that holds Faceplate but has not installed it", () => {
  expect(() => faceplate("init", "node_modules")).toThrow(/Faceplate itself is inside/);
  expect(existsSync(join(home, "node_modules/main.ts"))).toBe(false);
});

test("init makes a project that scrolls the user's text, type-checks and passes its test", () => {
  expect(faceplate("init", "my-sign")).toMatch(/\n {2}cd my-sign\n {2}npm start\n$/);
  const project = join(home, "my-sign");
  expect(realpathSync(join(project, "node_modules/faceplate"))).toBe(
    join(home, "node_modules/faceplate"),
  );

  const main = join(project, "main.ts");
  writeFileSync(main, readFileSync(main, "utf8").replace("Hello, world!", "Tea"));
  // The bar of a T, and the top of its stem.
  expect(run(project, "npm", "start")).toMatch(/\.#####\.+\n +\.+#\.+\n.*PASS/s);
  expect(run(project, "npm", "test")).toMatch(/pass 1\n/);
});
