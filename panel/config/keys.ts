/** Dotted keys and their values, as typed on the console or after `--set`. */

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The one of `names` that is `word` but for letter case. */
export function matchName(word: string, names: readonly string[]): string | undefined {
  const lower = word.toLowerCase();
  return names.find((name) => name.toLowerCase() === lower);
}

export function getPath(tree: object, path: string): unknown {
  let value: unknown = tree;
  for (const name of path.split(".")) value = isTree(value) ? value[name] : undefined;
  return value;
}

/** Sets `a.b.c` in place, in any letter case, making the groups on the way. */
export function setPath(tree: object, path: string, value: unknown): void {
  const [first, ...rest] = path.split(".");
  const known = matchName(first, Object.keys(tree));
  if (rest.length) {
    const existing = known === undefined ? undefined : (tree as Tree)[known];
    const group = isTree(existing) ? existing : {};
    setPath(group, rest.join("."), value);
    value = group;
  }
  // Defined, not assigned, so that "__proto__" is an unknown key like any other.
  const property = { value, enumerable: true, writable: true, configurable: true };
  Object.defineProperty(tree, known ?? first, property);
}

/** A writable copy. On XS `mc/config` is read-only, and even `JSON.stringify` refuses it. */
export function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copy) as T;
  if (!isTree(value)) return value;
  return Object.fromEntries(Object.keys(value).map((key) => [key, copy(value[key])])) as T;
}

/** Nesting beyond any real setting would only exhaust the board's small stack. */
const MAX_DEPTH = 4;

/** Brackets inside strings count too, and no setting has any. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if ("[{".includes(character) && ++depth > MAX_DEPTH) return true;
    if ("]}".includes(character) && depth) depth--;
  }
  return false;
}

/** Reads a number, `true`, `false` or JSON. Anything else is a word. */
export function parseValue(text: string): unknown {
  const trimmed = text.trim();
  const lower = trimmed.toLowerCase();
  if (lower === "true" || lower === "false") return lower === "true";
  if (trimmed && Number.isFinite(Number(trimmed))) return Number(trimmed);
  // A word is not left to fail as JSON, because the debugger stops at every exception.
  const mayBeJson = trimmed === "null" || '[{"'.includes(trimmed[0]);
  if (!mayBeJson || isTooDeep(trimmed)) return trimmed;
  try {
    return JSON.parse(trimmed);
  } catch {
    return trimmed;
  }
}

const MAX_QUOTED = 40;

/** A value as a message quotes it: on one line, and short. */
export function quote(value: unknown): string {
  const characters = Array.from(JSON.stringify(copy(value)) ?? "nothing");
  return characters.slice(0, MAX_QUOTED).join("") + (characters.length > MAX_QUOTED ? "..." : "");
}

/** Edits from one word to the other; swapping two neighbours is one. */
function distance(from: string, to: string): number {
  let older: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replace = above[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      row[j] = Math.min(replace, above[j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1])
        row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = above;
    above = row;
  }
  return above[to.length];
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.min(4, word.length >> 1)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < candidate.length) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

export function pick<T, K extends keyof T>(tree: T, names: readonly K[]): Pick<T, K> {
  return Object.fromEntries(names.map((name) => [name, tree[name]])) as Pick<T, K>;
}
