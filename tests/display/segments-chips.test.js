import { SegmentDisplay } from "../../display";
import { MAX7219 } from "../../drivers/max7219";
import { TM1649 } from "../../drivers/tm1649";
import { ZLG7289 } from "../../drivers/zlg7289";
import { rig } from "../support/rig";

function onMax7219(wiring) {
  const { sim, SPI } = rig({ matrix: { columns: 0, ...wiring } });
  const spi = { io: SPI, port: 2, clock: 18, out: 23, select: 21 };
  const chain = new MAX7219({ spi, modules: Math.ceil(wiring.digits / 8) });
  const target = chain.digitRange({ firstModule: 0, digits: wiring.digits });
  return { sim, target, view: () => sim.view().digits };
}

function onZlg7289(wiring) {
  const { sim, Digital } = rig({ keypad: wiring });
  const digital = { io: Digital, select: 25, clock: 26, data: 27, sense: 34 };
  return { sim, target: new ZLG7289({ digital }), view: () => sim.view().keypad };
}

/** Lets the driver send, and gives what a person would then see. */
function settle({ sim, view }, ms = 100) {
  sim.advance(ms);
  expect(sim.violations).toEqual([]);
  return view();
}

describe.each([
  ["MAX7219", onMax7219],
  ["ZLG7289A", onZlg7289],
])("digits on a %s", (_, build) => {
  /** The board is wired as `wiring` says, and the display is told `declared`. */
  function setUp(wiring, declared = wiring) {
    const board = build(wiring);
    return { display: new SegmentDisplay(board.target, declared), see: (ms) => settle(board, ms) };
  }

  test.each([
    [37.1, { decimals: 2 }, "  37.10"],
    [0, { leadingZeros: false }, "     0"],
    [-1.5, { leadingZeros: true }, "-0001.5"],
    [12, { align: "left" }, "12    "],
  ])("%d with %j reads %j", (value, options, text) => {
    const { display, see } = setUp({ digits: 6 });
    display.showNumber(value, options);
    expect(see().text).toBe(text);
  });

  test("a board that shows 123456 as 321654 is put right by digitOrder", () => {
    const wiring = { digits: 6, digitOrder: [3, 4, 5, 0, 1, 2] };
    const read = (declared) => {
      const { display, see } = setUp(wiring, declared);
      display.showText("123456");
      return see().text;
    };
    expect([read({ digits: 6 }), read(wiring)]).toEqual(["321654", "123456"]);
  });

  test("segmentOrder follows the board's lines", () => {
    const { display, see } = setUp({ digits: 8, segmentOrder: "CGAPFBED" });
    display.showText("1.2345679");
    expect(see().text).toBe("1.2345679");
  });

  test("12:30 lights a declared colon, and 1230 does not", () => {
    const { display, see } = setUp({ digits: 4, colons: [1] });
    display.showText("12:30");
    expect(see().text).toBe("12:30");
    display.showText("1230");
    expect(see().text).toBe("1230");
  });

  test("text one character too long scrolls, and digits blink", () => {
    const { display, see } = setUp({ digits: 4 });
    display.showText("12345");
    expect([see().text, see(1300).text]).toEqual(["1234", "2345"]);
    display.showText("1234", { blink: [1] });
    expect([see().text, see(500).text]).toEqual(["1234", "1 34"]);
  });
});

test("eleven digits span two MAX7219s, all equally bright", () => {
  const board = onMax7219({ digits: 11 });
  new SegmentDisplay(board.target).showNumber(-123456.7891);
  const { text, duty } = settle(board);
  expect(text).toBe("-123456.7891");
  expect(new Set(duty).size).toBe(1);
});

test("a TM1649 has segments A to G and the point on SEG1 to SEG8", () => {
  const { sim, Digital } = rig();
  const chip = new TM1649({ digital: { io: Digital, select: 32, clock: 33, data: 13, sense: 35 } });
  const display = new SegmentDisplay(chip, { digitOrder: [0, 1, 2, 3] });
  const grids = (ms) =>
    settle({ sim, view: () => sim.view().touch.rows }, ms)
      .slice(0, 4)
      .map((row) => row.slice(0, 8));
  display.showNumber(37.1, { decimals: 2, blink: [3] });
  expect(grids()).toEqual(["####..#.", "###....#", ".##.....", "######.."]);
  expect(grids(500)).toEqual(["####..#.", "###....#", ".##.....", "........"]);
});
