/** From a time zone to the clock's POSIX rule, for the page and for `faceplate zone`. */
import { ZoneRule } from "../../panel/clock/zone-rule";

export interface Zone {
  /** Seconds east of Greenwich, at so many seconds since 1970. */
  offsetAt(seconds: number): number;
  /** The rule that the tz database gives for the years after its last listed change. */
  rule?: string;
}

/** From the engine's own data. The format is English, with `timeZoneName: "longOffset"`. */
export function zoneOf(format: Intl.DateTimeFormat): Zone {
  return {
    offsetAt(seconds) {
      const [, sign, hours = 0, minutes = 0] = /GMT(?:(.)(\d+):(\d+))?/.exec(
        format.format(1000 * seconds),
      )!;
      return (sign && sign !== "+" ? -60 : 60) * (60 * Number(hours) + Number(minutes));
    },
  };
}

const HOUR = 3600;
const DAY = 24 * HOUR;
const WEEK = 7 * DAY;
const YEAR = 366 * DAY;
/** Long enough for a date to fall on every day of the week, which tells like rules apart. */
const YEARS_COMPARED = 12;

interface Change {
  at: number;
  before: number;
  after: number;
}

function changesIn({ offsetAt }: Pick<Zone, "offsetAt">, from: number, until: number): Change[] {
  const changes: Change[] = [];
  for (let start = from, before = offsetAt(from); start < until; start += WEEK) {
    const after = offsetAt(start + WEEK);
    if (after === before) continue;
    let [low, at] = [start, start + WEEK];
    while (at - low > 1) {
      const middle = Math.floor((low + at) / 2);
      if (offsetAt(middle) === before) low = middle;
      else at = middle;
    }
    changes.push({ at, before, after });
    before = after;
  }
  return changes;
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");

function writeHours(seconds: number): string {
  const minutes = Math.abs(seconds) / 60;
  const rest = minutes % 60 ? `:${twoDigits(minutes % 60)}` : "";
  return `${seconds < 0 ? "-" : ""}${Math.floor(minutes / 60)}${rest}`;
}

/** With the offset for a name, as the tz database has for zones that use no abbreviation. */
function writeOffset(east: number): string {
  const [hours, minutes = ""] = writeHours(Math.abs(east)).split(":");
  return `<${east < 0 ? "-" : "+"}${hours.padStart(2, "0")}${minutes}>${writeHours(-east)}`;
}

/** Ways to say when a change falls. "The Friday before the last Sunday" is 48 hours before one. */
function waysToWrite({ at, before }: Change): string[] {
  return [0, 1, -1, 2, -2].flatMap((daysEarlier) => {
    const day = Math.floor((at + before) / DAY) - daysEarlier;
    const date = new Date(1000 * DAY * day);
    const time = writeHours(at + before - DAY * day);
    const weeks = [5, Math.ceil(date.getUTCDate() / 7)];
    return weeks.map((week) => `M${date.getUTCMonth() + 1}.${week}.${date.getUTCDay()}/${time}`);
  });
}

function guessRules(offset: number, [first, second]: Change[]): string[] {
  if (!second) return [writeOffset(offset)];
  const [start, end] = first.after > first.before ? [first, second] : [second, first];
  const offsets = writeOffset(start.before) + writeOffset(start.after);
  const rules = waysToWrite(start).flatMap((from) =>
    waysToWrite(end).map((until) => `${offsets},${from},${until}`),
  );
  return [writeOffset(offset), ...rules];
}

/** The rule that holds for longest from `now`, in seconds since 1970, and when it goes wrong. */
export function ruleFor(zone: Zone, now: number): { rule: string; wrongFrom?: number } {
  const from = Math.floor(now);
  const until = from + YEARS_COMPARED * YEAR;
  const changes = changesIn(zone, from, until);
  const offset = zone.offsetAt(from);
  const truths = [{ at: from, before: offset, after: offset }, ...changes];
  /** How many of the zone's changes it makes, before it misses one. */
  const score = (rule: string): number => {
    const parsed = new ZoneRule(rule);
    const missed = truths.findIndex(
      ({ at, before, after }) =>
        parsed.offsetAt(at - 1) !== before || parsed.offsetAt(at) !== after,
    );
    return missed < 0 ? Infinity : missed;
  };
  if (zone.rule && score(zone.rule) === Infinity) return { rule: zone.rule };

  const { rule } = [...(zone.rule ? [zone.rule] : []), ...guessRules(offset, changes)]
    .map((guess) => ({ rule: guess, score: score(guess) }))
    .reduce((kept, other) => (other.score > kept.score ? other : kept));
  const parsed = new ZoneRule(rule);
  const own = changesIn({ offsetAt: (seconds) => parsed.offsetAt(seconds) }, from, until);
  const errors = [...truths, ...own].filter(({ at }) => parsed.offsetAt(at) !== zone.offsetAt(at));
  return errors.length ? { rule, wrongFrom: Math.min(...errors.map(({ at }) => at)) } : { rule };
}
