import { Matrix } from "faceplate/display";
import { MAX7219 } from "faceplate/max7219";
import { rig } from "../support/rig";

/**
 * A matrix on the chip models. `layout` describes both the hardware and the matrix, unless `believed`
 * gives the matrix other options. `spare` chips follow it on the chain.
 */
export function matrixRig(layout = {}, { believed = layout, spare = 0, ...settings } = {}) {
  const { columns = 4, rows = 1 } = layout;
  const { sim, SPI } = rig({
    matrix: { ...layout, digits: 8 * spare },
    keypad: false,
    touch: false,
  });
  const chain = new MAX7219({
    spi: { io: SPI, port: 2, clock: 18, out: 23, select: 21, hz: 8_000_000 },
    modules: columns * rows + spare,
    refreshMs: 0,
    ...settings,
  });
  const matrix = new Matrix(chain, { columns, rows, ...believed });
  return { sim, chain, matrix, lit: () => sim.view().matrix.rows };
}

/** What `action` puts on the chain's wires. */
export function wireCost(sim, action) {
  const cost = { bytes: 0, loads: 0 };
  const stop = sim.on("transfer", ({ bus, bytes }) => {
    if (bus !== "max") return;
    cost.bytes += bytes.length;
    cost.loads++;
  });
  action();
  stop();
  return cost;
}
