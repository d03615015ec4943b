/** Moments as the `time` command reads and writes them. */

/** The years that a board's clock, which counts 32 bits of seconds, is trusted with. */
const FIRST_YEAR = 1970;
const LAST_YEAR = 2105;

/** As in `2026-03-29 01:59:50`. */
export function writeTime(ms: number): string {
  return new Date(ms).toISOString().slice(0, 19).replace("T", " ");
}

/** Splits off `Z`, `UTC`, `+02`, `+0200`, `+02:00` or `UTC+2`, and writes it as Date.parse wants. */
function splitZone(text: string): [moment: string, zone: string] {
  const signAt = Math.max(text.lastIndexOf("+"), text.lastIndexOf("-"));
  const hasOffset = signAt > "2026-03-29".length;
  const before = (hasOffset ? text.slice(0, signAt) : text).trimEnd();
  const name = ["Z", "UTC", "GMT"].find((each) => before.endsWith(each)) ?? "";
  const moment = before.slice(0, before.length - name.length).trimEnd();
  if (!hasOffset) return [moment, name && "Z"];
  const offset = text.slice(signAt + 1);
  const digits = offset.replace(":", "");
  const whole = (offset.length > 2 ? digits : `${digits}00`).padStart(4, "0");
  const isOffset = digits.length <= 4 && Array.from(digits).every((it) => it >= "0" && it <= "9");
  return [
    moment,
    digits && isOffset ? `${text[signAt]}${whole.slice(0, 2)}:${whole.slice(2)}` : "",
  ];
}

/** Reads ISO 8601 with its zone, to milliseconds since 1970. NaN if it is anything else. */
export function readTime(text: string): number {
  const [local, zone] = splitZone(text.trim().toUpperCase());
  const [whole, fraction = "0"] = local.replace(" ", "T").replace(",", ".").split(".");
  const moment = whole.length === 16 ? `${whole}:00` : whole;
  // Date.parse takes 30 February for a day in March, so the text must come back as it was given.
  const asUtc = Date.parse(`${moment}Z`);
  if (!zone || Number.isNaN(asUtc) || writeTime(asUtc) !== moment.replace("T", " ")) return NaN;
  const ms = Date.parse(moment + zone) + Math.floor(1000 * Number(`0.${fraction}`));
  return ms >= Date.UTC(FIRST_YEAR, 0, 2) && ms < Date.UTC(LAST_YEAR + 1, 0) ? ms : NaN;
}
