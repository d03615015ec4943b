import { chainings, isLitInPattern, WIRINGS } from "../../../network/page/pattern";
import { boot } from "./support";

const LAYOUTS = chainings(2).map((chaining, index) => ({
  ...chaining,
  wiring: WIRINGS[index % 8],
}));

test.each(LAYOUTS)(
  "the guide's picture of $wiring, $input, $order is what the LEDs show",
  (layout) => {
    const sim = boot(["matrix.columns=3", "matrix.rows=3", "matrix.maxMilliamps=false"], {
      actual: { matrix: layout },
    });
    sim.advance(200);
    sim.send("pattern");
    sim.advance(200);
    const line = (draw) => Array.from({ length: 24 }, (_, place) => draw(place));
    const isLit = (x, y) => isLitInPattern({ columns: 3, rows: 3, ...layout }, x, y);
    expect(line((y) => line((x) => (isLit(x, y) ? "#" : ".")).join(""))).toEqual(
      sim.view().matrix.rows,
    );
  },
);
