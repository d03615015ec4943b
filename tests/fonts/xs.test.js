import { join } from "node:path";
import { buildSync } from "esbuild";
import { XSWorker } from "../../host-sim/engine/xs/worker";

const PROBE = `
  import { layOutText, standardFont } from "./fonts";
  import { layOutNumber } from "./display/segments/number";
  const codes = new Uint8Array(9);
  const format = { decimals: 2 };
  export function spell(text) {
    const glyphs = Array.from(layOutText(text, standardFont).glyphs);
    return glyphs.map((glyph) => standardFont.codePoints[glyph]).join(" ");
  }
  export function count(times) {
    for (let n = 0; n < times; n++) layOutNumber(codes, 8, n * 1.37 - 50, format);
  }`;

let worker;
beforeAll(async () => {
  const stdin = { contents: PROBE, resolveDir: join(__dirname, "../..") };
  const { outputFiles } = buildSync({ stdin, bundle: true, globalName: "probe", write: false });
  worker = new XSWorker();
  await worker.evaluate(`${outputFiles[0].text}; globalThis.probe = probe;`);
});
afterAll(() => worker?.close());

describe("on the XS engine", () => {
  test("accents join, and each missing code point gets one fallback", async () => {
    const text = JSON.stringify("A\u030a😀👩‍🎨❤️🌞\u03bc…");
    let reply;
    await worker.evaluate(
      `issueCommand(new TextEncoder().encode(probe.spell(${text})).buffer)`,
      (answer) => (reply = answer),
    );
    expect(reply).toBe([0xc5, 0, 0, 0, 0x2665, 0x2600, 0xb5, 0x2e, 0x2e, 0x2e].join(" "));
  });

  test("laying out a number takes no slots", async () => {
    const slotsFor = async (times) => {
      const before = await worker.evaluate("gc()");
      const after = await worker.evaluate(`probe.count(${times})`);
      return after.currentHeapCount - before.currentHeapCount;
    };
    await slotsFor(1);
    expect(await slotsFor(100)).toBe(await slotsFor(1));
  });
});
