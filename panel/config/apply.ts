/** Holds a value against its rule. */
import { isTree, matchName, nearest, quote, type Tree } from "./keys";
import { NO_PIN, type Group, type PinUse, type Rule } from "./rule";

export interface PinClaim {
  key: string;
  pin: number;
  use: PinUse;
}

/** Work that may pause. The host uses this module too, so it cannot import the board's jobs. */
export type Steps<Result> = Generator<void, Result, void>;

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
      return rule.mayBeNone ? "a GPIO number, or false" : "a GPIO number";
    case "letters":
      return `a string of ${rule.length} characters`;
    case "text":
      return `a string of up to ${rule.max} characters`;
    case "key":
      return 'a key such as "keypad 9" (0 to 63), "touch 3" or "button 2" (1 to 8), or "gpio 4"';
    case "list": {
      const count = rule.min === rule.max ? rule.max : `up to ${rule.max}`;
      return `a list of ${count}, each ${describe(rule.item)}`;
    }
    case "group":
      return `an object with the keys ${rule.names.join(", ")}`;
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

/** The group's own name for a key, which may be in any letter case, and says centre or center. */
export function findName({ names }: Group, word: string): string | undefined {
  return matchName(word, names) ?? matchName(word.toLowerCase().replace("center", "centre"), names);
}

/** What a message may say of a refused value. A misspelt or misplaced key may hold a password. */
function show(value: unknown, key: string, rule?: Rule): string {
  if (value === undefined) return "missing";
  if (isTree(value)) return "an object";
  // A host that is too long is most likely a URL, which may hold one too.
  if (rule?.type === "text" && typeof value === "string") return "too long";
  if (rule?.type === "text" && typeof value === "number") return "a number that needs quotes";
  const lower = key.toLowerCase();
  const mayBeSecret = ["net", "wifi", "pass", "token"].some((part) => lower.includes(part));
  const isHidden = rule?.secret || (mayBeSecret && (!rule || rule.type === "group"));
  return isHidden ? "a value that is not shown" : quote(value);
}

/** `given`, with each key under the group's own name for it. */
function rename(group: Group, given: Tree, path: string, errors: string[]): Tree {
  const values: Tree = {};
  for (const word of Object.keys(given)) {
    const name = findName(group, word);
    if (name !== undefined) values[name] = given[word];
    else {
      const guess = nearest(word, group.names);
      const fix = guess ? `did you mean ${join(path, guess)}?` : `use ${group.names.join(", ")}`;
      const key = quote(join(path, word)).replaceAll('"', "");
      errors.push(`${key} (set to ${show(given[word], key)}) is an unknown key; ${fix}`);
    }
  }
  return values;
}

/** Most keys are left out, and start-up has no time for a call on each. */
function applyFields(group: Group, given: Tree, path: string, findings: Findings): Tree {
  const { names, rules, hasDefault } = group;
  const result: Tree = { ...group.defaults, ...given };
  if (Object.keys(result).length > names.length)
    return applyFields(group, rename(group, given, path, findings.errors), path, findings);
  const prefix = path && `${path}.`;
  for (let index = 0, end = names.length; index < end; index++) {
    const name = names[index];
    if (!hasDefault[index] || name in given)
      result[name] = applyRule(rules[index], given[name], prefix + name, findings);
  }
  return result;
}

function fitsList({ min, max }: Rule & { type: "list" }, value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length >= min && value.length <= max;
}

/** Returns whether to go on. One wrong item is enough to tell of: a message for each could fill the heap. */
function applyNextItem(
  rule: Rule,
  given: unknown[],
  items: unknown[],
  path: string,
  findings: Findings,
): boolean {
  const { length } = items;
  const known = findings.errors.length;
  if (length === given.length) return false;
  items.push(applyRule(rule, given[length], `${path}[${length}]`, findings));
  return findings.errors.length === known;
}

const ITEMS_A_STEP = 6;

/** As `applyRule` for the outermost group, with pauses. */
export function* applyInSteps(
  group: Rule & Group,
  raw: unknown,
  findings: Findings,
): Steps<unknown> {
  if (!isTree(raw)) return applyRule(group, raw, "", findings);
  const { names, rules, hasDefault } = group;
  const given = rename(group, raw, "", findings.errors);
  const result: Tree = { ...group.defaults };
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    const value = given[name];
    const rule = rules[index];
    if (rule.type === "list" && fitsList(rule, value)) {
      const items: unknown[] = (result[name] = []);
      while (applyNextItem(rule.item, value, items, name, findings))
        if (items.length % ITEMS_A_STEP === 0) yield;
    } else if (!hasDefault[index] || name in given)
      result[name] = applyRule(rule, value, name, findings);
    if (typeof value === "object") yield;
  }
  return result;
}
Object.freeze(applyInSteps.prototype);

