import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findTypeScript } from "../../cli/build/typescript";
import { writeProject } from "../support/project";
import { capturePrinting, MATRIX, workplace } from "./workplace";

const printed = capturePrinting();
const BUILD = "-m -t build -p esp32/nodemcu -o ~/out ~/sign/manifest.json port=";

test("build compiles the TypeScript itself, and has mcconfig build a release without flashing", () => {
  const { at, read, run, runs } = workplace();
  const folder = "out/tmp/esp32/nodemcu/release/sign";
  expect(run("build")).toBe(true);
  expect(runs()).toBe(`configure\n${BUILD}\n`);
  expect(read(`${folder}/tsc/main.js`)).toContain("export const a = 1;");
  const [mapped] = JSON.parse(read(`${folder}/tsc/main.js.map`)).sources;
  expect(at(`${folder}/tsc/${mapped}`)).toBe(at("sign/main.ts"));
  expect(read("out/.gitignore")).toBe("*\n");
});

test("an earlier result does not hide a failure of ESP-IDF, which the makefile passes over", () => {
  const { run, runs } = workplace();
  expect(run("build")).toBe(true);
  expect(run("flash", {}, { FAILS: "link" })).toBe(false);
  expect(printed()).toContain("error: ESP-IDF made no firmware");
  expect(runs()).not.toContain("esptool");
});

test("a configure that failed is done again, and one that worked is not", () => {
  const { run, runs } = workplace();
  expect(run("build", {}, { FAILS: "configure" })).toBe(false);
  expect([run("build"), run("build")]).toEqual([true, true]);
  expect(runs().match(/configure/g)).toHaveLength(2);
});

test("another release of the SDK builds, with a warning that a failure repeats", () => {
  const { at, run } = workplace();
  const warnings = () => printed().match(/The SDK is 9.0.0, .*\n.*git .* checkout 8.2.3/g);
  run("build");
  expect(printed()).not.toContain("warning");
  writeFileSync(at("sdk/tools/VERSION"), "9.0.0\n");
  expect(run("build")).toBe(true);
  expect(warnings()).toHaveLength(1);
  run("build", {}, { FAILS: "link" });
  expect(warnings()).toHaveLength(3);
});

describe("flash", () => {
  const esptool = (port, action, baud = 921600) =>
    `build: python -m esptool --chip esp32 --port ~/dev/${port} --baud ${baud} ${action}`;
  const lastRuns = (runs, count) => runs().trim().split("\n").slice(-count);
  const wasTty = process.stdin.isTTY;
  beforeEach(() => (process.stdin.isTTY = false));
  afterAll(() => (process.stdin.isTTY = wasTty));

  test("finds the only board, loads ESP-IDF's tools, and on a terminal shows the output", () => {
    const { run, runs } = workplace();
    process.stdin.isTTY = true;
    expect(run("flash")).toBe(true);
    expect(lastRuns(runs, 3)).toEqual([
      BUILD,
      esptool("ttyUSB0", "write-flash @flash_args"),
      "xsProj-esp32: idf.py -p ~/dev/ttyUSB0 monitor",
    ]);
  });

  test("erases when asked, at the speed that the target gives", () => {
    const { run, runs } = workplace();
    expect(run("flash", { erase: true }, { RULE: "UPLOAD_SPEED = 1500000" })).toBe(true);
    expect(lastRuns(runs, 1)).toEqual([
      esptool("ttyUSB0", "write-flash --erase-all @flash_args", 1500000),
    ]);
  });

  test("leaves a debug build to the SDK, with the port that it found", () => {
    const { run, runs } = workplace();
    expect(run("flash", { debug: true, erase: true })).toBe(true);
    expect(lastRuns(runs, 2)).toEqual([
      esptool("ttyUSB0", "erase-flash"),
      "-m -d -p esp32/nodemcu -o ~/out ~/sign/manifest.json port=~/dev/ttyUSB0",
    ]);
  });

  test("of several boards, takes only the one that is named", () => {
    const { at, run, runs } = workplace();
    symlinkSync("/dev/zero", at("dev/ttyACM1"));
    const port = at("dev/serial/by-id/usb-Espressif_34:85");
    symlinkSync("../../ttyACM1", port);
    expect(() => run("flash")).toThrow(/2 USB ports.*ttyACM1 +usb-Espressif_34:85\n.*ttyUSB0$/s);
    expect(run("flash", { port }, { UPLOAD_PORT: at("dev/ttyUSB0") })).toBe(true);
    expect(runs()).toContain("--port ~/dev/serial/by-id/usb-Espressif_34:85 ");
    expect(run("flash", {}, { UPLOAD_PORT: at("dev/ttyACM1") })).toBe(true);
    expect(runs()).toContain("--port ~/dev/ttyACM1 ");
  });

  test("refuses a mistyped port or no board before it builds, and takes no other", () => {
    const { at, run, runs } = workplace();
    const refusal = /no serial port .*, so nothing was flashed.*ttyUSB0/s;
    for (const port of [at("dev/ttyUSB1"), at("sign/main.ts"), "COM3"]) {
      expect(() => run("flash", { port })).toThrow(refusal);
      expect(() => run("flash", {}, { UPLOAD_PORT: port })).toThrow(refusal);
    }
    for (const port of ["", "/dev/tty USB0", "$(port)"])
      expect(() => run("flash", { port })).toThrow("cannot use the port");
    rmSync(at("dev/ttyUSB0"));
    expect(() => run("flash")).toThrow(/No board is plugged in.*carries data/);
    expect(runs()).toBe("");
  });

  test("notices a board that left during the build", () => {
    const { at, run, runs } = workplace();
    expect(() => run("flash", { debug: true }, { UNPLUG: at("dev/ttyUSB0") })).toThrow(
      "no serial port",
    );
    expect(runs()).not.toMatch(/port=\S/);
  });

  test("fails when the upload does", () => {
    expect(workplace().run("flash", {}, { FAILS: "python" })).toBe(false);
    expect(printed()).toMatch(/error: Could not flash .*ttyUSB0.*hold BOOT/);
  });
});

