import { frozenCopy } from "../../../host-sim/circuit/config";
import { Simulator } from "../../../host-sim/circuit/simulator";
import { startPanel } from "../../../panel/start";
import { useBoard } from "../../support/modules/board";
import { changed, only } from "../support";

export { ask } from "../support";

export const SIGN = changed(...only("matrix"));
export const C3 = {
  board: "esp32c3",
  usb: "native",
  matrix: { clock: 6, data: 7, select: 10 },
  console: { usb: true },
};

/** A started board. `sim.handle` is the panel of its latest start, and `onStart` is given each. */
export function board(panel = SIGN, { onStart, watchdog = true, ...options } = {}) {
  const boot = ({ modules, trace }) => {
    const io = (name) => [name, modules[`embedded:io/${name.toLowerCase()}`].default];
    globalThis.trace = trace;
    sim.handle = startPanel({
      config: frozenCopy(panel),
      io: Object.fromEntries(["Analog", "Digital", "Serial", "SPI"].map(io)),
      watchdog,
    });
    onStart?.(sim);
  };
  const supervise = (work) => (useBoard(sim), work());
  const sim = new Simulator({ config: { panel }, firmware: { boot, supervise }, ...options });
  sim.advance(300);
  return sim;
}

/** Types `restart`, and returns what the console says as the board starts. */
export function restart(sim) {
  sim.send("restart");
  sim.advance(200);
  const from = sim.console.length;
  sim.advance(800);
  return sim.console.slice(from);
}

export const width = (sim) => sim.view().matrix.rows[0].length;
export const isLit = (sim) => sim.view().matrix.rows.join("").includes("#");
