/** Just enough C to find the arrays of bytes in an Arduino sketch or header. */
import { InputError, quoteWord } from "../../host-sim/errors/input-error";

export interface CArray {
  name: string;
  line: number;
  /** The words before `=`, such as `const uint8_t font[] PROGMEM`. */
  declaration: string;
  /** Throws if an element is not a byte. Other arrays in the file may hold anything. */
  bytes(): number[];
}

const CHARACTER = /'(?:\\[^\n][^'\n]*|[^\\\n])'/.source;
const COMMENT_OR_LITERAL = new RegExp(
  `//.*|/\\*[^]*?(?:\\*/|$)|${CHARACTER}|"(?:\\\\.|[^"\\\\\\n])*"`,
  "g",
);
const ARRAY = new RegExp(
  `\\b(\\w+)\\s*\\[[^[\\]]*\\][\\w\\s()]{0,80}=\\s*\\{((?:${CHARACTER}|[^{}'])*)(\\}|$)`,
  "g",
);
const ELEMENT = new RegExp(`(?:${CHARACTER}|[^,\\s])(?:${CHARACTER}|[^,])*`, "g");

const blank = (text: string): string => text.replace(/.+/g, " ");

export function valueOf(word: string): number {
  const number = word.replace(/^\(\w+\)\s*|(?<=[\da-f])[ul]+$/gi, "");
  if (/^(0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i.test(number)) return Number(number);
  if (/^0[0-7]+$/.test(number)) return parseInt(number, 8);
  // Arduino's own binary constants.
  if (/^B[01]{1,8}$/.test(number)) return parseInt(number.slice(1), 2);
  if (/^'\\(x[\da-f]+|[0-7]+)'$/i.test(number)) return valueOf(`0${number.slice(2, -1)}`);
  return /^'(\\['"\\]|[^\\])'$/.test(number) ? number.charCodeAt(number.length - 2) : NaN;
}

/** Keeps the lines that the compiler would. A condition that is not plain counts as true. */
function preprocess(source: string, defines: Map<string, string>): string {
  const open: { taking: boolean; taken: boolean }[] = [];
  const holds = (keyword: string, condition: string): boolean => {
    if (keyword.endsWith("def")) return defines.has(condition) === (keyword === "ifdef");
    const [, not, defined, name] = /^(!?)\s*(defined)?[\s(]*(\w+)[\s)]*$/.exec(condition) ?? [];
    if (defined) return defines.has(name) === !not;
    const value = valueOf(defines.get(name) ?? name ?? "");
    return Number.isNaN(value) || (value !== 0) === !not;
  };
  return source.replace(/^.*$/gm, (line) => {
    const [, keyword, rest] = /^\s*#\s*(\w+)(.*)$/.exec(line) ?? [];
    const active = open.every(({ taking }) => taking);
    if (!keyword) return active ? line : "";
    if (keyword.startsWith("if")) open.push({ taking: false, taken: false });
    const block = open.at(-1);
    if (keyword === "endif") open.pop();
    else if (block && /^(if|el)/.test(keyword)) {
      block.taking = !block.taken && (keyword === "else" || holds(keyword, rest.trim()));
      block.taken ||= block.taking;
    } else if (keyword === "define" && active) {
      const [name, ...value] = rest.trim().split(/\s+/);
      defines.set(name, value.join(" "));
    }
    return "";
  });
}

/** What the compiler would read, on the same lines, less comments and strings. */
export function bareCode(text: string, defines = new Map<string, string>()): string {
  const bare = text
    .replace(/\r\n?/g, "\n")
    .replace(COMMENT_OR_LITERAL, (found) => (found[0] === "'" ? found : blank(found)));
  return preprocess(bare, defines);
}

export function findArrays(text: string, file: string): CArray[] {
  const defines = new Map<string, string>();
  const source = bareCode(text, defines);
  const lineAt = (at: number): number => source.slice(0, at).split("\n").length;

  return Array.from(source.matchAll(ARRAY), ({ 0: whole, 1: name, 2: body, 3: end, index }) => {
    const bodyAt = index + whole.length - end.length - body.length;
    const refuse = (at: number, problem: string): never => {
      throw new InputError(`${file}:${lineAt(at)}: ${problem}`);
    };
    const bytes = (): number[] => {
      if (!end) refuse(source.length, `the file ends inside ${name}; copy all of it, up to "};"`);
      return Array.from(body.matchAll(ELEMENT), ({ 0: element, index: at }) => {
        const word = element.trim();
        const value = valueOf(defines.get(word) ?? word);
        if (value <= 0xff) return value;
        const fix = /\w\s+\w/.test(word)
          ? "put a comma between numbers"
          : "use a number from 0 to 255";
        return refuse(bodyAt + at, `found ${quoteWord(word)} in ${name}; ${fix}`);
      });
    };
    const declaration = source.slice(source.lastIndexOf("\n", index) + 1, bodyAt);
    return { name, line: lineAt(index), declaration, bytes };
  });
}

/** The comments before any code, where a licence would be. */
export function openingComments(text: string): string[] {
  const [opening] = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|#pragma.*)*/.exec(text)!;
  return opening
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*(\/\/|\/?\*+\/?|#pragma.*)|\*\/\s*$/g, "").trim())
    .filter(Boolean);
}
