/** The configuration check, less the checks that need a driver's code. */
import { applyInSteps, type Findings, type Steps } from "./apply";
import { BOARDS } from "./boards";
import { isTree, matchName, quote } from "./keys";
import { checkPins } from "./pins";
import { NONE } from "./rule";
import { SCHEMA } from "./schema";
import type { PanelConfig } from "./types";

/** `panel` is the keys that are in no group. */
export type Section =
  | "panel"
  | "actions"
  | "matrix"
  | "keypad"
  | "touch"
  | "meter"
  | "console"
  | "clock"
  | "network";

/** Checks keys of one section against each other. Each has passed its own rule already. */
export type SectionCheck = (config: PanelConfig, errors: string[], warnings: string[]) => void;
export type SectionChecks = Readonly<Partial<Record<Section, SectionCheck>>>;

/** By their cause, so that a changed setting replaces only those of its own section. */
export type Warnings = Readonly<Partial<Record<Section | "pins", readonly string[]>>>;

export interface Inspection {
  config: PanelConfig;
  errors: string[];
  warnings: Warnings;
}

export function listWarnings(warnings: Warnings): string[] {
  return Object.values(warnings).flat();
}

/** Takes all of `found`. Most sections have nothing, and share one list for it. */
export const drain = (found: string[]): readonly string[] =>
  found.length ? found.splice(0) : NONE;

/** Each error starts with its key. With an unknown processor, no pin can be trusted. */
export function isSound(section: Section, errors: readonly string[]): boolean {
  const isOwn = (error: string): boolean =>
    error.startsWith(section) && ".:[ ".includes(error[section.length]);
  return !errors.some((error) => isOwn(error) || error.startsWith("board is "));
}

function given(raw: unknown, name: string): unknown {
  const key = isTree(raw) && matchName(name, Object.keys(raw));
  return key ? (raw as Record<string, unknown>)[key] : undefined;
}

function usualScreen({ text, meter, network }: PanelConfig): PanelConfig["screen"] {
  return text ? "text" : network && !meter ? "clock" : "graph";
}

/** Never throws. */
export function* inspectInSteps(raw: unknown, checks: SectionChecks): Steps<Inspection> {
  const findings: Findings = { errors: [], pins: [] };
  const { errors } = findings;
  const config = (yield* applyInSteps(SCHEMA, raw ?? {}, findings)) as PanelConfig;
  if (given(raw, "screen") === undefined) config.screen = usualScreen(config);
  if (errors.some((error) => error.startsWith("board is "))) {
    const error =
      `board is ${quote(given(raw, "board"))}, a processor that Faceplate does not support; ` +
      `use one of ${Object.keys(BOARDS).join(", ")}`;
    return { config, errors: [error], warnings: {} };
  }

  const wrongTypes = errors.slice();
  const found: string[] = [];
  checkPins(config, findings.pins, errors, found);
  const warnings: Partial<Record<keyof Warnings, readonly string[]>> = { pins: drain(found) };
  for (const section of Object.keys(checks) as Section[]) {
    if (!isSound(section, wrongTypes)) continue;
    yield;
    checks[section]!(config, errors, found);
    warnings[section] = drain(found);
  }
  return { config, errors, warnings };
}
Object.freeze(inspectInSteps.prototype);

export function inspect(raw: unknown, checks: SectionChecks): Inspection {
  const steps = inspectInSteps(raw, checks);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
