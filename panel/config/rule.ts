/** What each key may hold. Rules are frozen data, so that they stay in flash. */

export type Rule = Options &
  (
    | { type: "integer" | "number"; min: number; max: number }
    | { type: "choice"; values: readonly unknown[]; optionalSuffix?: string }
    | { type: "pin"; use: PinUse; mayBeNone?: boolean }
    | { type: "letters"; length: number }
    | { type: "text"; max: number; mayBeOff?: boolean }
    | { type: "key" }
    | { type: "list"; item: Rule; min: number; max: number }
    | Group
  );

export interface Group {
  type: "group";
  fields: Readonly<Record<string, Rule>>;
  names: readonly string[];
  rules: readonly Rule[];
  /** Every field in order, with its default where that is a plain value. */
  defaults: Readonly<Record<string, unknown>>;
  /** For each field, whether `defaults` has its default. */
  hasDefault: readonly boolean[];
}

type Options = {
  /** Without one the key is required, unless it is a group. */
  fallback?: unknown;
  /** One more value that is allowed, such as `false` or `"auto"`. */
  or?: unknown;
  /** It can change while the panel runs, and is saved. The rest describe hardware. */
  live?: boolean;
  /** Its value is never printed. */
  secret?: boolean;
};

export type PinUse = "input" | "output" | "analog";

/** What `false` becomes for a pin whose type must stay a number. */
export const NO_PIN = -1;

export const NONE: readonly never[] = Object.freeze([]);

export function integer(min: number, max: number, fallback?: number): Rule {
  return Object.freeze({ type: "integer", min, max, fallback });
}

export function number(min: number, max: number, fallback?: number): Rule {
  return Object.freeze({ type: "number", min, max, fallback });
}

/** The first value is the default. */
export function choice(...values: unknown[]): Rule {
  return Object.freeze({ type: "choice", values: Object.freeze(values), fallback: values[0] });
}

export function pin(use: PinUse): Rule {
  return Object.freeze({ type: "pin", use });
}

/** As many characters as `fallback` has, in upper case. */
export function letters(fallback: string): Rule {
  return Object.freeze({ type: "letters", length: fallback.length, fallback });
}

/** Up to `max` characters, kept as they are. */
export function text(fallback: string, max: number): Rule {
  return Object.freeze({ type: "text", max, fallback });
}

/** Text for which `false`, `off` and `none` mean that there is none. */
export function mayBeOff(rule: Rule): Rule {
  return Object.freeze({ ...rule, mayBeOff: true });
}

/** A key or a button, as in `keypad 9` or `gpio 4`. */
export const KEY: Rule = Object.freeze({ type: "key" });

export function list(item: Rule, max: number): Rule {
  return Object.freeze({ type: "list", item, min: 0, max, fallback: NONE });
}

export function pair(item: Rule): Rule {
  return Object.freeze({ type: "list", item, min: 2, max: 2 });
}

export function group(fields: Record<string, Rule>): Rule & Group {
  const names = Object.freeze(Object.keys(fields));
  const rules = Object.freeze(Object.values(fields));
  const hasDefault = Object.freeze(
    rules.map(({ fallback }) => fallback !== undefined && fallback !== NONE),
  );
  const defaults = Object.freeze(
    Object.fromEntries(names.map((name, at) => [name, hasDefault[at] && rules[at].fallback])),
  );
  Object.freeze(fields);
  return Object.freeze({ type: "group", fields, names, rules, defaults, hasDefault });
}

/** Allows `value` too, and makes it the default. */
export function or(rule: Rule, value: unknown): Rule {
  return Object.freeze({ ...rule, or: value, fallback: value });
}

export function live(rule: Rule): Rule {
  return Object.freeze({ ...rule, live: true });
}

export function secret(rule: Rule): Rule {
  return Object.freeze({ ...rule, secret: true });
}
