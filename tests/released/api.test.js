import { join } from "node:path";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { brokenPromises } from "../../tools/api/compare";
import { boardProgram, publicModules } from "../../tools/api/modules";
import { writeProject } from "../support/project";
import { RELEASES } from "./releases";

const BEFORE = `
  export interface Options { side?: "left" | "right"; onKey?: (code: number) => void }
  export declare function run(): Promise<string[]>;
  export declare class Chip { constructor(options: Options); show(text: string | number): number }`;

/** An edit of BEFORE, and what it must be told of. */
const EDITS = [
  ["class Chip", "class Part", "Chip is gone"],
  ["<string[]>", "<number[]>", "run().then()[] was string, and is number"],
  ["show(", "draw(", "Chip().show is gone"],
  [' | "right"', "", 'Options.side was "right"'],
  ["side?", "side", "Options.side was undefined"],
  ["{ side", "{ pin: number; side", "Chip(options).pin is newly needed"],
  ["string | number", "string", "Chip().show(text) was number"],
  ["| number)", "| number, x: number)", "Chip().show(x) is newly needed"],
  ["): number", "): number | undefined", "Chip().show() was number, and is undefined"],
  ["code: number", "code: string", "Chip(options).onKey(code) was number, and is string"],
];
const ADDITIONS = BEFORE.replace("{ side", "{ pin?: number; side")
  .replace('"right"', '"right" | "top"')
  .replace("| number)", "| number, x?: number)")
  .replace("show(", "close(): void; show(");

const sources = [BEFORE, ADDITIONS, ...EDITS.map(([from, to]) => BEFORE.replace(from, to))];
const folder = writeProject(
  Object.fromEntries(sources.map((text, index) => [`${index}.ts`, text])),
);
const samples = sources.map((_, index) => join(folder, `${index}.ts`));
const reports = RELEASES.map((release) => join(release, "api.d.ts"));

const program = boardProgram(PACKAGE_ROOT, [...reports, ...samples]);
const checker = program.getTypeChecker();
const moduleOf = (path) => checker.getSymbolAtLocation(program.getSourceFile(path));

describe.each(reports)("the API in %s", (report) => {
  const released = checker.getExportsOfModule(moduleOf(report));

  test("is a whole report, whose types all resolve", () => {
    expect(released.map(({ name }) => name)).toContain("max7219");
    expect(program.getSourceFile(report).imports.map(({ text }) => text)).toEqual([]);
  });

  test.each(released.map((symbol) => [symbol.name, symbol]))("%s is all there", (name, symbol) => {
    const now = moduleOf(join(PACKAGE_ROOT, publicModules(PACKAGE_ROOT).get(name)));
    expect(brokenPromises(checker, symbol, now)).toEqual([]);
  });
});

describe("the comparison", () => {
  const [before, added, ...edited] = samples.map(moduleOf);

  test("lets an API grow", () => {
    expect(brokenPromises(checker, before, added)).toEqual([]);
  });

  test.each(EDITS.map((edit, index) => [...edit, index]))(
    "catches %s becoming %s",
    (_from, _to, told, index) => {
      expect(brokenPromises(checker, before, edited[index]).join("\n")).toContain(told);
    },
  );
});
