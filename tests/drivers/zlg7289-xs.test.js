import { join } from "node:path";
import { bundleFirmware } from "../../host-sim/engine/bundle";
import { XSWorker } from "../../host-sim/engine/xs/worker";
import { loadProject } from "../../host-sim/project/project";
import { writeProject } from "../support/project";
import { describeIfXS } from "../support/xs";

const MAIN = `
  import Digital from "embedded:io/digital";
  import { ZLG7289 } from "faceplate/zlg7289";
  export default function () {
    const digital = { io: Digital, select: 25, clock: 26, data: 27, sense: 34 };
    const chip = new ZLG7289({ digital, refreshMs: 0, onKey() {} });
    chip.setDigit(0, 0x55);
    chip.flush();
  }`;

/** Runs in XS. Meters the work from each edge of a transfer to the next, at 40 µs a call. */
const BOARD = `(boot) => {
  const phases = [], ticks = [];
  let now = 0, data = 1, selected = false;
  class Pin {
    write() { now += 40; }
    read() { now += 40; return data; }
  }
  const pins = {
    25: { write(level) { now += 40; selected = !level; resetMeter(0, 0); } },
    26: { write() { const work = resetMeter(0, 0); if (selected) phases.push(work); resetMeter(0, 0); now += 40; } },
    27: { write(level) { now += 40; data = level; } },
  };
  function Digital({ pin }) { return pins[pin] ?? new Pin(); }
  const modules = {
    "embedded:io/digital": { default: Digital },
    microseconds: {},
    time: { default: { get microseconds() { return (now += 40); } } },
    timer: { default: { repeat: (callback, ms) => ms === 5 && ticks.push(callback), schedule() {} } },
  };
  boot({ modules, trace() {}, timeUs: 0, callbackCount: 0 });
  for (let tick = 0; tick < 16; tick++, now += 5000) ticks[0]();
  issueCommand(new TextEncoder().encode(JSON.stringify(phases)).buffer);
}`;

// The simulator charges nothing for JavaScript, but on a board it counts against the chip's 250 µs.
describeIfXS("the interpreter's work between a ZLG7289A's clock edges", () => {
  test("is at most 140 units, the stand-in IO included", async () => {
    const manifest = writeProject({
      "main.ts": MAIN,
      "manifest.json": {
        include: [join(__dirname, "../../drivers/zlg7289/manifest.json")],
        modules: { main: "./main" },
      },
    });
    const { script } = bundleFirmware(
      { ...loadProject({ manifest }), preload: [] },
      { guards: false },
    );
    const xs = new XSWorker();
    let phases;
    try {
      await xs.evaluate(`(${BOARD})(${script})`, (text) => {
        phases = JSON.parse(text);
        return "";
      });
    } finally {
      await xs.close();
    }
    // A reset, a digit and some key reads.
    expect(phases.length).toBeGreaterThanOrEqual(16 + 32 + 32);
    expect(Math.max(...phases)).toBeLessThanOrEqual(140);
  }, 300_000);
});
