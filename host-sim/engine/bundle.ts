import { TraceMap } from "@jridgewell/trace-mapping";
import { parse } from "acorn";
import { displayPath } from "../project/paths";
import type { Project } from "../project/project";
import { processorOf } from "../project/targets";
import { cached } from "./cache";
import { addEstimates, ESTIMATE_DECLARATIONS } from "./cost/estimate";
import { Places } from "./cost/places";
import { Edits } from "./edits";
import type { Bundle } from "./explain";
import { addGuards, GUARD_DECLARATIONS, listPreloaded } from "./guards";
import { link, type Linked } from "./link";
import { portableExpression } from "./portable";
import { LOADER, OWN_GLOBALS, RUNTIME } from "./runtime/names";
import { Sources } from "./sources";

export type { Bundle };

export interface BundleOptions {
  /** Without them the script is the firmware's own: nothing is checked, and no work is counted. */
  guards?: boolean;
  /** False leaves out the count of work, so the script is quicker, but cannot run with `mips`. */
  counted?: boolean;
  /** Makes each estimated statement call the host's `onStatement`. */
  profile?: boolean;
  /** Renames each source file, wherever the bundle names it. */
  nameSource?: (file: string) => string;
}

interface Instrumented extends Linked {
  /** Each starts with the index of a module in `map.sources`. */
  places: string[];
}

const RUNTIME_SOURCE = "host-sim/engine/runtime/runtime.ts";

function instrument(linked: Linked, counted: boolean, profile: boolean): Instrumented {
  const { code, map } = linked;
  const program = parse(code, { ecmaVersion: "latest", locations: counted });
  const sources = map.sources.map((name, index) => name && String(index));
  const places = new Places(new TraceMap({ ...map, sources, version: 3, names: [] }));
  const edits = new Edits();
  listPreloaded(program, code, edits);
  addGuards(program, code, edits);
  if (counted) addEstimates(program, edits, places, profile);
  return { ...linked, code: edits.applyTo(code), places: places.list };
}

/** Makes one script of a project's modules and the runtime that holds them to a board's rules. */
export function bundleFirmware(project: Project, options: BundleOptions = {}): Bundle {
  const { guards = true, counted = true, profile = false } = options;
  const { nameSource = (file) => file } = options;
  const sources = new Sources(project);
  const { identity } = sources;
  const linked = (): Linked => cached(identity, () => link(sources));
  const { code, map, warnings, ...made } = guards
    ? cached([identity, counted, profile], () => instrument(linked(), counted, profile))
    : { ...linked(), places: [] };
  const files = map.sources.map(
    (name) => name && nameSource(displayPath(sources.byName.get(name)!.file!)),
  );
  const places = made.places.map((place) => place.replace(/^\d+/, (index) => files[+index]!));

  const head = `(function (createRuntime, build, evaluate) {
  return (host) => { const runtime = createRuntime(host, build); runtime.run(evaluate(runtime)()); };
})(${cached(RUNTIME_SOURCE, () => portableExpression(RUNTIME_SOURCE))}.createRuntime,
${JSON.stringify({ counted, places })},
function (${RUNTIME}) { "use strict";
const { ${OWN_GLOBALS.join()} } = ${RUNTIME}.globals;
${GUARD_DECLARATIONS}
${ESTIMATE_DECLARATIONS}
`;
  const skippedLines = ";".repeat(head.split("\n").length - 1);
  return {
    script: `${head}${code}\nreturn ${LOADER}; })`,
    processor: processorOf(project.platform),
    warnings,
    sourceMap: JSON.stringify({ ...map, sources: files, mappings: skippedLines + map.mappings }),
  };
}
