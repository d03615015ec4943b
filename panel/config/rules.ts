import { copy, isTree, matchName, nearest, quote, type Tree } from "./keys";

/** What one key may hold. Rules are frozen data, so that they stay in flash. */
export type Rule = Options &
  (
    | { type: "integer" | "number"; min: number; max: number }
    | { type: "choice"; values: readonly unknown[]; optionalSuffix?: string }
    | { type: "pin"; use: PinUse }
    | { type: "letters"; length: number }
    | { type: "list"; item: Rule; min: number; max: number }
    | { type: "group"; fields: Readonly<Record<string, Rule>> }
  );

interface Options {
  /** Without one the key is required. */
  fallback?: unknown;
  /** One more value that is allowed, such as `false` or `"auto"`. */
  or?: unknown;
}

export type PinUse = "input" | "output" | "analog";

export interface PinClaim {
  key: string;
  pin: number;
  use: PinUse;
}

/** What a walk over the configuration gathers. */
export interface Findings {
  errors: string[];
  pins: PinClaim[];
}

function describeType(rule: Rule): string {
  switch (rule.type) {
    case "integer":
      return `a whole number from ${rule.min} to ${rule.max}`;
    case "number":
      return `a number from ${rule.min} to ${rule.max}`;
    case "choice":
      return `one of ${rule.values.join(", ")}`;
    case "pin":
      return "a GPIO number";
    case "letters":
      return `a string of ${rule.length} characters`;
    case "list": {
      const count = rule.min === rule.max ? rule.max : `up to ${rule.max}`;
      return `a list of ${count}, each ${describe(rule.item)}`;
    }
    case "group":
      return `an object with the keys ${Object.keys(rule.fields).join(", ")}`;
  }
}

function describe(rule: Rule): string {
  return describeType(rule) + (rule.or === undefined ? "" : `, or ${rule.or}`);
}

function same(value: unknown, allowed: unknown): boolean {
  return (typeof value === "string" ? value.toLowerCase() : value) === allowed;
}

function join(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

function applyFields(
  fields: Readonly<Record<string, Rule>>,
  given: Tree,
  path: string,
  findings: Findings,
): Tree {
  const names = Object.keys(fields);
  const values: Tree = {};
  for (const word of Object.keys(given)) {
    const name = matchName(word, names);
    if (name !== undefined) values[name] = given[word];
    else {
      const guess = nearest(word, names);
      const fix = guess ? `did you mean ${join(path, guess)}?` : `use ${names.join(", ")}`;
      const key = quote(join(path, word)).replaceAll('"', "");
      findings.errors.push(`${key} (set to ${quote(given[word])}) is an unknown key; ${fix}`);
    }
  }
  const result: Tree = {};
  for (const name of names)
    result[name] = applyRule(fields[name], values[name], join(path, name), findings);
  return result;
}

/** The value in its normal form, or `undefined` if it is of the wrong type or range. */
function accept(rule: Rule, value: unknown, path: string, findings: Findings): unknown {
  switch (rule.type) {
    case "integer":
    case "number":
      if (typeof value !== "number" || !(value >= rule.min && value <= rule.max)) return;
      return rule.type === "number" || Number.isInteger(value) ? value : undefined;
    case "choice":
      return rule.values.find(
        (allowed) =>
          same(value, allowed) ||
          (rule.optionalSuffix && same(value, allowed + rule.optionalSuffix)),
      );
    case "pin":
      if (!Number.isInteger(value)) return;
      findings.pins.push({ key: path, pin: value as number, use: rule.use });
      return value;
    case "letters":
      if (typeof value !== "string" || Array.from(value).length !== rule.length) return;
      return value.toUpperCase();
    case "list":
      if (!Array.isArray(value) || value.length < rule.min || value.length > rule.max) return;
      return value.map((item, index) => applyRule(rule.item, item, `${path}[${index}]`, findings));
    case "group":
      return isTree(value) ? applyFields(rule.fields, value, path, findings) : undefined;
  }
}

/** Returns a fresh copy of `value` with defaults filled in, and notes what is wrong with it. */
export function applyRule(rule: Rule, value: unknown, path: string, findings: Findings): unknown {
  if (value === undefined && rule.fallback !== undefined) return copy(rule.fallback);
  if (rule.or !== undefined && same(value, rule.or)) return rule.or;
  const accepted = accept(rule, value, path, findings);
  if (accepted !== undefined) return accepted;
  const given = value === undefined ? "missing" : quote(value);
  findings.errors.push(`${path || "config.panel"} is ${given}; use ${describe(rule)}`);
  return copy(rule.fallback);
}
