/** POSIX time zone rules, with the wider range of hours that the tz database writes (RFC 9636). */

const HOUR = 3600;
const DAY = 86_400;

/** When the offset changes each year. `day` is a weekday if there is a month. */
interface Change {
  form: "weekday" | "without-leap-day" | "with-leap-day";
  month: number;
  week: number;
  day: number;
  /** After midnight, by the offset in force before the change. */
  seconds: number;
}

const isDigit = (character: string): boolean => character >= "0" && character <= "9";
const isLetter = (character: string): boolean =>
  (character >= "A" && character <= "Z") || (character >= "a" && character <= "z");

const isUtc = (name: string): boolean => ["UTC", "GMT"].includes(name.toUpperCase());

/** Takes a rule apart from the left. Each method throws if its part is not there. */
class RuleReader {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get next(): string {
    return this.#text.charAt(this.#at);
  }

  accept(character: string): boolean {
    if (this.next !== character) return false;
    this.#at++;
    return true;
  }

  require(isSo: boolean): void {
    if (!isSo) throw new SyntaxError("not a POSIX rule");
  }

  name(): void {
    const bracketed = this.accept("<");
    const start = this.#at;
    for (let next = this.next; ; next = this.next) {
      if (isLetter(next) || (bracketed && (isDigit(next) || next === "+" || next === "-")))
        this.#at++;
      else break;
    }
    this.require(this.#at - start >= 3 && (!bracketed || this.accept(">")));
  }

  number(least: number, most: number): number {
    const start = this.#at;
    while (isDigit(this.next)) this.#at++;
    const value = Number(this.#text.slice(start, this.#at));
    this.require(this.#at > start && value >= least && value <= most);
    return value;
  }

  seconds(mostHours: number): number {
    const sign = !this.accept("+") && this.accept("-") ? -1 : 1;
    let seconds = this.number(0, mostHours) * HOUR;
    if (this.accept(":")) seconds += this.number(0, 59) * 60;
    if (this.accept(":")) seconds += this.number(0, 59);
    return sign * seconds;
  }

  change(): Change {
    const change: Change = { form: "weekday", month: 0, week: 0, day: 0, seconds: 2 * HOUR };
    this.require(this.accept(","));
    if (this.accept("M")) {
      change.month = this.number(1, 12);
      this.require(this.accept("."));
      change.week = this.number(1, 5);
      this.require(this.accept("."));
      change.day = this.number(0, 6);
    } else {
      const isJulian = this.accept("J");
      change.form = isJulian ? "without-leap-day" : "with-leap-day";
      change.day = this.number(isJulian ? 1 : 0, 365);
    }
    if (this.accept("/")) change.seconds = this.seconds(167);
    return change;
  }
}

const daysTo = (year: number, month: number, day: number): number =>
  Date.UTC(year, month - 1, day) / (1000 * DAY);

/** Days since 1970. */
function dayOf({ form, month, week, day }: Change, year: number): number {
  if (form === "with-leap-day") return daysTo(year, 1, day + 1);
  if (form === "without-leap-day")
    return day < 60 ? daysTo(year, 1, day) : daysTo(year, 3, day - 59);
  const first = daysTo(year, month, 1);
  // 1970 began on a Thursday.
  const found = first + ((day + 7 - ((first + 4) % 7)) % 7) + 7 * (week - 1);
  return found < daysTo(year, month + 1, 1) ? found : found - 7;
}

/** A time zone. Offsets are seconds east of Greenwich, the reverse of how a rule writes them. */
export class ZoneRule {
  readonly #standard: number;
  readonly #summer: { offset: number; start: Change; end: Change } | undefined;
  /** The offset last worked out, and the UTC seconds for which it holds. */
  #offset = 0;
  #from = 0;
  #until = 0;

  /** Throws if `text` is not a rule. */
  constructor(text: string) {
    const reader = new RuleReader(text);
    reader.name();
    this.#standard = isUtc(text) ? 0 : 0 - reader.seconds(24);
    if (reader.next) {
      reader.name();
      const offset = reader.next === "," ? this.#standard + HOUR : 0 - reader.seconds(24);
      this.#summer = { offset, start: reader.change(), end: reader.change() };
    }
    reader.require(!reader.next);
  }

  offsetAt(utcSeconds: number): number {
    const summer = this.#summer;
    if (!summer) return this.#standard;
    if (utcSeconds >= this.#from && utcSeconds < this.#until) return this.#offset;
    this.#from = -Infinity;
    this.#until = Infinity;
    const thisYear = new Date(utcSeconds * 1000).getUTCFullYear();
    // A change can fall in the year next to its own. Of two at one moment, the later year's holds.
    for (let year = thisYear - 2; year <= thisYear + 1; year++) {
      this.consider(summer.start, year, this.#standard, summer.offset, utcSeconds);
      this.consider(summer.end, year, summer.offset, this.#standard, utcSeconds);
    }
    return this.#offset;
  }

  private consider(change: Change, year: number, before: number, after: number, now: number): void {
    const at = dayOf(change, year) * DAY + change.seconds - before;
    if (at > now) this.#until = Math.min(this.#until, at);
    else if (at >= this.#from) {
      this.#from = at;
      this.#offset = after;
    }
  }
}

/** What to do about a `clock.timezone` that is not a rule. */
export function zoneRuleProblem(text: string): string | undefined {
  try {
    new ZoneRule(text);
  } catch {
    return 'use a POSIX rule such as CET-1CEST,M3.5.0,M10.5.0/3, which "faceplate zone Europe/Berlin" prints';
  }
}

/** For a sound rule. `UTC+2` is two hours behind UTC, which is seldom what its writer means. */
export function zoneRuleWarning(text: string): string | undefined {
  const name = text.slice(0, 3);
  const hours = text.slice("+-".includes(text[3]) ? 4 : 3);
  if (!isUtc(name) || !isDigit(hours.charAt(0)) || hours.includes(",")) return undefined;
  const offset = new ZoneRule(text).offsetAt(0);
  if (!offset) return undefined;
  const [is, other, sign] = offset < 0 ? ["behind", "ahead of", "-"] : ["ahead of", "behind", "+"];
  return (
    `clock.timezone ${text} is ${is} UTC, since a rule counts hours to the west; ` +
    `for a zone that is ${other} it, use ${name}${sign}${hours}`
  );
}
