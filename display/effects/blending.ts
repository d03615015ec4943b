/** Effects that change the whole zone a little at a time. */
import type { Effect, Frame } from "./effect";

const STEPS = 16;

/** The places in a 4×4 tile, as 4y + x, in an order that keeps the changed ones evenly spread. */
const EVEN_ORDER = Object.freeze([0, 10, 2, 8, 5, 15, 7, 13, 1, 11, 3, 9, 4, 14, 6, 12]);

/** Changes one pixel in each 4×4 tile. */
function speckle({ canvas, to, step }: Frame, random: boolean): void {
  const { width, height } = canvas;
  let noise = 0;
  for (let top = 0; top < height; top += 4)
    for (let left = 0; left < width; left += 4) {
      // The noise starts afresh in each frame, so a tile keeps its order and meets every place once.
      if (random) noise = (noise * 109 + 12347) % 65521;
      const place =
        EVEN_ORDER[((step - 1) * ((noise >> 8) | 1) + (noise >> 4)) & 15] ^ (noise & 15);
      const x = left + (place & 3);
      const y = top + (place >> 2);
      canvas.setPixel(x, y, to.getPixel(x, y));
    }
}

/** Pixels change in an even pattern, or in a `random` one that is the same on every pass. */
export function dissolve(random: boolean): Effect {
  return { steps: () => STEPS, draw: (frame) => speckle(frame, random) };
}

/** Dims the zone's modules. A zone that shares a module with others dissolves instead. */
export function fade(): Effect {
  return {
    steps: () => STEPS,
    draw(frame) {
      const { canvas, leaving, step } = frame;
      if (!canvas.dim(leaving ? STEPS - step || STEPS : step)) speckle(frame, false);
      else if (step === (leaving ? STEPS : 1)) canvas.bitmap(frame.to);
    },
  };
}
