/**
 * Reads part of `config.panel` as people paste it: with comments, spare commas, any quotes or none,
 * dotted keys, and the manifest around it or no braces at all. It follows the schema as it goes, so an
 * unknown name never becomes a property key, and nesting never runs deep.
 */
import { byteLength, bytesOf } from "../bytes";
import { findName } from "../config/apply";
import { nearest, parseValue, quote, type Tree } from "../config/keys";
import type { Group, Rule } from "../config/rule";
import { SCHEMA } from "../config/schema";
import { plain } from "../commands/words";
import { freezeJobs, type Job } from "../jobs";
import { QUOTES, Scanner } from "./scanner";

const WRAPPER = "panel";

const ITEMS_A_STEP = 3;

/** A group or a list whose end has not been read. */
interface Open {
  readonly rule: Rule;
  readonly into: Tree | unknown[];
  readonly key: string;
  readonly closer: string;
  isFirst: boolean;
}

class Reader {
  readonly #scanner: Scanner;
  /** The innermost comes last. */
  readonly #open: Open[] = [];

  constructor(bytes: Uint8Array) {
    this.#scanner = new Scanner(bytes);
  }

  *readAll(shape: Rule & Group): Job<Tree> {
    const scanner = this.#scanner;
    const hasBraces = scanner.skip("{");
    const isWrapped = shape === SCHEMA && this.enterWrapper();
    const tree = this.begin(shape, {}, "", hasBraces || isWrapped ? "}" : "");
    for (let count = 1; this.#open.length; count++) {
      while (scanner.skipSomeSpace()) yield;
      this.item();
      if (count % ITEMS_A_STEP === 0) yield;
    }
    if (!isWrapped) {
      while (scanner.skipSomeSpace()) yield;
      scanner.skip(",");
      if (scanner.peek()) scanner.fail("nothing more");
    }
    scanner.close();
    return tree;
  }

  private begin<Into extends Open["into"]>(
    rule: Rule,
    into: Into,
    key: string,
    closer: string,
  ): Into {
    this.#open.push({ rule, into, key, closer, isFirst: true });
    return into;
  }

  /** Moves into the `panel` of a manifest, unless the text starts with one of the panel's own keys. */
  private enterWrapper(): boolean {
    const scanner = this.#scanner;
    const start = scanner.at;
    const text = findName(SCHEMA, this.key().split(".", 1)[0]) ? "" : scanner.whole;
    for (let at = text.indexOf(WRAPPER); at >= 0; at = text.indexOf(WRAPPER, at + 1)) {
      scanner.at = byteLength(text.slice(0, at + WRAPPER.length));
      scanner.skip(QUOTES);
      if (scanner.skip(":") && scanner.skip("{")) return true;
    }
    scanner.at = start;
    return false;
  }

  private key(): string {
    return this.#scanner.quoted() ?? this.#scanner.bare(":=,{}[]");
  }

  /** Whether there is another item before `closer`, or with none before the end of the text. */
  private hasItem(closer: string, isFirst: boolean): boolean {
    const scanner = this.#scanner;
    const isDue = isFirst || scanner.skip(",");
    const next = scanner.peek();
    if (next === closer) {
      scanner.skip(closer);
      return false;
    }
    if (!next) scanner.fail(closer);
    return isDue || scanner.fail(closer ? `a comma or ${closer}` : "a comma");
  }

  /** Reads the next item of what is open, or its end. */
  private item(): void {
    const open = this.#open.at(-1)!;
    const { rule, into, key } = open;
    if (!this.hasItem(open.closer, open.isFirst)) return void this.#open.pop();
    open.isFirst = false;
    if (rule.type === "list") {
      if ((into as unknown[]).push(this.value(rule.item, key)) > rule.max)
        throw new Error(`${key} has too many items; use up to ${rule.max}`);
      return;
    }
    const name = this.key();
    if (!name) this.#scanner.fail("a key");
    if (!this.#scanner.skip(":=")) this.#scanner.fail("a colon");
    this.field(into as Tree, rule as Group, key && `${key}.`, name);
  }

  private field(tree: Tree, group: Group, path: string, dotted: string): void {
    const [word] = dotted.split(".", 1);
    const name = findName(group, word);
    if (name === undefined) {
      const guess = nearest(word, group.names);
      const fix = guess ? `did you mean ${path}${guess}?` : `use ${group.names.join(", ")}`;
      throw new Error(`${quote(path + word)} is an unknown key; ${fix}`);
    }
    const rule = group.fields[name];
    if (word === dotted) return void (tree[name] = this.value(rule, path + name));
    if (rule.type !== "group") throw new Error(`${path}${name} has no keys; give it one value`);
    const inner = (tree[name] = { ...(tree[name] as Tree) });
    this.field(inner, rule, `${path}${name}.`, dotted.slice(word.length + 1));
  }

  private value(rule: Rule, key: string): unknown {
    const scanner = this.#scanner;
    const opener = scanner.peek();
    if (opener === "{" && scanner.skip(opener)) {
      if (rule.type === "group") return this.begin(rule, {}, key, "}");
      throw new Error(`${key} has no keys; give it a value, with no braces`);
    }
    if (opener === "[" && scanner.skip(opener)) {
      if (rule.type !== "list") throw new Error(`${key} is no list; leave out the brackets`);
      return this.begin(rule, [], key, "]");
    }
    const quoted = scanner.quoted();
    if (quoted !== undefined) return quoted;
    const isText = rule.type === "text" || rule.type === "letters";
    const word = scanner.bare(isText ? ",}]\n" : ',}]\n /"');
    if (!word) scanner.fail("a value");
    if (word === "null") return null;
    // As a number, a password of digits would be rounded.
    return isText && word.toLowerCase() !== "false" ? word : parseValue(plain(word));
  }
}

/** Throws, with the cause, unless the bytes have the keys of `shape`. Values are not checked. */
export function readJsonBytes(bytes: Uint8Array, shape: Rule & Group): Job<Tree> {
  return new Reader(bytes).readAll(shape);
}

/** The same for `config.panel`, which a shell's habits may have put in quotes. */
export function readJson(given: string): Job<Tree> {
  const text = given.trim();
  const isQuoted = QUOTES.includes(text[0]) && text[1] === "{" && text.at(-2) === "}";
  return readJsonBytes(bytesOf(isQuoted ? text.slice(1, -1) : text), SCHEMA);
}

freezeJobs(Reader);
