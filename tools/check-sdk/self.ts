import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { DEFAULT_PLATFORM } from "../../host-sim/project/project";
import type { Builder } from "./build";
import { type Check, type Findings, findingsOf } from "./inspect";
import { inspectAlone, inspectConfig, inspectModules } from "./inspect";

interface Mistake {
  name: string;
  source: string;
  manifest?: object;
  reported: RegExp;
}

const MISTAKES: Mistake[] = [
  { name: "a type error", source: 'export const a: number = "1";', reported: /TS2322/ },
  {
    name: "a timer set at preload",
    source: 'import Timer from "timer"; Timer.set(() => {}, 1);',
    reported: /link: unavailable function/,
  },
  { name: "a linker warning", source: "export const a = [1];", reported: /main: a: not frozen/ },
  {
    name: "a preload wildcard, which skips TypeScript",
    source: "export {};",
    manifest: { preload: "ma*" },
    reported: /main is left out of preload/,
  },
  {
    name: "an import that has typings but no module",
    source: 'export { default } from "embedded:io/spi";',
    manifest: { preload: [] },
    reported: /main imports embedded:io\/spi, which no/,
  },
  {
    name: "a bad configuration",
    source: "export {};",
    manifest: { config: { panel: { refreshMs: -1 } } },
    reported: /refreshMs/,
  },
  {
    name: "a second driver",
    source: "export {};",
    manifest: { include: join(PACKAGE_ROOT, "drivers/keys/manifest.json") },
    reported: /faceplate\/keys is linked too/,
  },
];

function inspectMistake({ source, manifest }: Mistake, builder: Builder): Findings[] {
  const folder = mkdtempSync(join(builder.folder, "mistake-"));
  const include = "$(MODDABLE)/examples/manifest_base.json";
  const whole = { include, modules: { main: "./main" }, preload: "main", ...manifest };
  writeFileSync(join(folder, "main.ts"), source);
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(whole));
  const build = builder.build(join(folder, "manifest.json"), DEFAULT_PLATFORM);
  return [
    inspectModules(build, builder.sdk, folder),
    inspectConfig(build),
    inspectAlone(build, folder),
  ];
}

/** The other checks read the SDK's output. These show that, with this SDK, each of them can fail. */
export function selfChecks(): Check[] {
  return MISTAKES.map((mistake) => {
    const title = `the check catches ${mistake.name}`;
    return {
      title,
      run(builder) {
        const { problems } = findingsOf(
          { title, run: () => inspectMistake(mistake, builder) },
          builder,
        );
        const caught = problems.some((problem) => mistake.reported.test(problem));
        return [
          {
            problems: caught ? [] : [`Expected ${mistake.reported}, among:`, ...problems],
            notes: [],
          },
        ];
      },
    };
  });
}
