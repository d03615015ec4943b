/** Dotted keys and their values, as typed on the console or after `--set`. */

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The one of `names` that is `word` but for letter case. */
export function matchName(word: string, names: readonly string[]): string | undefined {
  if (names.includes(word)) return word;
  const lower = word.toLowerCase();
  return names.find((name) => name.toLowerCase() === lower);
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
  // A list from the console takes this way out, since a board has no time to walk a long one.
  if (!text.includes("{") && text.split("[", MAX_DEPTH + 2).length <= MAX_DEPTH + 1) return false;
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

/** As much of a value as a message can show, so that a long one is never copied whole. */
function head(value: unknown): unknown {
  if (typeof value === "string") return value.slice(0, MAX_QUOTED);
  return Array.isArray(value) ? value.slice(0, MAX_QUOTED / 2).map(head) : copy(value);
}

/** A value as a message quotes it: on one line, and short. */
export function quote(value: unknown): string {
  const text = JSON.stringify(head(value)) ?? "nothing";
  if (text.length <= MAX_QUOTED) return text;
  // On a computer, a character beyond U+FFFF takes two places.
  const splitsPair = (text.charCodeAt(MAX_QUOTED) & 0x1ffc00) === 0xdc00;
  return `${text.slice(0, splitsPair ? MAX_QUOTED - 1 : MAX_QUOTED)}...`;
}

/** Words are compared by this many of their last characters: one for each bit of an integer. */
const MOST_COMPARED = 30;

/**
 * Edits from a word of `length` to `to`; swapping two neighbours is one. `places` has, for each
 * character, a bit for each place where the word has it. This is Hyyrö's bit-parallel method, which
 * works out a whole column of the usual table at a time. It gives up once `limit` is certain.
 */
function distance(places: Int32Array, length: number, to: string, limit: number): number {
  const last = 1 << (length - 1);
  let edits = length;
  let rises = -1;
  let falls = 0;
  let same = 0;
  let before = 0;
  for (let index = 0, end = to.length; index < end; index++) {
    const matches = places[to.charCodeAt(index) & 0x7f];
    const swaps = ((~same & matches) << 1) & before;
    same = (((matches & rises) + rises) ^ rises) | matches | falls | swaps;
    const gains = falls | ~(same | rises);
    const losses = same & rises;
    edits += gains & last ? 1 : losses & last ? -1 : 0;
    if (edits - (end - 1 - index) >= limit) return limit;
    rises = (losses << 1) | ~(same | (gains << 1) | 1);
    falls = ((gains << 1) | 1) & same;
    before = matches;
  }
  return edits;
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(-MOST_COMPARED).toLowerCase().slice(-MOST_COMPARED);
  const { length } = typed;
  const fullLength = word.length;
  const places = new Int32Array(0x80);
  for (let index = 0; index < length; index++) {
    const code = typed.charCodeAt(index);
    if (code < 0x80) places[code] |= 1 << index;
  }
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.min(4, length >> 1)) + 1;
  for (let index = 0; length && index < candidates.length; index++) {
    const candidate = candidates[index];
    if (Math.abs(candidate.length - fullLength) >= bestDistance) continue;
    const to = candidate.slice(-MOST_COMPARED).toLowerCase();
    const edits = distance(places, length, to, bestDistance);
    if (edits >= bestDistance || edits >= candidate.length) continue;
    best = candidate;
    bestDistance = edits;
  }
  return best;
}

export function pick<T, K extends keyof T>(tree: T, names: readonly K[]): Pick<T, K> {
  const picked = {} as Pick<T, K>;
  for (let index = 0; index < names.length; index++) picked[names[index]] = tree[names[index]];
  return picked;
}

export function isSame(value: unknown, other: unknown): boolean {
  if (!Array.isArray(value) || !Array.isArray(other)) return value === other;
  return value.length === other.length && JSON.stringify(value) === JSON.stringify(other);
}

/** Whether `other` has another value for any key of `tree`. */
export function differ(tree: object, other: unknown): boolean {
  return Object.keys(tree).some((key) => !isSame((tree as Tree)[key], (other as Tree)[key]));
}
