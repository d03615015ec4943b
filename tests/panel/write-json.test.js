import fc from "fast-check";
import { fingerprint } from "../../panel/bytes";
import { finish } from "../../panel/jobs";
import { jsonPieces, writeJson } from "../../panel/settings/write-json";
import "./support";

test("any tree is written as JSON.stringify writes it", () => {
  const tree = fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: "grapheme" }));
  const property = fc.property(tree, (given) => {
    expect(finish(writeJson(given, "> "))).toBe(`> ${JSON.stringify(given)}`);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a long list of actions comes in short pieces", () => {
  const actions = Array(16).fill({ on: "touch 1", press: "x".repeat(100) });
  const pieces = [...jsonPieces({ panel: { actions } })];
  expect(JSON.parse(pieces.join(""))).toEqual({ panel: { actions } });
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(500);
});

test("a fingerprint is as good as chance among numbers that differ in neighbouring digits", () => {
  for (const start of ["", "a", "ab", "abc"]) {
    const prints = Array.from({ length: 30_000 }, (_, n) =>
      fingerprint(`${start}Count ${10_000 + n} now`),
    );
    // Chance gives 0.1 collisions among so many.
    expect(new Set(prints).size).toBeGreaterThan(29_996);
  }
});

test("a fingerprint tells apart texts that differ in any one or two places, or in length", () => {
  const texts = new Set();
  for (let length = 0; length < 14; length++)
    for (let first = 0; first <= length; first++)
      for (let second = 0; second <= length; second++)
        for (const mark of "12é") {
          const marked = (_, at) => (at === first ? mark : at === second ? "3" : "0");
          texts.add(Array.from({ length }, marked).join(""));
        }
  expect(new Set([...texts].map(fingerprint)).size).toBe(texts.size);
});
