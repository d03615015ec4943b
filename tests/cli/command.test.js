import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { version } from "../../package.json";
import { COMMAND, runFaceplate } from "../support/command";
import { scratchFolder } from "../support/project";

const scratch = scratchFolder();

const faceplate = (...words) => runFaceplate(words, { cwd: scratch() });

test("--version", () => {
  expect(faceplate("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("a bad option exits 2", () => {
  const { status, stderr } = faceplate("sim", "--call-cost", "1,5");
  expect(status).toBe(2);
  expect(stderr).toContain("Use microseconds from 0.001");
});

test("bad input exits 2 with its cause alone, and overwrites nothing", () => {
  scratch("bad.scenario", "wait 1h\nflip zlg_dta");
  const run = faceplate(
    "sim",
    "--scenario",
    "bad.scenario",
    "--json",
    "--vcd",
    scratch("old.vcd", "old"),
  );
  expect(run).toMatchObject({
    status: 2,
    stdout: "",
    stderr: 'error: bad.scenario:2: unknown wire "zlg_dta". Did you mean "zlg_data"?\n',
  });
  expect(readFileSync(scratch("old.vcd"), "utf8")).toBe("old");
});

test("under npm run, paths are the user's; a failed expectation exits 1 with JSON and files", () => {
  const text = "\ufeffVOLTS 1.3\r\nwait 300 ms\r\nsnap bar\r\npng out/a.png\r\nexpect touch .\r\n";
  scratch("windows.scenario", Buffer.from(text, "utf16le"));
  const words = [
    "--prefix",
    PACKAGE_ROOT,
    "run",
    "-s",
    "sim",
    "--",
    "--scenario",
    "windows.scenario",
    "--json",
  ];
  const { status, stdout } = spawnSync("npm", words, { cwd: scratch(), encoding: "utf8" });
  const { snaps, failures } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(snaps.bar.touch.rows[0]).toBe("#####..........");
  expect(failures).toMatchObject([{ file: "windows.scenario", line: 5 }]);
  expect(existsSync(scratch("out/a.png"))).toBe(true);
});

test("with no terminal it demonstrates; a reader that leaves is no error, and changes no edge", async () => {
  const first = faceplate("sim", "--vcd", "first.vcd");
  expect(first).toMatchObject({ status: 0, stderr: "" });
  expect(first.stdout).toMatch(/-12\.50.*key keypad 9 down.*PASS/s);

  const second = spawn(process.execPath, [COMMAND, "sim", "--vcd", "second.vcd"], {
    cwd: scratch(),
  });
  second.stdout.destroy();
  const [errors, [status]] = await Promise.all([second.stderr.toArray(), once(second, "close")]);
  expect([status, errors.join("")]).toEqual([0, ""]);
  expect(readFileSync(scratch("second.vcd")).equals(readFileSync(scratch("first.vcd")))).toBe(true);
});
