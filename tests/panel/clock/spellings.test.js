import { nightProblem, readNight } from "../../../panel/clock/night";
import { readTime } from "../../../panel/clock/time-text";
import { ZoneRule, zoneRuleWarning } from "../../../panel/clock/zone-rule";

test.each([
  "2026-08-09T16:15:00+0100",
  "2026-08-09 16:15:00 +0100",
  "2026-08-09 16:15+01",
  "2026-08-09 20:45:00 +5:30",
  "2026-08-09 15:15:00 UTC",
  "2026-08-09 15:15 gmt",
  "2026-08-09 15:15:00 Z",
  "2026-08-09 11:15:00 UTC-4",
  "2026-08-09 17:15:00.000123+02:00",
  "2026-08-09T17:15:00,000000000+02:00",
])("the time may be written %s", (text) => {
  expect(readTime(text)).toBe(Date.UTC(2026, 7, 9, 15, 15));
});

test.each(["15:15 CEST", "15:15+", "15:15+1x", "15:15+01000", "15:15+01:60", "15:15"])(
  "a time that ends %s is refused",
  (end) => expect(readTime(`2026-08-09 ${end}`)).toBeNaN(),
);

test.each([
  ["23:30 - 06:00", 1410, 360],
  ["23:30–6:00", 1410, 360],
  ["23.30 to 06.00", 1410, 360],
  ["11:30 PM — 6am", 1410, 360],
  ["21:00-24:00", 1260, 0],
  ["12 am - 12 pm", 0, 720],
])("a night may be written %s", (text, start, end) => {
  expect(nightProblem(text)).toBeUndefined();
  expect(readNight(text)).toEqual([start, end]);
});

test.each(["24:01-06:00", "13pm-6am", "0am-6am", "00:00-24:00", "pm-am"])(
  "%s is no night",
  (text) => expect(nightProblem(text)).toMatch(/22:00-07:00/),
);

test.each(["UTC", "utc", "GMT"])("%s alone is a zone", (text) => {
  expect(new ZoneRule(text).offsetAt(1e9)).toBe(0);
  expect(zoneRuleWarning(text)).toBeUndefined();
});

test("an offset from UTC gets a warning, since POSIX reverses its sign", () => {
  expect(zoneRuleWarning("UTC+3")).toMatch(/is behind UTC.* use UTC-3$/);
  expect(zoneRuleWarning("GMT-5:30")).toMatch(/is ahead of UTC.* use GMT\+5:30$/);
  expect(zoneRuleWarning("UTC3")).toMatch(/is behind UTC.* use UTC-3$/);
  for (const rule of ["UTC0", "GMT0BST,M3.5.0/1,M10.5.0", "EST5", "<+03>-3"])
    expect(zoneRuleWarning(rule)).toBeUndefined();
});
