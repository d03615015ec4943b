import fc from "fast-check";
import { layOutNumber } from "../../display/segments/number";

function written(value, cells, format = {}) {
  const codes = new Uint8Array(cells + 1);
  return String.fromCharCode(...codes.slice(0, layOutNumber(codes, cells, value, format)));
}

const formatters = new Map();
function intl(value, least, most) {
  const key = `${least} ${most}`;
  const options = { minimumFractionDigits: least, maximumFractionDigits: most, useGrouping: false };
  if (!formatters.has(key))
    formatters.set(key, new Intl.NumberFormat("en", { ...options, signDisplay: "negative" }));
  return formatters.get(key).format(value);
}

/** Intl's rounding, at the most decimals that fit. */
function reference(value, cells, decimals) {
  for (let most = decimals ?? 20; most >= 0; most--) {
    const text = intl(value, decimals === undefined ? 0 : most, most);
    if (text.replace(".", "").length <= cells) return text;
  }
  return value < 0 ? "-OL" : "OL";
}

describe("numbers", () => {
  test.each([
    [37.1, 8, { decimals: 2 }, "37.10"],
    [1.005, 8, { decimals: 2 }, "1.01"],
    [9.996, 8, { decimals: 2 }, "10.00"],
    [-2.5, 8, { decimals: 0 }, "-3"],
    [0, 8, {}, "0"],
    [0, 4, { leadingZeros: true }, "0000"],
    [-0, 8, { decimals: 1 }, "0.0"],
    [-0.004, 8, { decimals: 2 }, "0.00"],
    [-0.004, 4, { decimals: 2, leadingZeros: true }, "00.00"],
    [-7.5, 5, { leadingZeros: true }, "-007.5"],
    [0.1 + 0.2, 20, {}, "0.3"],
    [0.1, 21, { decimals: 20 }, "0.10000000000000000000"],
    [1e-7, 8, {}, "0.0000001"],
    [123.449, 4, { decimals: 2 }, "123.4"],
    [99.996, 4, { decimals: 2 }, "100.0"],
    [9999.4, 4, { decimals: 2 }, "9999"],
    [9999.5, 4, { decimals: 2 }, "OL"],
    [-999.5, 4, { leadingZeros: true }, "-OL"],
    [2 ** 53 - 1, 16, {}, "9007199254740991"],
    [2 ** 53, 16, {}, "OL"],
    [Infinity, 4, {}, "OL"],
    [-Infinity, 4, {}, "-OL"],
    [NaN, 4, {}, "----"],
    [-10, 2, {}, "-L"],
    [10, 1, {}, "L"],
    [-1, 1, {}, "-"],
    [-0.4, 1, {}, "0"],
    [0xdeadbeef, 8, { radix: 16 }, "DEADBEEF"],
    [-30.6, 4, { radix: 16, leadingZeros: true }, "-01F"],
    [0x10000, 4, { radix: 16 }, "OL"],
  ])("%d on %d digits with %j is %s", (value, cells, format, expected) => {
    expect(written(value, cells, format)).toBe(expected);
  });

  const typed = fc
    .tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.constantFrom("", "5", "95"), fc.nat(10))
    .map(([digits, end, places]) => Number(`${digits}${end}e-${places}`));
  const value = fc.oneof(typed, fc.double({ min: -1e9, max: 1e9, noNaN: true }));
  const cells = fc.integer({ min: 3, max: 14 });

  test("round as Intl.NumberFormat does, halves included", () => {
    fc.assert(
      fc.property(value, cells, fc.option(fc.nat(9), { nil: undefined }), (x, room, decimals) => {
        expect(written(x, room, { decimals })).toBe(reference(x, room, decimals));
      }),
      { seed: 13, numRuns: 2000 },
    );
  });

  test("leading zeros fill the display and leave the value alone", () => {
    fc.assert(
      fc.property(value, cells, fc.nat(9), (x, room, decimals) => {
        const plain = reference(x, room, decimals);
        fc.pre(!plain.endsWith("OL"));
        const padded = written(x, room, { decimals, leadingZeros: true });
        expect([Number(padded), padded.replace(".", "").length]).toEqual([Number(plain), room]);
      }),
      { seed: 14, numRuns: 500 },
    );
  });

  test("hexadecimal agrees with toString", () => {
    fc.assert(
      fc.property(fc.maxSafeInteger(), (x) => {
        expect(written(x, 16, { radix: 16 })).toBe(x.toString(16).toUpperCase());
      }),
      { seed: 16 },
    );
  });
});
