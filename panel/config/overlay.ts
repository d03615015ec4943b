import { isTree, matchName, type Tree } from "./keys";

/**
 * `base` with `changes` on top, as a JSON merge patch has it: groups merge key by key, `null` drops a
 * key, and anything else replaces what was there. It changes neither.
 */
export function overlay(base: unknown, changes: Tree): Tree {
  const result: Tree = isTree(base) ? { ...base } : {};
  for (const name of Object.keys(changes)) {
    const known = matchName(name, Object.keys(result)) ?? name;
    const change = changes[name];
    const value = isTree(change) ? overlay(result[known], change) : change;
    const isEmptied = isTree(change) && Object.keys(change).length && !Object.keys(value!).length;
    if (change === null || isEmptied) delete result[known];
    else result[known] = value;
  }
  return result;
}

/** The value of a dotted key, in any letter case. */
export function valueAt(tree: unknown, dotted: string): unknown {
  for (const word of dotted.split(".")) {
    const name = isTree(tree) && matchName(word, Object.keys(tree));
    tree = name ? (tree as Tree)[name] : undefined;
  }
  return tree;
}
