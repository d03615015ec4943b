/** Effects in which an edge crosses a picture that stays still. */
import { Axis } from "./axis";
import type { Effect, Frame } from "./effect";

/** Uncovers `line`. A cursor lights the line that is next. */
function uncover(
  axis: Axis,
  { canvas, to, step, steps }: Frame,
  line: number,
  cursor: boolean,
): void {
  if (!cursor) return axis.copy(canvas, to, line, 1);
  if (step > 1) axis.copy(canvas, to, line - 1, 1);
  if (step < steps) axis.fill(canvas, line, 1, true);
}

export function wipe(direction: string, cursor: boolean): Effect {
  const axis = new Axis(direction);
  return {
    steps: (width, height) => axis.lines(width, height) + (cursor ? 1 : 0),
    draw: (frame) => uncover(axis, frame, frame.step - 1, cursor),
  };
}

/** Two wipes at once: out from the middle when `opening`, otherwise in from both ends. */
export function curtains(opening: boolean, cursor: boolean): Effect {
  const left = new Axis("left");
  const right = new Axis("right");
  return {
    steps: (width) => ((width + 1) >> 1) + (cursor ? 1 : 0),
    draw(frame) {
      const line = (opening ? frame.canvas.width >> 1 : 0) + frame.step - 1;
      uncover(left, frame, line, cursor);
      uncover(right, frame, line, cursor);
    },
  };
}

/** Shows one line of the picture at a time, or with `dark` all of it but one line. */
export function scan(direction: string, dark: boolean): Effect {
  const axis = new Axis(direction);
  return {
    steps: (width, height) => axis.lines(width, height) + 1,
    draw({ canvas, from, to, leaving, step, steps }) {
      const picture = leaving ? from : to;
      if (step === steps) canvas.bitmap(to);
      else if (dark) {
        if (step === 1) canvas.bitmap(picture);
        axis.copy(canvas, picture, step - 2, 1);
        axis.fill(canvas, step - 1, 1, false);
      } else {
        if (step === 1) canvas.clear();
        axis.fill(canvas, step - 2, 1, false);
        axis.copy(canvas, picture, step - 1, 1);
      }
    },
  };
}

/** A wipe with a cursor in each of several slats. */
export function blinds(direction: string): Effect {
  const axis = new Axis(direction);
  return {
    steps: (width, height) => (axis.lines(width, height) > 8 ? 8 : 4) + 1,
    draw(frame) {
      const lines = axis.lines(frame.canvas.width, frame.canvas.height);
      for (let line = frame.step - 1; line <= lines; line += frame.steps - 1)
        uncover(axis, frame, line, true);
    },
  };
}
