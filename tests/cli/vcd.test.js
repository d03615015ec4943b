import { readFileSync, statSync } from "node:fs";
import { VcdWriter } from "../../host-sim/views/vcd";
import { scratchFolder } from "../support/project";

const scratch = scratchFolder();

function record(changes, endNs) {
  const writer = new VcdWriter(scratch("a.vcd"), ["max_clk", "max_din", "zlg_key"]);
  for (const change of changes) writer.change(...change);
  writer.close(endNs);
  return readFileSync(scratch("a.vcd"), "utf8");
}

const body = (text) => text.split("$enddefinitions $end\n")[1].trim().split("\n").join(" ");

test("writes one-bit wires from time 0 to the end of the run", () => {
  const changes = [
    ["max_clk", "z", 0],
    ["max_clk", "1", 500],
    ["max_din", "x", 500],
    ["max_clk", "1", 900],
  ];
  expect(record(changes, 2000)).toBe(`$timescale 100 ns $end
$scope module faceplate $end
$var wire 1 A max_clk $end
$var wire 1 B max_din $end
$var wire 1 C zlg_key $end
$upscope $end
$enddefinitions $end
#0
zA
#5
1A
xB
#20
`);
});

test.each([
  [50, "10 ns", "#0 #100 1A #200 0A #205 1B #206"],
  [3, "1 ns", "#0 #1000 1A #2000 0A #2003 1B #2004"],
])("edges of one bus %i ns apart make the timescale %s", (gap, timescale, expected) => {
  const text = record([
    ["max_clk", "1", 1000],
    ["max_clk", "0", 2000],
    ["max_din", "1", 2000 + gap],
  ]);
  expect(text).toContain(`$timescale ${timescale} $end`);
  expect(body(text)).toBe(expected);
});

test("a chance near miss between two buses does not", () => {
  expect(
    record([
      ["max_clk", "1", 1000],
      ["zlg_key", "0", 1003],
    ]),
  ).toContain("$timescale 100 ns");
});

test("a long recording is on disk before it ends, and survives rescaling", () => {
  const writer = new VcdWriter(scratch("long.vcd"), ["max_clk"]);
  const times = Array.from({ length: 30_000 }, (_, index) => 1000 * (index + 1));
  times.forEach((ns, index) => writer.change("max_clk", String(index & 1), ns));
  expect(statSync(scratch("long.vcd")).size).toBeGreaterThan(200_000);

  writer.change("max_clk", "0", 30_000_020);
  writer.close(31_000_000);
  const stamps = readFileSync(scratch("long.vcd"), "utf8").match(/(?<=^#)\d+$/gm);
  expect(stamps.map((tick) => 10 * tick)).toEqual([0, ...times, 30_000_020, 31_000_000]);
});
