/** Pictures of displays. */
import type { Picture } from "../http/views";

/** DP and A to G, from bit 7 down, as strokes in a cell of 14 by 22. */
const SEGMENTS = "12 20h0,3.5 2h4,10 4v5,10 13v5,3.5 20h4,1 13v5,1 4v5,3.5 11h4".split(",");

/** Each mark is a stroke, and whether it is lit. */
function draw(box: string, width: number, marks: [stroke: string, isLit: unknown][]): Element {
  const strokes = (isLit: boolean): string =>
    marks.map(([stroke, lit]) => (Boolean(lit) === isLit ? stroke : "")).join("");
  const holder = document.createElement("div");
  holder.innerHTML = `<svg aria-hidden="true" fill="none"><path/><path class="lit"/></svg>`;
  const svg = holder.firstElementChild!;
  svg.setAttribute("viewBox", box);
  svg.setAttribute("stroke-width", String(width));
  svg.children[0].setAttribute("d", strokes(false));
  svg.children[1].setAttribute("d", strokes(true));
  return svg;
}

export function drawDots(
  width: number,
  height: number,
  isLit: (x: number, y: number) => unknown,
): Element {
  const marks = Array.from({ length: width * height }, (_, index): [string, unknown] => {
    const [x, y] = [index % width, Math.floor(index / width)];
    return [`M${x} ${y}h0`, isLit(x, y)];
  });
  return draw(`-.5 -.5 ${width} ${height}`, 0.78, marks);
}

function drawDigits(digits: number[], isOn: boolean): Element {
  const marks = digits.flatMap((byte, place) =>
    SEGMENTS.map((stroke, index): [string, unknown] => [
      `M${15 * place} 0m${stroke}`,
      isOn && byte & (0x80 >> index),
    ]),
  );
  const svg = draw(`-1 0 ${15 * digits.length} 22`, 2, marks);
  svg.classList.add("digits");
  return svg;
}

export function drawPicture({ on, matrix, digits }: Picture): Element[] {
  const rows = digits.map((row) => drawDigits(row, on));
  if (!matrix) return rows;
  const { width, height } = matrix;
  const bytes = matrix.columns.split(",").map(Number);
  const isLit = (x: number, y: number): unknown =>
    on && bytes[(y >> 3) * width + x] & (1 << (y % 8));
  return [drawDots(width, height, isLit), ...rows];
}
