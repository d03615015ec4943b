import type { Pair } from "./station";

/** Phones and word processors curl them. */
const OPENING = "\"“”„«'‘";
const CLOSING: readonly string[] = Object.freeze(['"”', '”"“', "”", "“”", "»", "'’", "’'"]);

/** Where the quote that `text` starts with ends, at the end of a word; otherwise -1. */
function closingQuote(text: string): number {
  const marks = CLOSING[OPENING.indexOf(text[0])];
  for (let at = 1; marks && at < text.length; at++)
    if (marks.includes(text[at]) && !text[at + 1]?.trim()) return at;
  return -1;
}

/** Reads `NAME [PASSWORD]`. The password is all the rest, so only a name with spaces needs quotes. */
export function readJoinLine(line: string): Pair {
  if (!line) throw new Error('join needs a network, as in join "Our House" PASSWORD');
  let end = closingQuote(line);
  const isQuoted = end >= 0;
  if (!isQuoted && line[0] !== "'" && OPENING.includes(line[0]))
    throw new Error("the network's name has no closing quote; add one, and a space after it");
  while (!isQuoted && line[++end]?.trim());
  const rest = line.slice(end + 1).trim();
  const isWrapped = rest.length > 1 && closingQuote(rest) === rest.length - 1;
  return {
    ssid: line.slice(isQuoted ? 1 : 0, end),
    password: isWrapped ? rest.slice(1, -1) : rest,
  };
}
