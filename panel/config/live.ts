/** The keys that can change while the panel runs. */
import { findName } from "./apply";
import { nearest, quote, type Tree } from "./keys";
import type { Group, Rule } from "./rule";
import { SCHEMA } from "./schema";
import type { Section } from "./inspect";

export interface LiveKey {
  /** With dots, as it is typed and saved. */
  readonly name: string;
  readonly path: readonly string[];
  readonly section: Section;
  readonly rule: Rule;
}

function gather({ names, rules }: Group, above: readonly string[]): LiveKey[] {
  return rules.flatMap((rule, index) => {
    const path = Object.freeze([...above, names[index]]);
    if (rule.type === "group") return gather(rule, path);
    const section = (above[0] ?? "panel") as Section;
    return rule.live ? [Object.freeze({ name: path.join("."), path, section, rule })] : [];
  });
}

export const LIVE_KEYS: readonly LiveKey[] = Object.freeze(gather(SCHEMA, []));
const NAMES: readonly string[] = Object.freeze(LIVE_KEYS.map(({ name }) => name));

export function liveKey(name: string): LiveKey | undefined {
  return LIVE_KEYS[NAMES.indexOf(name)];
}

/** `undefined` if the key's part is absent. */
export function valueOf(config: object, { path }: LiveKey): unknown {
  let value: unknown = config;
  for (let index = 0; index < path.length; index++)
    value = value ? (value as Tree)[path[index]] : undefined;
  return value;
}

/** A word that was not understood, less what follows an `=` or a `:`, which may be a password. */
export function quoteWord(word: string): string {
  const end = word.replace(":", "=").indexOf("=") + 1;
  return quote(end && end < word.length ? `${word.slice(0, end)}...` : word);
}

const DEEPEST = 3;

/** The key that `dotted` names, with `find` to match its word for each group on the way. */
function walk(dotted: string, find: typeof findName): string | undefined {
  let rule: Rule = SCHEMA;
  const path: string[] = [];
  for (const word of dotted.split(".", DEEPEST + 1)) {
    const name: string | undefined = rule.type === "group" ? find(rule, word) : undefined;
    if (name === undefined) return;
    rule = (rule as Group).fields[name];
    path.push(name);
  }
  return path.join(".");
}

/** The live key that a person means by `word`. Throws if it is a key of another kind. */
export function findLiveKey(word: string): LiveKey | undefined {
  const name = NAMES.includes(word) ? word : walk(word, findName);
  if (name === undefined) return;
  const key = liveKey(name);
  if (key) return key;
  throw new Error(
    `${quote(word)} cannot change while the panel runs; set it in the manifest, or with configure`,
  );
}

/** The live key that `word` is most likely a slip for. */
export function guessLiveKey(word: string): string | undefined {
  const ending = `.${word}`;
  const inGroup = word.includes(".") ? undefined : NAMES.find((name) => name.endsWith(ending));
  const guess = inGroup ?? walk(word, (group, each) => nearest(each, group.names));
  return guess && liveKey(guess)?.name;
}
