import { readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../../../host-sim/engine/cache";
import { writeProject } from "../../support/project";
import { MANIFEST, run } from "./support";

const { XDG_CACHE_HOME = "" } = process.env;
let folder;
const entries = () => readdirSync(folder).map((name) => join(folder, name));

describe("the cache", () => {
  beforeEach(() => {
    process.env.XDG_CACHE_HOME = writeProject({});
    folder = join(process.env.XDG_CACHE_HOME, "faceplate/bundles");
  });
  afterAll(() => (process.env.XDG_CACHE_HOME = XDG_CACHE_HOME));

  test("makes a thing once for the same inputs, and again if its entry is damaged", () => {
    let count = 0;
    const ask = (inputs) => cached(inputs, () => ({ count: ++count })).count;
    expect([ask("a"), ask("b"), ask("a")]).toEqual([1, 2, 1]);
    for (const entry of entries()) writeFileSync(entry, '{"cou');
    expect([ask("a"), ask("a")]).toEqual([3, 3]);
  });

  test("costs only time where it cannot be written", () => {
    process.env.XDG_CACHE_HOME = join(writeProject({ file: "" }), "file");
    expect([cached("a", () => 1), cached("a", () => 2)]).toEqual([1, 2]);
  });

  test("keeps within 64 MiB, by dropping what was used longest ago", () => {
    const store = (name) => cached(name, () => name.repeat(24 << 20));
    ["a", "b"].forEach(store);
    for (const entry of entries()) utimesSync(entry, 1, 1);
    ["a", "c"].forEach(store);
    expect(entries().reduce((sum, entry) => sum + statSync(entry).size, 0)).toBeLessThan(64 << 20);
    expect(["a", "b"].map((name) => cached(name, () => "-")[0])).toEqual(["a", "-"]);
  });
});

test("a copy of a project names its own files, in errors and as the longest callback", () => {
  const files = {
    "manifest.json": MANIFEST,
    "main.ts":
      'import Timer from "timer";\nTimer.set(() => { for (let i = 0; i < 999; i++); }, 5);\nTimer.set(() => null.a, 20);',
  };
  for (const manifest of [writeProject(files), writeProject(files)]) {
    const panel = run({}, 10, { manifest, mips: 100 });
    const main = join(manifest, "main.ts");
    expect(panel.cpu.longestCallbackSource).toBe(`${main}:2`);
    expect(() => panel.advance(20)).toThrow(
      expect.objectContaining({ stack: expect.stringContaining(`${main}:3`) }),
    );
  }
});

test("a change to the manifest alone is not hidden by an earlier bundle", () => {
  const files = { "lib.ts": "export const bytes = new Uint8Array(1);" };
  files["main.ts"] = 'import { bytes } from "lib"; bytes[0] = 1;';
  run({ ...files, "manifest.json": { ...MANIFEST, preload: [] } });
  expect(() => run(files)).toThrow("read-only buffer");
});
