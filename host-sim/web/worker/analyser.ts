import type { Transfer } from "../../chips/model";
import { busOf, type Bus, type Capture, type Edge } from "../protocol";

export const CAPTURES_PER_BUS = 60;
/** Holds the longest transfer, to 255 MAX7219s, twice over. */
const EDGES_PER_WIRE = 16_384;
/** Polls and refreshes come round within this time; the same bytes after it are news again. */
const ROUTINE_US = 3_000_000;
/** Takes in the edges that frame a transfer, whichever way their times were rounded. */
const ROUNDING_US = 0.001;

function edgesDuring(edges: Edge[], { startUs, endUs }: Transfer): Edge[] {
  const first = edges.findLastIndex((edge) => edge.timeUs < startUs - ROUNDING_US);
  const last = edges.findLastIndex((edge) => edge.timeUs <= endUs + ROUNDING_US);
  return edges.slice(Math.max(0, first), last + 1);
}

/** A logic analyser in bounded memory, which folds routine transfers into one entry each. */
export class Analyser {
  readonly #edges = new Map<string, Edge[]>();
  /** By their content, with the one seen longest ago first. */
  readonly #captures = new Map<Bus, Map<string, Capture>>();
  #ended: Transfer[] = [];

  recordEdge(wire: string, edge: Edge): void {
    const edges = this.#edges.get(wire);
    if (edges) edges.push(edge);
    else this.#edges.set(wire, [edge]);
  }

  recordTransfer(transfer: Transfer): void {
    this.#ended.push(transfer);
  }

  /** Call between stretches of simulation: a chip may report a transfer before its last edge. */
  settle(): void {
    for (const transfer of this.#ended) this.#capture(transfer);
    this.#ended = [];
    for (const edges of this.#edges.values())
      if (edges.length > 2 * EDGES_PER_WIRE) edges.splice(0, edges.length - EDGES_PER_WIRE);
  }

  /** Newest first. A repeat keeps its place, so polling sinks below whatever happens next. */
  captures(bus: Bus): Capture[] {
    return [...(this.#captures.get(bus)?.values() ?? [])].sort((a, b) => b.sinceUs - a.sinceUs);
  }

  #capture(transfer: Transfer): void {
    const captures = this.#captures.get(transfer.bus) ?? new Map<string, Capture>();
    this.#captures.set(transfer.bus, captures);
    const content = `${transfer.bytes} ${transfer.meaning}`;
    const earlier = captures.get(content);
    const routine = earlier && transfer.startUs - earlier.startUs < ROUTINE_US;
    captures.delete(content);
    captures.set(content, {
      ...transfer,
      sinceUs: routine ? earlier.sinceUs : transfer.startUs,
      repeats: routine ? earlier.repeats + 1 : 1,
      wires: [...this.#edges]
        .filter(([name]) => busOf(name) === transfer.bus)
        .map(([name, edges]) => ({ name, edges: edgesDuring(edges, transfer) })),
    });
    if (captures.size > CAPTURES_PER_BUS) captures.delete(captures.keys().next().value!);
  }
}
