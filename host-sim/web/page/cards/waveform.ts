import type { Capture, Edge } from "../../protocol";
import { svg } from "../dom";
import { formatByte, formatDuration } from "../format";

const LANE = 34;
const SWING = 18;
const MARGIN = 14;
const BYTES_HEIGHT = 32;
const RULER_HEIGHT = 24;
const LEAST_TICK_GAP = 80;
const NAMES_WIDTH = 84;
const LEAST_WIDTH_PER_BYTE = 40;

/** Down from the top of a trace. A floating or contended wire is drawn half-way. */
const DROP: Record<Edge["state"], number> = { 1: 0, 0: SWING, x: SWING / 2, z: SWING / 2 };

const laneTop = (lane: number): number => BYTES_HEIGHT + 8 + lane * LANE;
const heightOf = ({ wires }: Capture): number => laneTop(wires.length) + RULER_HEIGHT - 8;

/** The least of 1, 2, 5, 10, 20… that is at least `us`. */
function roundStep(us: number): number {
  const decade = 10 ** Math.floor(Math.log10(us));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= us)!;
}

/** From each byte's first clock edge to its last, where the clocks divide into whole bytes. */
function byteSpans({ wires, bytes }: Capture): [startUs: number, endUs: number][] {
  const clock = wires.find(({ name }) => name.endsWith("_clk"))?.edges.slice(1) ?? [];
  if (clock.length !== 16 * bytes.length) return [];
  return bytes.map((_, index) => [clock[16 * index].timeUs, clock[16 * index + 15].timeUs]);
}

export function wireNames(capture: Capture): SVGElement {
  return svg(
    "svg",
    { width: NAMES_WIDTH, height: heightOf(capture), "aria-hidden": "true" },
    ...capture.wires.map(({ name }, lane) => svg("text", { x: 10, y: laneTop(lane) + 13 }, name)),
  );
}

/** A transfer as a logic analyser draws it. At zoom 1 it fills `room`, if its bytes stay legible. */
export function waveform(capture: Capture, room: number, zoom: number): SVGElement {
  const { startUs, endUs, wires, bytes } = capture;
  const width = zoom * Math.max(room, bytes.length * LEAST_WIDTH_PER_BYTE);
  const height = heightOf(capture);
  const scale = (width - 2 * MARGIN) / Math.max(endUs - startUs, 0.001);
  const x = (timeUs: number): number => MARGIN + (timeUs - startUs) * scale;

  const ruler: SVGElement[] = [];
  const step = roundStep(LEAST_TICK_GAP / scale);
  for (let us = 0; us <= endUs - startUs; us += step) {
    const at = x(startUs + us);
    ruler.push(svg("path", { class: "tick", d: `M${at} ${BYTES_HEIGHT}V${height - 6}` }));
    if (at + 52 < width) ruler.push(svg("text", { x: at + 4, y: height - 8 }, formatDuration(us)));
  }

  const traces = wires.flatMap(({ name, edges }, lane) => {
    const top = laneTop(lane);
    const starts = edges.map((edge, index) => (index ? x(edge.timeUs) : 0));
    const steps = edges.map(({ state }, index) => `H${starts[index]}V${top + DROP[state]}`);
    const fights = edges.flatMap(({ state }, index) =>
      state === "x"
        ? `M${starts[index]} ${top}H${starts[index + 1] ?? width}v${SWING}H${starts[index]}z`
        : [],
    );
    const d = `M0 ${top + DROP[edges[0].state]}${steps.join("")}H${width}`;
    return [
      svg("path", { class: "fight", d: fights.join("") }),
      svg("path", { class: `trace ${name.endsWith("_clk") ? "clock" : ""}`, d }),
    ];
  });

  const labels = byteSpans(capture).flatMap(([from, to], index) => [
    svg("rect", { class: "byte", x: x(from), y: 8, width: x(to) - x(from), height: 20, rx: 4 }),
    svg("text", { class: "byte", x: (x(from) + x(to)) / 2, y: 22 }, formatByte(bytes[index])),
  ]);

  const names = wires.map(({ name }) => name).join(", ");
  return svg(
    "svg",
    { width, height, role: "img", "aria-label": `Waveform of ${names}` },
    ...ruler,
    ...traces,
    ...labels,
  );
}