test.each([
  [{ IDF_PATH: "" }, "IDF_PATH is not set"],
  [{ IDF_PATH: "/" }, "not the folder of an ESP-IDF"],
  [{ IDF_TAG: "v5.4.1" }, "is v5.4.1"],
  [{ IDF_TAG: "" }, "git finds no version"],
])("with %j, build stops after the JavaScript and flash refuses", (changes, cause) => {
  const { run, runs } = workplace();
  const advice = new RegExp(`${cause}.*git clone -b v6.0 `, "s");
  expect(() => run("flash", {}, changes)).toThrow(advice);
  expect(run("build", {}, changes)).toBe(true);
  expect(printed()).toMatch(/compiled, linked and checked.*no firmware to flash/s);
  expect(printed()).toMatch(advice);
  expect(runs()).toBe("");
});

test.each([
  [{ main: 'export const a: number = "1";' }, /main\.ts\(1,14\): error TS2322/],
  [{ panel: { matrix: { ...MATRIX, data: 6 } } }, /error: matrix.data is 6/],
])("a mistake in the project is never flashed: %j", (project, message) => {
  const { run, runs } = workplace(project);
  expect(run("flash")).toBe(false);
  expect(printed()).toMatch(message);
  expect(runs()).toBe("");
});

test("a debug build warns that it takes the USB socket from the console", () => {
  const { run } = workplace({ panel: { matrix: MATRIX, console: { transmit: 1, receive: 3 } } });
  run("build");
  expect(printed()).not.toContain("warning");
  run("build", { debug: true });
  expect(printed()).toMatch(/warning: the console is on GPIO 1 and 3.*has no console/);
});

test("a debug build warns of a console on the processor's own USB port", () => {
  const { run } = workplace({ panel: { console: { usb: true } } });
  run("build", { platform: "esp32/esp32c3", debug: true });
  expect(printed()).toContain("warning: a debug build keeps the USB port");
});

test("a pin that the target uses is pointed out", () => {
  const { run } = workplace({ panel: { matrix: { port: 1, clock: 6, data: 7, select: 8 } } });
  expect(run("build", { platform: "esp32/esp32c3" })).toBe(true);
  expect(printed()).toContain("matrix.select is 8, which esp32/esp32c3 uses for its LED");
});

test("in a folder of the user's, git ignores the build and nothing else", () => {
  const { at, read, run } = workplace();
  expect(run("build", { out: at("sign") })).toBe(true);
  const ignored = ["", "tmp/esp32/", "bin/esp32/"].map((it) => read(`sign/${it}.gitignore`));
  expect(ignored).toEqual(["", "*\n", "*\n"]);
});

test("a Wi-Fi name that was never filled in is pointed out", () => {
  workplace({ panel: { matrix: MATRIX, network: { ssid: "your-network" } } }).run("flash");
  expect(printed()).toMatch(/warning: network.ssid is still .* manifest.local.json/);
});

test("mcconfig's complaint about a byte-order mark is explained", () => {
  const COMPLAINT = "/sign/manifest.json:1: error: invalid character!";
  expect(workplace().run("build", {}, { COMPLAINT })).toBe(false);
  expect(printed()).toMatch(/invalid character!\n.*no byte-order mark/);
});

test("what is missing or misnamed is refused, with the fix", () => {
  const { at, run } = workplace();
  const withSdk = (MODDABLE) => run("build", {}, { MODDABLE });
  expect(() => withSdk("")).toThrow(/MODDABLE is not set.*"Getting Started" guide/s);
  expect(() => withSdk(at("idf"))).toThrow(/not the folder of a Moddable SDK/);
  expect(() => withSdk(writeProject({ "tools/mcconfig.js": "" }))).toThrow(/are not built/);
  expect(() => run("build", { platform: "nodemcu" })).toThrow("Did you mean esp32/nodemcu?");
  expect(() => run("build", {}, {}, "my sign")).toThrow('cannot build with " " in a path');
  expect(() => run("build", { out: "" })).toThrow("Name a folder for --out");
  const old = writeProject({ "package.json": { version: "5.9.2" } });
  expect(() => findTypeScript(join(old, "package.json"))).toThrow(/5.9.2.*npm install/);
});
