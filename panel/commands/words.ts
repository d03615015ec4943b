/** Reads what people type and paste: word processors and phones have their own spaces and signs. */
import { byteLength } from "../bytes";
import { parseValue, quote } from "../config/keys";
import type { Rule } from "../config/rule";

/** No command, key or number is longer, so what follows is not worth looking through. */
const LONGEST_WORD = 64;
/** Parsing and copying a much longer list would fill a C3's heap. */
const MOST_ITEMS = 64;
/** A calibration has three. Each level of a deeper value takes much of the C stack. */
const MOST_LISTS = 3;
const MINUS_SIGNS = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63";
const ZERO_WIDTH_SPACE = 0x200b;
const FULL_WIDTH_OFFSET = 0xfee0;

function plainCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x80) return character;
  if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - FULL_WIDTH_OFFSET);
  if (MINUS_SIGNS.includes(character)) return "-";
  return code === ZERO_WIDTH_SPACE || !character.trim() ? " " : character;
}

/** With ASCII for any space, minus sign or full-width character. It keeps its length. */
export function plain(text: string): string {
  const isAscii = byteLength(text) === text.length;
  if (isAscii) return text;
  return (
    text.slice(0, LONGEST_WORD).split("").map(plainCharacter).join("") + text.slice(LONGEST_WORD)
  );
}

/** The first word, made plain, and what follows the spaces after it, as it was typed. */
export function splitWord(text: string): [string, string] {
  const trimmed = text.trim();
  const space = trimmed.indexOf(" ");
  const first = plain(space < 0 ? trimmed : trimmed.slice(0, space));
  const word = first.split(" ", 1)[0];
  return [word, trimmed.slice(word.length + 1).trim()];
}

/** How often `mark` occurs. It stops one past `limit`. */
function count(text: string, mark: string, limit: number): number {
  return text.split(mark, limit + 2).length - 1;
}

/** Words with `|` between, or a JSON list of strings as `status` prints it. */
function readTexts(text: string): unknown {
  if (["off", "[]", '""'].includes(text.toLowerCase())) return [];
  const parts = text
    .replaceAll("\\\\", "")
    .replaceAll('\\"', "")
    .split('"', 2 * MOST_ITEMS);
  const between = parts.filter((_, at) => at % 2 === 0).join("");
  // Only a list of strings is parsed, since XS would keep the names in an object for good.
  if (between.replaceAll(",", "").replaceAll(" ", "") === "[]") return parseValue(text);
  return text
    .split("|", MOST_ITEMS)
    .map((each) => each.trim())
    .filter(Boolean);
}

/**
 * The value that `text` means for a key. Its rule has yet to check it. A list may have an item for
 * each of `modules`.
 */
export function readValue(rule: Rule, text: string, modules: number): unknown {
  if (rule.type === "text") {
    if (rule.or === false && ["off", "false"].includes(text.toLowerCase())) return false;
    // Quotes make it possible to give no words, or to keep spaces at the ends.
    return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
  }
  if (rule.type === "list" && rule.item.type === "text") return readTexts(text);
  const word = plain(text);
  if (word.toLowerCase() === "off") return false;
  if (word.toLowerCase() === "on") return true;
  // What is not parsed stays a word, which the rule refuses. No live key takes an object, and XS
  // would keep the names in one for good.
  const mostLists = rule.type === "list" ? MOST_LISTS : 0;
  if (word.includes("{") || count(word, "[", mostLists) > mostLists) return word;
  const most = Math.max(MOST_ITEMS, modules);
  if (count(word, ",", most) >= most)
    throw new Error(`${quote(word)} has over ${most} items; use a shorter list`);
  return parseValue(word);
}
