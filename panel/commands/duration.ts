import { quote } from "../config/keys";
import { plain } from "./words";

export const LONGEST_MS = 7 * 86_400_000;
const LONGEST_TEXT = 40;

/** Each unit's names, between spaces, and its milliseconds. */
const UNITS: readonly (readonly [string, number])[] = Object.freeze(
  [
    [" us ", 0.001] as const,
    [" ms ", 1] as const,
    [" s sec secs second seconds ", 1000] as const,
    [" m min mins minute minutes ", 60_000] as const,
    [" h hr hrs hour hours ", 3_600_000] as const,
    [" d day days ", 86_400_000] as const,
  ].map((unit) => Object.freeze(unit)),
);

const isFigure = (character: string): boolean => "0123456789.".includes(character);

/** NaN if it is not a unit. */
export function unitMs(word: string): number {
  return UNITS.find(([names]) => word && names.includes(` ${word.toLowerCase()} `))?.[1] ?? NaN;
}

/** As in `1h 30min`, or `1h30`. */
function fromUnits(text: string): number {
  let ms = 0;
  let unit = NaN;
  for (let at = 0; at < text.length;) {
    const start = at;
    while (at < text.length && isFigure(text[at])) at++;
    const unitAt = at;
    while (at < text.length && !isFigure(text[at])) at++;
    const isSixtieths =
      unitAt === at && at - start === 2 && (unit === 60_000 || unit === 3_600_000);
    unit = isSixtieths ? unit / 60 : unitMs(text.slice(unitAt, at).trim());
    ms += Number(text.slice(start, unitAt) || NaN) * unit;
  }
  return ms;
}

/** As the timer shows it: `1:30` is a minute and a half, and `1:30:00` an hour and a half. */
function fromColons(text: string): number {
  const parts = text.split(":");
  const isSound = (part: string, at: number): boolean =>
    part !== "" && Array.from(part).every(isFigure) && (!at || Number(part) < 60);
  if (parts.length > 3 || !parts.every(isSound)) return NaN;
  return 1000 * parts.reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

/** Milliseconds, from a time as people write one. */
export function readDuration(given: string): number {
  const text = given.length > LONGEST_TEXT ? "" : plain(given).trim();
  const ms = Math.round(text.includes(":") ? fromColons(text) : fromUnits(text));
  if (ms >= 1 && ms <= LONGEST_MS) return ms;
  throw new Error(
    `${quote(given)} is not a time of up to 7 days; use one such as 90s, 1.5min, 2h or 4:30`,
  );
}
