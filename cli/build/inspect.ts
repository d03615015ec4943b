import { resolveOnBoard } from "../../host-sim/engine/sources";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { onTarget } from "../../host-sim/project/project";
import { BOARDS } from "../../panel/config/boards";
import { checkConfig } from "../../panel/config/check";
import type { PanelConfig } from "../../panel/config/types";
import { targetWarnings } from "../target-pins";
import type { Build, Module } from "./builder";
import { staticImports } from "./compiler";
import { isInside, type Sdk } from "./sdk";

/** What a check found. Any problem fails it. */
export interface Findings {
  problems: string[];
  notes: string[];
}

export function modulesIn(build: Build, folder: string): [string, Module][] {
  return [...build.modules].filter(([, { source }]) => isInside(source, folder));
}

/** Everything that the linker loaded, given each module's imports. */
function preloaded(build: Build, imports: Map<string, string[]>): Set<string> {
  const names = new Set(build.preload);
  for (const name of names) for (const imported of imports.get(name) ?? []) names.add(imported);
  return names;
}

/** Imports, preload and linker warnings. A user's own modules need not preload, or preload cleanly. */
export function inspectModules(build: Build, sdk: Sdk, ourFolder = PACKAGE_ROOT): Findings {
  const findings: Findings = { problems: [], notes: [] };
  const ours = new Map(modulesIn(build, ourFolder));
  const sdks = new Map(modulesIn(build, sdk.folder).filter(([name]) => !ours.has(name)));

  const imports = new Map<string, string[]>();
  for (const [name, { script }] of build.modules) {
    if (sdks.has(name) || script.endsWith(".json")) continue;
    const names = staticImports(script).map((specifier) => resolveOnBoard(specifier, name));
    imports.set(name, names);
    // tsc is content with typings, and the linker looks only at what it preloads.
    for (const missing of names.filter((each) => !build.modules.has(each)))
      findings.problems.push(`${name} imports ${missing}, which no included manifest provides`);
  }

  const loaded = preloaded(build, imports);
  for (const name of ours.keys())
    if (!loaded.has(name)) findings.problems.push(`${name} is left out of preload`);

  for (const [warning, about] of build.output.matchAll(/^#+ warning: (\S+?):? .*$/gm)) {
    const name = about.replace(/\.xsb$/, "");
    if (sdks.has(name)) continue;
    const isUsers = build.modules.has(name) && !ours.has(name);
    findings[isUsers ? "notes" : "problems"].push(warning.replace(/^#+ /, ""));
  }
  return findings;
}

/** `config.panel` is valid, as mcconfig merged it for this target. */
export function inspectConfig(build: Build): Findings {
  if (!build.config.panel) return { problems: [], notes: [] };
  const panel = onTarget(build.config.panel, build.platform);
  const { config, errors, warnings } = checkConfig(panel);
  if (errors.length) return { problems: errors, notes: warnings };
  const held = build.debug ? pinsHeldByDebugger(config) : [];
  return { problems: [], notes: [...warnings, ...targetWarnings(panel, build.platform), ...held] };
}

function pinsHeldByDebugger({ board, usb, console }: PanelConfig): string[] {
  if (console && console.usb)
    return ["a debug build keeps the USB port for the debugger, so the console is not on it"];
  const pins = console && usb === "bridge" ? [console.transmit, console.receive] : [];
  if (!pins.some((pin) => BOARDS[board].debugger.includes(pin))) return [];
  return [
    `the console is on GPIO ${pins.join(" and ")}, the board's USB socket, which a debug build ` +
      "keeps for the debugger; this build has no console",
  ];
}
