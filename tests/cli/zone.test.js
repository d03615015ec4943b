import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findZone } from "../../cli/zone/find";
import { ruleFor } from "../../network/page/zone";
import { ZoneRule } from "../../panel/clock/zone-rule";
import { runFaceplate } from "../support/command";
import { describeIf, findProgram } from "../support/needs";

const LIST = "/usr/share/zoneinfo/tzdata.zi";
const NOWHERE = "/no/such/folder";
const DAY = 86_400;
const NOW = Math.floor(Date.now() / 1000);
const END = NOW + 366 * DAY;

/** For each zone, what `zdump` says of the offset now and on both sides of each change. */
function askZdump(names) {
  const moments = new Map(names.map((name) => [name, []]));
  const run = (...words) =>
    execFileSync("zdump", [...words, "-t", `${NOW},${END}`, ...names], { encoding: "utf8" });
  for (const [, name, text, offset] of run("-V").matchAll(/^(\S+) +(.+) UT = .*gmtoff=(.+)$/gm))
    moments.get(name).push([Date.parse(`${text} UTC`) / 1000, Number(offset)]);
  const first = /^TZ="(.+)"\n-\t-\t([+-])(\d\d)(\d\d)?/gm;
  for (const [, name, sign, hours, minutes = 0] of run("-i").matchAll(first))
    moments.get(name).push([NOW, 60 * (60 * hours + +minutes) * `${sign}1` + 0]);
  return moments;
}

describeIf(findProgram("zdump") && existsSync(LIST), "tzdata")("against tzdata", () => {
  test("local time agrees with zdump all the coming year, in every zone that a rule can express", () => {
    const lines = readFileSync(LIST, "utf8").matchAll(/^Z (\S+)/gm);
    const names = [...lines].map(([, name]) => name).filter((name) => name !== "Factory");
    const wrong = [];
    const warned = [];
    let changes = 0;
    for (const [name, moments] of askZdump(names)) {
      const { rule, wrongFrom = Infinity } = ruleFor(findZone(name), NOW);
      const zone = new ZoneRule(rule);
      if (wrongFrom < END) warned.push(name);
      if (!moments.length) wrong.push(`${name} was not compared`);
      changes += moments.length >> 1;
      for (const [seconds, offset] of moments)
        if (seconds < wrongFrom && zone.offsetAt(seconds) !== offset)
          wrong.push(`${name} at ${new Date(1000 * seconds).toISOString()}`);
    }
    expect(wrong).toEqual([]);
    expect(names.length).toBeGreaterThan(300);
    expect(changes).toBeGreaterThan(150);
    // A few zones follow the moon, or are about to change their law.
    expect(warned.length).toBeLessThan(10);
  });

  test("the command prints the database's own rule", () => {
    const { status, stdout, stderr } = runFaceplate(["zone", "Europe/Berlin"]);
    expect([status, stdout, stderr]).toEqual([0, "CET-1CEST,M3.5.0,M10.5.0/3\n", ""]);
  });

  test("a name may be typed loosely", () => {
    for (const name of ["america/new york", "New York", "US/Eastern"])
      expect(findZone(name).rule).toBe("EST5EDT,M3.2.0,M11.1.0");
  });

  test("a zone that follows the moon says when its rule stops holding", () => {
    // Morocco put its clocks back for Ramadan on 23 February 2025, and on again on 6 April.
    const { rule, wrongFrom } = ruleFor(findZone("Africa/Casablanca"), Date.UTC(2025, 0) / 1000);
    const zone = new ZoneRule(rule);
    const offsets = [0, 2, 5].map((month) => zone.offsetAt(Date.UTC(2025, month, 10) / 1000));
    expect(offsets).toEqual([3600, 0, 3600]);
    // In 2026 it put them back on 15 February, a week earlier than the rule.
    expect(wrongFrom).toBe(Date.UTC(2026, 1, 15, 2) / 1000);
  });
});

test.each([
  ["Europe/Berlin", "<+01>-1<+02>-2,M3.5.0/2,M10.5.0/3"],
  ["America/St_Johns", "<-0330>3:30<-0230>2:30,M3.2.0/2,M11.1.0/2"],
  ["America/Santiago", "<-04>4<-03>3,M9.1.6/24,M4.1.6/24"],
  ["Asia/Jerusalem", "<+02>-2<+03>-3,M3.4.4/26,M10.5.0/2"],
  ["Asia/Kathmandu", "<+0545>-5:45"],
  ["UTC", "<+00>0"],
])("with no zone files, the rule for %s is worked out from Node's data", (name, rule) => {
  expect(ruleFor(findZone(name, NOWHERE), Date.UTC(2025, 0) / 1000)).toEqual({ rule });
});

test.each([
  ["Kolkata", "Asia/Kolkata", 5.5],
  ["kyiv", "Europe/Kyiv", 2],
  ["Zürich", "Europe/Zurich", 1],
  ["São Paulo", "America/Sao_Paulo", -3],
  ["St. John’s", "America/St_Johns", -3.5],
  [" new  york ", "America/New_York", -5],
  ["JST", "Asia/Tokyo", 9],
  ["NST", "America/St_Johns", -3.5],
])("%j is %s", (typed, name, hours) => {
  for (const zone of [findZone(typed), findZone(typed, NOWHERE)])
    expect([zone.name, zone.offsetAt(Date.UTC(2040, 0) / 1000) / 3600]).toEqual([name, hours]);
});

test("the command names the zone that it chose, apart from the rule", () => {
  const { stdout, stderr } = runFaceplate(["zone", "Kolkata"]);
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/^\S+-5:30\n$/),
    "The zone is Asia/Kolkata.\n",
  ]);
});

test.each([
  ["BST", "more than one meaning. Name Europe/London or Asia/Dhaka"],
  ["ist", "more than one meaning"],
  ["Berlni", "Did you mean Europe/Berlin?"],
  ["Europe/Berlni", "Did you mean Europe/Berlin?"],
  ["Europe", "There is no time zone"],
  ["tzdata.zi", "There is no time zone"],
  ["../zoneinfo/UTC", "There is no time zone"],
  ["", "There is no time zone"],
])("%j is refused", (name, message) => {
  expect(() => findZone(name)).toThrow(message);
});
