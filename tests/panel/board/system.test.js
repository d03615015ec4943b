import { join } from "node:path";
import { simulate } from "../../../host-sim";
import { PACKAGE_ROOT } from "../../../host-sim/project/paths";
import { writeProject } from "../../support/project";
import { ask, board, restart, SIGN } from "./support";

const status = (sim, name) =>
  ask(sim, "status")
    .find((line) => line.startsWith(`${name}: `))
    .slice(name.length + 2);

test("status gives the package's version, the uptime and the cause of the last restart", () => {
  const sim = board();
  expect(status(sim, "version")).toBe(require("../../../package.json").version);
  expect(status(sim, "last restart")).toMatch(/^power/);
  sim.advance(3_725_000 - sim.timeUs / 1000);
  expect(status(sim, "uptime")).toBe("1 h 2 min 5 s");
  restart(sim);
  expect([status(sim, "uptime"), status(sim, "last restart")]).toEqual(["0 s", "asked for"]);
});

test.each([
  [3.9, true, /^power/],
  [5.1, true, /^the watchdog/],
  [20, false, /^power/],
])("a stall of %s s, with the watchdog %s", (seconds, watchdog, cause) => {
  const sim = board(SIGN, { watchdog });
  sim.inject({ kind: "stall", us: seconds * 1e6, afterUs: 0 });
  sim.advance(seconds * 1000 + 1000);
  expect([status(sim, "last restart"), sim.violations]).toEqual([expect.stringMatching(cause), []]);
});

test("an endless loop ends in a restart, with or without IO in it, and fails the run", () => {
  const manifest = writeProject({
    "manifest.json": {
      include: ["panel/manifest.json", "panel/pins/manifest.json"].map((path) =>
        join(PACKAGE_ROOT, path),
      ),
      modules: { main: "./main" },
    },
    "main.js": `
      ${["Analog", "Digital", "Serial", "SPI"].map((io) => `import ${io} from "embedded:io/${io.toLowerCase()}";`).join("")}
      import { startPanel } from "faceplate/panel";
      import config from "mc/config";
      import Time from "time";
      const io = { Analog, Digital, Serial, SPI };
      const panel = startPanel({ config: { console: config.panel.console }, io, watchdog: true });
      panel.addCommand("spin", { does: "", run() { for (;;); } });
      panel.addCommand("poll", { does: "", run() { while (Time.ticks); } });`,
  });
  const sim = simulate({ manifest, callCostUs: 100 });
  for (const command of ["spin", "poll"]) {
    sim.send(command);
    sim.advance(6000);
    expect(status(sim, "last restart")).toMatch(/^the watchdog/);
  }
  expect(sim.violations.map(({ rule }) => rule)).toEqual(["watchdog", "watchdog"]);
});

test.each(["esp32/nodemcu", "esp32/esp32s3", "esp32/esp32c3"])(
  "the general firmware for %s greets on the socket, and has a watchdog",
  (platform) => {
    const sim = simulate({ manifest: join(PACKAGE_ROOT, "firmware"), platform });
    sim.advance(600);
    expect([sim.console[0], sim.warnings]).toEqual(["Faceplate is ready; type help", []]);
    sim.inject({ kind: "stall", us: 6e6, afterUs: 0 });
    sim.advance(7000);
    expect(status(sim, "last restart")).toMatch(/^the watchdog/);
  },
);