/** Pairs that mean the same. */
const SAME_AS: readonly unknown[] = Object.freeze(["on", true, "off", false, "center", "centre"]);
const OFF_WORDS: readonly string[] = Object.freeze(["off", "none", "false"]);

function acceptKey(value: unknown, key: string, { pins }: Findings): string | undefined {
  const words = typeof value === "string" ? value.toLowerCase().split(" ").filter(Boolean) : [];
  const source = words[0];
  const code = Number(words[1]);
  if (words.length !== 2 || !Number.isInteger(code)) return;
  if (source === "gpio") pins.push({ key, pin: code, use: "input" });
  else if (source === "keypad") {
    if (code < 0 || code > 63) return;
  } else if ((source !== "touch" && source !== "button") || code < 1 || code > 8) return;
  return `${source} ${code}`;
}

function acceptText(rule: Rule & { type: "text" }, value: unknown): string | undefined {
  // A manifest's number has lost its last digits if it is very long.
  const isLong = typeof value === "number" && !Number.isSafeInteger(value);
  if (isLong && (Number.isInteger(value) || (rule.secret && String(value).length > 15))) return;
  const isWord = typeof value === "number" || value === true || (rule.mayBeOff && value === false);
  const text = isWord ? String(value) : value;
  if (typeof text !== "string" || text.length > rule.max) return;
  return rule.mayBeOff && OFF_WORDS.includes(text.toLowerCase()) ? "" : text;
}

function acceptChoice(values: readonly unknown[], value: unknown, suffix = ""): unknown {
  if (typeof value === "string") {
    const word = value.toLowerCase();
    value = suffix && word.endsWith(suffix) ? word.slice(0, -suffix.length) : word;
  }
  if (!values.includes(value)) value = SAME_AS[SAME_AS.indexOf(value) ^ 1];
  return values[values.indexOf(value)];
}

/** The value in its normal form, or `undefined` if it is of the wrong type or range. */
function accept(rule: Rule, value: unknown, path: string, findings: Findings): unknown {
  switch (rule.type) {
    case "pin":
      if (rule.mayBeNone && (value === false || value === NO_PIN)) return NO_PIN;
      if (!Number.isInteger(value)) return;
      findings.pins.push({ key: path, pin: value as number, use: rule.use });
      return value;
    case "integer":
    case "number":
      if (typeof value !== "number" || !(value >= rule.min && value <= rule.max)) return;
      return rule.type === "number" || Number.isInteger(value) ? value : undefined;
    case "choice":
      return acceptChoice(rule.values, value, rule.optionalSuffix);
    case "letters":
      if (typeof value !== "string" || Array.from(value).length !== rule.length) return;
      return value.toUpperCase();
    case "text":
      return acceptText(rule, value);
    case "key":
      return acceptKey(value, path, findings);
    case "list": {
      if (!fitsList(rule, value)) return;
      const { item } = rule;
      if (item.type === "choice" && value.every((each) => item.values.includes(each)))
        return value.slice();
      const items: unknown[] = [];
      while (applyNextItem(item, value, items, path, findings));
      return items;
    }
    case "group":
      return isTree(value) ? applyFields(rule, value, path, findings) : undefined;
  }
}

function fallbackOf(rule: Rule): unknown {
  const { fallback } = rule;
  if (fallback === undefined && rule.type === "group")
    return applyFields(rule, {}, "", { errors: [], pins: [] });
  return Array.isArray(fallback) ? [] : fallback;
}

/** For a value that is not of the rule's own type. */
function otherwise(rule: Rule, value: unknown, path: string, findings: Findings): unknown {
  if (rule.or !== undefined && same(value, rule.or)) return rule.or;
  const key = path || "config.panel";
  findings.errors.push(`${key} is ${show(value, path, rule)}; use ${describe(rule)}`);
  return fallbackOf(rule);
}

/** Returns a fresh copy of `value` with defaults filled in, and notes what is wrong with it. */
export function applyRule(rule: Rule, value: unknown, path: string, findings: Findings): unknown {
  if (value === undefined && (rule.fallback !== undefined || rule.type === "group"))
    return fallbackOf(rule);
  return accept(rule, value, path, findings) ?? otherwise(rule, value, path, findings);
}
