import { extname, join, posix } from "node:path";
import { nearest } from "../../panel/config/keys";
import { NETWORK_STAND_INS } from "../network/names";
import { PACKAGE_ROOT } from "../project/paths";
import type { Project } from "../project/project";
import { readTextFile } from "../project/text-file";
import { generatedModules, hostSource, SYSTEM } from "./generated";
import { SIMULATED_MODULES } from "./runtime/names";

export interface Source {
  text: string;
  /** Such as `.ts`. */
  extension: string;
  /** A generated module has none. */
  file?: string;
}

/** The two ways in which a module names a function that is written in C. */
export const NATIVE = /\b[nN]ative(<.*>)?\(\s*["']|[\w)]\s*@\s*["']\w+["']/;
/** The simulated board has a stand-in for the default export of each such module. */
const OUR_NATIVE = "faceplate/native/";
const STATIC_IMPORT = /^\s*(?:import|export)\b(?:[^"';]*\bfrom)?\s*["']([^"']+)["']/gm;
const STAND_INS = { ...NETWORK_STAND_INS, crc: "host-sim/engine/crc.ts" };
const REPLACE = "A test can replace it, with simulate({ modules }).";

/** The name that XS gives to `specifier` when the module `importer` imports it. */
export function resolveOnBoard(specifier: string, importer: string): string {
  const name = /^\.\.?\//.test(specifier) ? posix.join(importer, "..", specifier) : specifier;
  return name.replace(/\.(m?js|json)$/, "");
}

const read = (file: string): Source => ({
  text: readTextFile(file),
  extension: extname(file),
  file,
});

/** Every module that a project can import: its own, the simulator's, and the SDK's plain JavaScript. */
export class Sources {
  readonly byName = new Map<string, Source>();
  readonly project: Project;
  readonly #fromSdk = new Set<string>();
  readonly #native = new Set<string>();

  constructor(project: Project) {
    this.project = project;
    const { byName } = this;
    for (const [name, text] of generatedModules(project))
      byName.set(name, { text, extension: ".js" });
    for (const [name, path] of Object.entries(STAND_INS))
      if (!project.supplied.has(name)) byName.set(name, read(join(PACKAGE_ROOT, path)));
    for (const [name, file] of project.modules) {
      const source = read(file);
      const isOurC = name.startsWith(OUR_NATIVE) && NATIVE.test(source.text);
      byName.set(name, isOurC ? { text: hostSource(name, ["default"]), extension: ".js" } : source);
    }
    for (const [name, file] of project.sdk.modules) {
      if (byName.has(name)) continue;
      const source = read(file);
      if (NATIVE.test(source.text)) this.#native.add(name);
      else {
        this.#fromSdk.add(name);
        byName.set(name, source);
      }
    }
  }

  /** In order. One of the SDK's is left out if it cannot run, until something imports it. */
  get preload(): string[] {
    const { sdk, preload } = this.project;
    const fromSdk = sdk.preload.filter(
      (name) => this.#fromSdk.has(name) && !name.startsWith("setup/") && this.#canRun(name),
    );
    return [...(sdk.hasSystem ? [SYSTEM] : []), ...fromSdk, ...preload];
  }

  /** All that linking depends on. It holds no path, so it is the same wherever the project is. */
  get identity(): unknown {
    const { modules, main, isAsync, sdk } = this.project;
    const texts = [...this.byName].map(([name, source]) => [
      name,
      { ...source, file: !!source.file },
    ]);
    return [texts, this.preload, [...modules.keys()], main, isAsync, sdk.hasSystem];
  }

  whyAbsent(name: string): string {
    const { sdk } = this.project;
    if (this.#native.has(name))
      return `"${name}" is written in C, and is not simulated. ${REPLACE}`;
    const known = [...this.byName.keys()];
    const similar = known.find((each) => each === `${name}/index`) ?? nearest(name, known);
    const hint = similar ? ` Did you mean "${similar}"?` : "";
    if (/^faceplate\/\w+$/.test(name))
      return `the manifest has no module "${name}". Include Faceplate's manifest for it.`;
    const simulated = `The simulated Moddable modules are ${SIMULATED_MODULES.join(", ")}.`;
    if (!sdk.unread.length)
      return `"${name}" is neither in the manifest nor simulated.${hint} If it is yours, add it to "modules". ${simulated}`;
    const likely = sdk.unread.find((path) =>
      path.includes(`/${posix.basename(name).toLowerCase()}`),
    );
    return (
      `"${name}" is not simulated, and is none of the project's own modules.${hint} ` +
      `The manifest names ${likely ?? "parts of the Moddable SDK"}, which the simulator reads only when MODDABLE is set to the SDK's folder. ` +
      `It then runs the modules that are plain JavaScript. ${REPLACE}`
    );
  }

  #canRun(name: string, seen = new Set<string>()): boolean {
    if (seen.has(name) || !this.#fromSdk.has(name)) return this.byName.has(name);
    seen.add(name);
    return [...this.byName.get(name)!.text.matchAll(STATIC_IMPORT)].every(([, specifier]) =>
      this.#canRun(resolveOnBoard(specifier, name), seen),
    );
  }
}
