import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Compiler } from "./compiler";
import type { Sdk } from "./sdk";

/** What to build, and the existing folder that takes all output. */
export interface Target {
  manifest: string;
  platform: string;
  out: string;
  debug?: boolean;
}

export interface Module {
  source: string;
  /** The JavaScript that xsc compiled. */
  script: string;
  xsb: string;
}

/** One manifest for one platform, as mcconfig merged it. */
export interface Configured extends Target {
  /** With these, mcconfig takes up the same build again. */
  mcconfigWords: string[];
  /** Holds the makefile, and all that is built on the way to the firmware. */
  folder: string;
  config: { panel?: unknown };
  /** For the C compiler. */
  defines?: object;
  /** The XS machine's size: bytes in all, slots of stack, and how each heap starts and grows. */
  creation: { static: number; stack: number; heap: object; chunk: object; keys: object };
  /** All that the tools printed. */
  output: string;
}

export interface Build extends Configured {
  modules: Map<string, Module>;
  /** The modules that the linker was told to preload. It loads their imports too. */
  preload: string[];
  /** Where the finished firmware goes. */
  binFolder: string;
  /** In baud. Some boards' USB bridges need their own. */
  uploadSpeed: string;
}

/** mcconfig keeps `embedded:io/spi` in the file `~.embedded/io/spi`. */
const moduleName = (path: string): string => path.replace(/^~\.([^/]+)\//, "$1:");

function readModules(makefile: string, folder: string): Map<string, Module> {
  const expand = (path: string): string => path.replace("$(TMP_DIR)", () => folder);
  const tscRules = makefile.matchAll(/^(\$\(TMP_DIR\)\/tsc\/.+\.js) : (.+?\.ts) \$\(/gm);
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

/** A manifest can rename its project, so the folder is known by its fresh makefile. */
function findFolder({ out, platform, debug }: Target): string {
  const parent = join(out, "tmp", platform, platform === "lin" ? "mc" : "");
  const projects = join(parent, debug ? "debug" : "release");
  const writtenAt = (folder: string): number =>
    statSync(join(folder, "makefile"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return readdirSync(projects)
    .map((name) => join(projects, name))
    .filter((path) => statSync(path).isDirectory())
    .sort((a, b) => writtenAt(b) - writtenAt(a))[0];
}

/** Builds the JavaScript half of projects, which needs no ESP-IDF. */
export class Builder {
  readonly #compiler: Compiler;

  /** `isTrusted` picks the sources whose types need no check. */
  constructor(
    readonly sdk: Sdk,
    isTrusted: (source: string) => boolean = () => false,
  ) {
    this.#compiler = new Compiler(isTrusted);
  }

  /** Runs mcconfig, which writes a makefile and builds nothing. */
  configure(target: Target): Configured {
    const { manifest, platform, out, debug } = target;
    const mcconfigWords = [...(debug ? ["-d"] : []), "-p", platform, "-o", out, manifest];
    const output = this.sdk.run("mcconfig", mcconfigWords);
    const folder = findFolder(target);
    const {
      config = {},
      defines,
      creation,
    } = JSON.parse(readFileSync(join(folder, "manifest_flat.json"), "utf8"));
    return { ...target, mcconfigWords, folder, config, defines, creation, output };
  }

  /** Compiles, links and preloads. */
  link(target: Target): Build {
    const configured = this.configure(target);
    const { folder } = configured;
    const makefile = join(folder, "makefile");
    const rules = readFileSync(makefile, "utf8");

    // With the JavaScript already in place, make has no tsc left to run. It is left all of the
    // work if it has some of the TypeScript still to generate.
    const modules = readModules(rules, folder);
    const typed = [...modules.values()].filter(({ source }) => source.endsWith(".ts"));
    const outputs = new Map(typed.map(({ source, script }) => [source, script]));
    if (typed.length && typed.every(({ source }) => existsSync(source)))
      this.#compiler.compile(join(folder, "modules/tsconfig-base.json"), outputs);

    // Never the default goal: on lin it ends every running mcsim, and on an ESP32 it flashes.
    const withoutIdf = [`IDF_PATH=${folder}`, "IDF_VERSION=v6.0", "SDKCONFIG_H="];
    const linked = this.sdk.run("make", ["-f", makefile, join(folder, "mc.xs.c"), ...withoutIdf]);

    return {
      ...configured,
      modules,
      preload: [...rules.matchAll(/^\t-p (.+)\.xsb/gm)].map(([, path]) => moduleName(path)),
      output: configured.output + linked,
      binFolder: /^BIN_DIR = (.+)$/m.exec(rules)![1],
      uploadSpeed:
        /^UPLOAD_SPEED = (\d+)/m.exec(rules)?.[1] ??
        (this.sdk.environment.UPLOAD_SPEED || "921600"),
    };
  }
}
