/**
 * Reads part of `config.panel` as people paste it: with comments, spare commas, any quotes or none,
 * dotted keys, and the manifest around it or no braces at all. It follows the schema as it goes, so an
 * unknown name never becomes a property key, and nesting never runs deep.
 */
import { findName } from "../config/apply";
import { nearest, parseValue, quote, type Tree } from "../config/keys";
import type { Group, Rule } from "../config/rule";
import { SCHEMA } from "../config/schema";
import { plain } from "../commands/words";

const CURLY_DOUBLE = "“”„";
const CURLY_SINGLE = "‘’";
const QUOTES = `"'\`${CURLY_DOUBLE}${CURLY_SINGLE}`;
const WRAPPER = "panel";

/** The quotes that can close a string which `opener` began. */
function closersOf(opener: string): string {
  if (CURLY_DOUBLE.includes(opener)) return `${CURLY_DOUBLE}"`;
  return CURLY_SINGLE.includes(opener) ? `${CURLY_SINGLE}'` : opener;
}

class Reader {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    const isQuoted = QUOTES.includes(text[0]) && text[1] === "{" && text.at(-2) === "}";
    this.#text = isQuoted ? text.slice(1, -1) : text;
  }

  readAll(shape: Group): Tree {
    const hasBraces = this.#skip("{");
    if (shape === SCHEMA && this.#enterWrapper()) return this.#fields(SCHEMA, "", "}");
    const tree = this.#fields(shape, "", hasBraces ? "}" : "");
    this.#skip(",");
    if (this.#peek()) this.#fail("nothing more");
    return tree;
  }

  /** Moves into the `panel` of a manifest, unless the text starts with one of the panel's own keys. */
  #enterWrapper(): boolean {
    const text = this.#text;
    const start = this.#at;
    if (!findName(SCHEMA, this.#word(":=}").split(".", 1)[0]))
      for (let at = text.indexOf(WRAPPER); at >= 0; at = text.indexOf(WRAPPER, at + 1)) {
        this.#at = at + WRAPPER.length;
        this.#skip(QUOTES);
        if (this.#skip(":") && this.#skip("{")) return true;
      }
    this.#at = start;
    return false;
  }

  /** The next character that matters, or none at the end. */
  #peek(): string {
    const text = this.#text;
    for (; this.#at < text.length; this.#at++) {
      const given = text[this.#at];
      const character = given < "\x80" ? given : plain(given);
      const closer = character === "/" && ["\n", "*/"]["/*".indexOf(text[this.#at + 1])];
      if (closer) {
        const end = text.indexOf(closer, this.#at + 2);
        this.#at = end < 0 ? text.length : end + closer.length - 1;
      } else if (character > " ") return character;
    }
    return "";
  }

  #skip(marks: string): boolean {
    const next = this.#peek();
    if (!next || !marks.includes(next)) return false;
    this.#at++;
    return true;
  }

  /** It says where, and not what is there, which may be a password. */
  #fail(wanted: string): never {
    const place = this.#at < this.#text.length ? `at character ${this.#at + 1}` : "at its end";
    throw new Error(`the JSON needs ${wanted} ${place}; write it as in {"matrix": {"columns": 8}}`);
  }

  /** Moves to the next of `marks`, or to the end. A search is far quicker than a loop. */
  #seek(marks: string): void {
    let least = this.#text.length;
    for (const mark of marks) {
      const at = this.#text.indexOf(mark, this.#at);
      if (at >= 0 && at < least) least = at;
    }
    this.#at = least;
  }

  /** A string in quotes, or else what comes before one of `ends`. */
  #word(ends: string): string {
    const text = this.#text;
    const opener = this.#peek();
    const closers = this.#skip(QUOTES) && closersOf(opener);
    const start = this.#at;
    this.#seek(closers ? `${closers}\\` : ends);
    if (!closers) return text.slice(start, this.#at).trim();
    while (text[this.#at] === "\\") {
      this.#at += 2;
      this.#seek(`${closers}\\`);
    }
    if (this.#at >= text.length) this.#fail("a closing quote");
    const word = text.slice(start, this.#at++);
    if (!word.includes("\\")) return word;
    const json = word
      .split("\\\\")
      .map((part) => part.replaceAll("\\'", "'").replaceAll('\\"', '"').replaceAll('"', '\\"'));
    try {
      return JSON.parse(`"${json.join("\\\\")}"`);
    } catch {
      return this.#fail("each backslash doubled in the string that ends");
    }
  }

  /** Calls `read` for each item, up to `closer`, or with none to the end of the text. */
  #items(closer: string, read: () => void): void {
    while (this.#peek() !== closer) {
      if (!this.#peek()) this.#fail(closer);
      read();
      if (!this.#skip(",") && this.#peek() !== closer)
        this.#fail(closer ? `a comma or ${closer}` : "a comma");
    }
    this.#at++;
  }

  #fields(group: Group, path: string, closer: string): Tree {
    const tree: Tree = {};
    this.#items(closer, () => {
      const key = this.#word(":=,{}[]：");
      if (!key) this.#fail("a key");
      if (!this.#skip(":=")) this.#fail("a colon");
      this.#field(tree, group, path, key);
    });
    return tree;
  }

  #field(tree: Tree, group: Group, path: string, dotted: string): void {
    const [word] = dotted.split(".", 1);
    const name = findName(group, word);
    if (name === undefined) {
      const guess = nearest(word, group.names);
      const fix = guess ? `did you mean ${path}${guess}?` : `use ${group.names.join(", ")}`;
      throw new Error(`${quote(path + word)} is an unknown key; ${fix}`);
    }
    const rule = group.fields[name];
    if (word === dotted) return void (tree[name] = this.#value(rule, path + name));
    if (rule.type !== "group") throw new Error(`${path}${name} has no keys; give it one value`);
    const inner = (tree[name] = { ...(tree[name] as Tree) });
    this.#field(inner, rule, `${path}${name}.`, dotted.slice(word.length + 1));
  }

  #value(rule: Rule, key: string): unknown {
    if (this.#skip("{")) {
      if (rule.type === "group") return this.#fields(rule, `${key}.`, "}");
      throw new Error(`${key} has no keys; give it a value, with no braces`);
    }
    if (this.#skip("[")) {
      if (rule.type !== "list") throw new Error(`${key} is no list; leave out the brackets`);
      const items: unknown[] = [];
      this.#items("]", () => {
        if (items.push(this.#value(rule.item, key)) > rule.max)
          throw new Error(`${key} is too long; use up to ${rule.max} items`);
      });
      return items;
    }
    if (QUOTES.includes(this.#peek() || " ")) return this.#word("");
    const isText = rule.type === "text" || rule.type === "letters";
    const word = this.#word(isText ? ",}]\n" : `,}]\n /"，`);
    if (!word) this.#fail("a value");
    if (word === "null") return null;
    // As a number, a password of digits would be rounded.
    return isText && word.toLowerCase() !== "false" ? word : parseValue(plain(word));
  }
}

/** Throws, with the cause, unless the text has the keys of `shape`. Values are not checked. */
export function readJson(text: string, shape: Group = SCHEMA): Tree {
  return new Reader(text.trim()).readAll(shape);
}
