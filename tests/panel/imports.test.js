// knip finds circles of values. These count the imports of types too.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

const ROOT = join(__dirname, "../..");

function importsOf(file) {
  const paths = readFileSync(join(ROOT, file), "utf8").matchAll(/ from "(\.[^"]*)";/g);
  return Array.from(paths, ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`);
}

const GRAPH = new Map(
  ["panel", "network", "display", "drivers", "fonts", "common"]
    .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((f) => `${top}/${f}`))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file, importsOf(file)]),
);

function reachedFrom(file) {
  const reached = new Set(GRAPH.get(file));
  for (const each of reached) for (const next of GRAPH.get(each) ?? []) reached.add(next);
  return reached;
}

test("no board code imports itself, however far round", () => {
  expect(reachedFrom("panel/start.ts")).toContain("common/check.ts");
  expect([...GRAPH.keys()].filter((file) => reachedFrom(file).has(file))).toEqual([]);
});

test("the state and the displays know nothing of commands, keys or the console's port", () => {
  const above = /^panel\/(commands\/|keys\/|console\/port)/;
  expect([...reachedFrom("panel/panel.ts")].filter((file) => above.test(file))).toEqual([]);
});
