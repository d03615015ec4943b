import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DEFAULT_PLATFORM } from "../../host-sim/project/project";
import { Compiler } from "./compiler";
import type { Sdk } from "./sdk";

export const C3 = "esp32/esp32c3";
export const PLATFORMS = [DEFAULT_PLATFORM, "esp32/esp32s3", C3];

export interface Module {
  source: string;
  /** The JavaScript that xsc compiled. */
  script: string;
  xsb: string;
}

/** One manifest for one platform, as mcconfig merged it. */
interface Configured {
  manifest: string;
  platform: string;
  folder: string;
  config: { panel?: unknown };
  /** The XS machine's size: bytes in all, and slots of stack. */
  creation: { static: number; stack: number };
  /** All that the tools printed. */
  output: string;
}

export interface Build extends Configured {
  modules: Map<string, Module>;
  /** The modules that the linker was told to preload. It loads their imports too. */
  preload: string[];
  /** The library that mcsim runs; for `lin` only. */
  library: string;
}

/** mcconfig keeps `embedded:io/spi` in the file `~.embedded/io/spi`. */
const moduleName = (path: string): string => path.replace(/^~\.([^/]+)\//, "$1:");

function readModules(makefile: string, folder: string): Map<string, Module> {
  const expand = (path: string): string => path.replace("$(TMP_DIR)", folder);
  const tscRules = makefile.matchAll(/^(\$\(TMP_DIR\)\/tsc\/.+\.js) : (.+\.ts) \$\(/gm);
  const sources = new Map([...tscRules].map(([, script, source]) => [script, source]));
  const xscRules = makefile.matchAll(/^\$\(MODULES_DIR\)\/(.+)\.xsb: (.+)$/gm);
  return new Map(
    [...xscRules].map(([, path, script]) => [
      moduleName(path),
      {
        source: expand(sources.get(script) ?? script),
        script: expand(script),
        xsb: join(folder, "modules", `${path}.xsb`),
      },
    ]),
  );
}

export class Builder {
  readonly #compiler = new Compiler();

  constructor(
    readonly sdk: Sdk,
    /** A temporary folder, which takes all output. */
    readonly folder: string,
  ) {}

  /** Runs mcconfig, which writes a makefile and builds nothing. */
  configure(manifest: string, platform: string): Configured {
    const out = mkdtempSync(join(this.folder, "build-"));
    const output = this.sdk.run("mcconfig", ["-p", platform, "-o", out, manifest]);
    const files = readdirSync(out, { recursive: true, encoding: "utf8" });
    const folder = dirname(
      join(
        out,
        files.find((file) => file.endsWith("/makefile"))!,
      ),
    );
    const { config = {}, creation } = JSON.parse(
      readFileSync(join(folder, "manifest_flat.json"), "utf8"),
    );
    return { manifest, platform, folder, config, creation, output };
  }

  /** Compiles, links and preloads. For an ESP32 that stops short of the C half, and of ESP-IDF. */
  build(manifest: string, platform: string): Build {
    const configured = this.configure(manifest, platform);
    const { folder } = configured;
    const makefile = join(folder, "makefile");
    const rules = readFileSync(makefile, "utf8");

    // With the JavaScript already in place, make has no tsc left to run.
    const modules = readModules(rules, folder);
    const typed = [...modules.values()].filter(({ source }) => source.endsWith(".ts"));
    const outputs = new Map(typed.map(({ source, script }) => [source, script]));
    if (typed.length) this.#compiler.compile(join(folder, "modules/tsconfig-base.json"), outputs);

    // Never the default target: on lin it ends every running mcsim, and on an ESP32 it flashes.
    const withoutIdf = [`IDF_PATH=${folder}`, "IDF_VERSION=v6.0", "SDKCONFIG_H="];
    const goal = platform === "lin" ? ["build"] : [join(folder, "mc.xs.c"), ...withoutIdf];
    const output = configured.output + this.sdk.run("make", ["-f", makefile, ...goal]);

    return {
      ...configured,
      modules,
      preload: [...rules.matchAll(/^\t-p (.+)\.xsb/gm)].map(([, path]) => moduleName(path)),
      output,
      library: join(/^BIN_DIR = (.+)$/m.exec(rules)![1], "mc.so"),
    };
  }
}
