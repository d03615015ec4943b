import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, quoteWord } from "../../host-sim/errors/input-error";
import { type Zone, zoneOf } from "../../network/page/zone";
import { ZoneRule } from "../../panel/clock/zone-rule";
import { nearest } from "../../panel/config/keys";

const HEADER_BYTES = 44;

/** A compiled zone (RFC 9636), of version 2 or later. Throws if the bytes are not one. */
function readTzif(file: Buffer): Zone {
  const countsAt = (at: number): number[] => {
    if (file.toString("latin1", at, at + 4) !== "TZif") throw new Error("not a zone");
    return [0, 1, 2, 3, 4, 5].map((index) => file.readUInt32BE(at + 20 + 4 * index));
  };
  // The same data comes first with times of 32 bits.
  const [utc, standard, leaps, times, types, letters] = countsAt(0);
  const second = HEADER_BYTES + 5 * times + 6 * types + letters + 8 * leaps + standard + utc;
  const count = countsAt(second)[3];
  const start = second + HEADER_BYTES;
  const changes = Array.from({ length: count }, (_, index) => ({
    at: Number(file.readBigInt64BE(start + 8 * index)),
    offset: file.readInt32BE(start + 9 * count + 6 * file[start + 8 * count + index]),
  }));
  const rule = file.toString("latin1").split("\n").at(-2)!;
  const later = new ZoneRule(rule);
  return {
    rule,
    offsetAt(seconds) {
      const index = changes.findLastIndex(({ at }) => at <= seconds);
      return index < 0 || index === count - 1 ? later.offsetAt(seconds) : changes[index].offset;
    },
  };
}

function fromSystem(name: string, folder: string): Zone | undefined {
  try {
    return /^[\w+-]+(\/[\w+-]+)*$/.test(name)
      ? readTzif(readFileSync(join(folder, name)))
      : undefined;
  } catch {
    return undefined;
  }
}

function formatIn(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
}

/** The zone that each means, or each that it may mean. Node's own readings of them are Java's. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ast: "America/Halifax Asia/Riyadh",
    bst: "Europe/London Asia/Dhaka",
    cst: "America/Chicago Asia/Shanghai America/Havana",
    ist: "Asia/Kolkata Europe/Dublin Asia/Jerusalem",
    pst: "America/Los_Angeles Asia/Manila",
    sst: "Pacific/Pago_Pago Asia/Singapore",
    act: "America/Rio_Branco Australia/Darwin",
    ect: "America/Guayaquil Europe/Paris",
    art: "America/Argentina/Buenos_Aires",
    nst: "America/St_Johns",
    adt: "America/Halifax",
    cdt: "America/Chicago",
    pdt: "America/Los_Angeles",
    edt: "America/New_York",
    mdt: "America/Denver",
    cest: "CET",
    eest: "EET",
  }),
);

const AREAS = "Africa America America/Argentina Asia Atlantic Australia Europe Indian Pacific";

/** The zones that a name may mean. Node lists some only by an old name, such as Asia/Calcutta. */
function meaningsOf(typed: string, known: string[]): string[] {
  const lower = typed.toLowerCase();
  const abbreviated = ABBREVIATIONS.get(lower);
  if (abbreviated) return abbreviated.split(" ");
  if (formatIn(typed)) return [known.find((name) => name.toLowerCase() === lower) ?? typed];
  const inCity = known.filter((name) => name.toLowerCase().endsWith(`/${lower}`));
  if (inCity.length) return inCity;
  const city = lower.replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  const inAreas = AREAS.split(" ").map((area) => `${area}/${city}`);
  return inAreas.filter(formatIn).slice(0, 1);
}

/** A name may be in any case, with accents, with spaces for underscores, or be its city alone. */
export function findZone(
  given: string,
  folder = process.env.TZDIR ?? "/usr/share/zoneinfo",
): Zone & { name: string } {
  const known = Intl.supportedValuesOf("timeZone");
  const typed = given
    .trim()
    .normalize("NFKD")
    .replace(/[\p{M}.'’]/gu, "")
    .replace(/\s+/g, "_");
  const [name = typed, ...others] = meaningsOf(typed, known);
  if (others.length)
    throw new InputError(
      `${quoteWord(given)} has more than one meaning. Name ${[name, ...others].join(" or ")}, or a city near you.`,
    );
  const format = formatIn(name);
  const own = fromSystem(name, folder);
  if (own) return { ...own, name };
  if (format) {
    const { timeZone } = format.resolvedOptions();
    // Node's own data may be older than the system's. Windows has no other.
    return {
      ...(fromSystem(timeZone, folder) ?? zoneOf(format)),
      name: name.includes("/") ? name : timeZone,
    };
  }
  const cityOf = (zone: string): string => zone.split("/").at(-1)!;
  const city = nearest(typed.slice(0, 40), known.map(cityOf));
  const guess = nearest(typed.slice(0, 40), known) ?? known.find((zone) => cityOf(zone) === city);
  const fix = guess ? `Did you mean ${guess}?` : "Name a large city, as in Europe/Berlin.";
  throw new InputError(`There is no time zone ${quoteWord(given)}. ${fix}`);
}
