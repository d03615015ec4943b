import { BarGraph, Canvas, HistoryGraph } from "faceplate/display";
import { fedMeter } from "../support/meter";

const art = (text) => text.trim().split(/\s+/);

function barGraph(settings, [width, height], inputs, options) {
  const { meter, at } = fedMeter(settings);
  const canvas = new Canvas(width, height);
  const graph = new BarGraph(meter, canvas, options);
  for (const volts of inputs) {
    at(volts);
    graph.draw();
  }
  return canvas.toArt();
}

describe("BarGraph", () => {
  test("ten steps on 32×8 are segments over a scale, with a shorter peak marker", () => {
    expect(barGraph({ peakHoldMs: 500 }, [32, 8], [2, 1.2])).toEqual(
      art(`.##.##.##.##.##.................
           .##.##.##.##.##.......##........
           .##.##.##.##.##.......##........
           .##.##.##.##.##.......##........
           .##.##.##.##.##.................
           ................................
           #..............#..............#.
           #..#..#..#..#..#..#..#..#..#..#.`),
    );
  });

  test("steps too fine for segments make a solid bar", () => {
    expect(barGraph({ steps: 100 }, [17, 5], [2.4, 1.2])).toEqual(
      art(`########.........
           ########.........
           ########.........
           .................
           #...#...#...#...#`),
    );
  });

  test("under and over range are arrows, with no bar", () => {
    const options = { ticks: false };
    expect(barGraph({}, [12, 5], [2, -Infinity], options)).toEqual(
      art(`..#.........
           .##.........
           #######.....
           .##.........
           ..#.........`),
    );
    expect(barGraph({}, [12, 5], [2, Infinity], options)).toEqual(
      art(`.........#..
           .........##.
           .....#######
           .........##.
           .........#..`),
    );
    expect(barGraph({}, [12, 1], [Infinity])).toEqual([".......#.#.#"]);
  });

  test("a tall canvas grows upwards, and any direction can be chosen", () => {
    const settings = { high: 4, steps: 4 };
    expect(barGraph(settings, [1, 4], [1]).join("")).toBe("...#");
    expect(barGraph(settings, [1, 4], [1], { direction: "down" }).join("")).toBe("#...");
    expect(barGraph(settings, [4, 1], [1], { direction: "left" })).toEqual(["...#"]);
  });

  test("dots and a zero centre are drawn", () => {
    const settings = { low: -2, high: 2, steps: 4 };
    expect(barGraph({ ...settings, style: "dot" }, [13, 1], [1.5])).toEqual([".......##...."]);
    expect(barGraph({ ...settings, zeroCentre: true }, [13, 1], [-2])).toEqual([".##.##......."]);
  });

  test("the alarm flashes the bar and leaves the scale", () => {
    const { sim, meter, at } = fedMeter({ steps: 2, alarm: 1 });
    const canvas = new Canvas(7, 5);
    const graph = new BarGraph(meter, canvas);
    at(2.4);
    graph.draw();
    expect(canvas.toArt()).toEqual(art(".##.##. .##.##. .##.##. ....... #..#..#"));
    sim.advance(300);
    graph.draw();
    expect(canvas.toArt()).toEqual(art("....... ....... ....... ....... #..#..#"));
  });

  test("it stays in its view, and redraws on a change, on new steps or when forced", () => {
    const { meter, at } = fedMeter({ high: 4, steps: 100 });
    const canvas = new Canvas(8, 1);
    canvas.invert();
    const flush = jest.spyOn(canvas, "flush");
    const graph = new BarGraph(meter, canvas.view(2, 0, 4, 1));
    expect([1, 1.9, 2].map((volts) => (at(volts), graph.draw()))).toEqual([true, false, true]);
    expect([canvas.toArt(), flush.mock.calls.length]).toEqual([["####..##"], 2]);
    canvas.clear();
    graph.draw(true);
    expect(canvas.toArt()).toEqual(["..##...."]);
    meter.configure({ high: 2, steps: 1 });
    graph.draw();
    expect(canvas.toArt()).toEqual(["...##..."]);
  });

  test("bad arguments are refused", () => {
    const { meter } = fedMeter();
    expect(() => new BarGraph(meter)).toThrow("nothing to draw on");
    expect(() => new BarGraph(meter, new Canvas(8, 8), { direction: "north" })).toThrow("one of");
  });
});

describe("HistoryGraph", () => {
  function history(settings, [width, height], options) {
    const { sim, meter, at } = fedMeter({ high: height, steps: height, ...settings }, options);
    const canvas = new Canvas(width, height);
    const graph = new HistoryGraph(meter, canvas, { columnMs: 100 });
    sim.advance(50);
    const play = (inputs, step = () => graph.draw()) =>
      inputs.map((volts) => {
        sim.advance(100);
        at(volts);
        return step();
      });
    return { sim, at, canvas, graph, play };
  }

  test.each([0, 2 ** 31 - 300, 2 ** 32 - 300])("it scrolls left, from tick %d", (startTicks) => {
    const { canvas, play } = history({}, [6, 4], { startTicks });
    play([4, 4, 1, 2, 3, 4, 0, 2]);
    expect(canvas.toArt()).toEqual(art("...#.. ..##.. .###.# ####.#"));
  });

  test("dots make a trace, and the newest column is live", () => {
    const { at, graph, canvas, play } = history({ style: "dot" }, [4, 3]);
    play([1.5, 2.5, 3.5, 3.5]);
    at(1.5);
    expect(graph.draw()).toBe(true);
    expect(canvas.toArt()).toEqual(art("..#. .#.. #..#"));
  });

  test("time out of range is chequered, and an arrow shows while it lasts", () => {
    const { canvas, play } = history({}, [16, 8]);
    play([...Array(4).fill(-Infinity), 4, 4, ...Array(10).fill(Infinity)]);
    expect(canvas.toArt()).toEqual(
      art(`......#.#....#..
           .......#.#..###.
           ......#.#..#####
           .............#..
           ....##.......#..
           #.#.##.......#..
           .#.###.......#..
           #.#.##..........`),
    );
    play([2]);
    expect(canvas.toArt()[2]).toBe("......#.#.#.#.#.");
  });

  test("a flat line is not redrawn once it fills the graph", () => {
    const { play } = history({}, [3, 4]);
    expect(play([2, 2, 2, 2, 2, 3])).toEqual([true, true, true, false, false, true]);
  });

  test("record keeps the history without touching the canvas, and a pause keeps time", () => {
    const { sim, canvas, graph, play } = history({}, [6, 2]);
    play([2, 1], () => graph.record());
    expect(canvas.toArt()).toEqual(art("...... ......"));
    sim.advance(300);
    graph.draw();
    expect(canvas.toArt()).toEqual(art(".#.... .#####"));
    sim.advance(5000);
    graph.draw();
    expect(canvas.toArt()).toEqual(art("...... ######"));
  });
});
