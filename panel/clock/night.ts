/** The hours of `clock.night`, written as `22:00-07:00`. */

const DAY_MINUTES = 24 * 60;
const DASHES: readonly string[] = Object.freeze(["–", "—", "−", "‑", "to"]);

/** Minutes after midnight, from `22:00`, `22.00`, `24:00` or `10 pm`; NaN from anything else. */
function minutesOf(given: string): number {
  const isHalfDay = given.endsWith("am") || given.endsWith("pm");
  const bare = (isHalfDay ? given.slice(0, -2) : given).trim().replace(".", ":");
  const text = isHalfDay && !bare.includes(":") ? `${bare}:00` : bare;
  const [hours, minutes] = text.split(":").map(Number);
  const written = `${twoDigits(hours)}:${twoDigits(minutes)}`;
  if (!(hours >= 0 && minutes >= 0 && minutes < 60 && written.length === 5)) return NaN;
  if (text.padStart(5, "0") !== written || (isHalfDay && (hours < 1 || hours > 12))) return NaN;
  const total = 60 * (isHalfDay ? (hours % 12) + (given.endsWith("pm") ? 12 : 0) : hours) + minutes;
  return total <= DAY_MINUTES ? total % DAY_MINUTES : NaN;
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

/** The minute of the day at which the night starts, and the one at which it ends. */
export function readNight(text: string): number[] {
  const plain = DASHES.reduce((each, dash) => each.replace(dash, "-"), text.toLowerCase());
  return plain.split("-").map((time) => minutesOf(time.trim()));
}

export function isAtNight(night: readonly number[], minute: number): boolean {
  const start = night[0];
  const end = night[1];
  return start < end ? minute >= start && minute < end : minute >= start || minute < end;
}

/** What to do about a `clock.night` that cannot be read. */
export function nightProblem(text: string): string | undefined {
  const night = readNight(text);
  if (night.length === 2 && Math.abs(night[0] - night[1]) > 0) return undefined;
  return "use two different times of day, as in 22:00-07:00, or false";
}
