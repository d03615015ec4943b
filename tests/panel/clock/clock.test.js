import { nightProblem } from "../../../panel/clock/night";
import { readTime } from "../../../panel/clock/time-text";
import { ZoneRule, zoneRuleProblem } from "../../../panel/clock/zone-rule";
import { centred, written } from "../../../tools/soak/network-boot";
import { bootPanel } from "../../support/firmware";

const BERLIN = "clock.timezone=CET-1CEST,M3.5.0,M10.5.0/3";
const ALONE = ["screen=clock", "keypad=false", "touch=false", "meter=false"];

function clockAt(time, set = []) {
  const sim = bootPanel([...ALONE, ...set]);
  sim.advance(200);
  sim.send(`time ${time}`);
  sim.advance(100);
  return sim;
}

function ask(sim, line) {
  sim.console.length = 0;
  sim.send(line);
  sim.advance(100);
  return sim.console;
}

const matrix = (sim) => sim.view().matrix.rows;

describe("rules", () => {
  // The hours a second before that moment, and at it, by GNU date. RFC 9636 gives the rule for
  // summer time all year.
  test.each([
    ["EST5EDT,J60,J300", "2028-03-01T07:00Z", -5, -4],
    ["EST5EDT,59,299", "2028-02-29T07:00Z", -5, -4],
    ["AEST-10AEDT,M10.1.0,M4.1.0/3", "2027-04-03T16:00Z", 11, 10],
    ["IST-1GMT0,M10.5.0,M3.5.0/1", "2027-03-28T01:00Z", 0, 1],
    ["<-02>2<-01>,M3.5.0/-1,M10.5.0/0", "2027-03-28T01:00Z", -2, -1],
    ["EST5EDT,0/0,J365/25", "2027-01-01T05:00Z", -4, -4],
    ["<+0545>-5:45", "2027-01-01T00:00Z", 5.75, 5.75],
  ])("%s at %s", (text, moment, before, after) => {
    const rule = new ZoneRule(text);
    const at = Date.parse(moment) / 1000;
    expect([at - 1, at, at - 1].map((each) => rule.offsetAt(each) / 3600)).toEqual([
      before,
      after,
      before,
    ]);
  });

  test.each([
    "",
    "Europe/Berlin",
    "CET",
    "CET-1CEST",
    "CET-25",
    "CET-1CEST,M13.1.0,M1.1.0",
    "UTC0 ",
  ])("%j is not one", (text) => expect(zoneRuleProblem(text)).toMatch(/faceplate zone/));
});

test("a night is two different times of day", () => {
  for (const text of ["22:00-07:00", "0:30-6:00"]) expect(nightProblem(text)).toBeUndefined();
  for (const text of [
    "",
    "22-7",
    "22:00",
    "25:00-07:00",
    "22:60-07:00",
    "7:00-07:00",
    "1:00-2:00-3:00",
  ])
    expect(nightProblem(text)).toMatch(/22:00-07:00/);
});

test("a time needs a true date and its zone", () => {
  for (const text of ["2026-03-29T00:59Z", "2026-03-29 02:59:00+02:00", "2026-03-29t00:59:00.0z"])
    expect(readTime(text)).toBe(1_774_745_940_000);
  const wrong = ["2026-03-29T00:59:50", "2026-02-30T00:00Z", "2026-03-29T24:01Z", "12:00", "1"];
  for (const text of [
    ...wrong,
    "2026-03-29T00:59+25:00",
    "2200-01-01T00:00Z",
    "2026-03-29T00:59:00.xZ",
  ])
    expect(readTime(text)).toBeNaN();
});

test("it shows dashes until it is told the time, and again after a restart", () => {
  const sim = clockAt("yesterday");
  expect(sim.console.at(-1)).toMatch(/^error .*2026-03-29T00:59:50Z/);
  expect(ask(sim, "time")).toEqual(["time unknown", "ok"]);
  expect(matrix(sim)).toEqual(centred("--:--"));
  ask(sim, "time 2026-05-01T09:41:00Z");
  expect(matrix(sim)).toEqual(centred("09:41"));
  sim.inject({ kind: "restart" });
  sim.advance(2000);
  expect(matrix(sim)).toEqual(centred("--:--"));
});

test("the colon alone blinks, and summer time starts on the second", () => {
  const sim = clockAt("2026-03-29T00:59:58Z", [BERLIN]);
  expect(sim.console).toContain("time 2026-03-29 01:59:58");
  const lit = centred("01:59");
  expect(matrix(sim)).toEqual(lit);
  sim.advance(500);
  expect(matrix(sim)).toEqual(lit.map((row) => `${row.slice(0, 15)}.${row.slice(16)}`));
  expect(matrix(sim)).not.toEqual(lit);
  sim.advance(1430);
  expect(matrix(sim)).toEqual(centred("03:00"));
});

test("a new zone shows at once", () => {
  const sim = clockAt("2026-07-01T12:00:00Z");
  ask(sim, "set clock.timezone <+0530>-5:30");
  expect(matrix(sim)).toEqual(centred("17:30"));
  expect(ask(sim, "set clock.timezone Asia/Kolkata")[0]).toMatch(/^error .*faceplate zone/);
});

test.each([
  ["00:05", "12:05 A"],
  ["09:30", "9:30 A"],
  ["12:00", "12:00 P"],
  ["23:59", "11:59 P"],
])("with 12 hours, %s is %s", (time, shown) => {
  expect(matrix(clockAt(`2026-01-01T${time}Z`, ["clock.hours=12"]))).toEqual(centred(shown));
});

test.each([
  ["day-month", "29-03"],
  ["month-day", "03-29"],
])("the date takes turns as %s", (order, shown) => {
  const sim = clockAt("2026-03-29T10:00:24Z", [`clock.date=${order}`]);
  expect(matrix(sim)).toEqual(centred("10:00"));
  sim.advance(1000);
  expect(matrix(sim)).toEqual(centred(shown));
  sim.advance(5000);
  expect(matrix(sim)).toEqual(centred("10:00"));
});

test.each([
  [4, "1234", "29.03"],
  [8, "1234", "29-03"],
])("on %i digits", (digits, dark, date) => {
  const set = ["matrix.columns=0", `matrix.digits=${digits}`, "clock.date=day-month"];
  const sim = clockAt("2026-03-29T12:34:24Z", set);
  const texts = [500, 500, 0].map((ms) => {
    const { text } = sim.view().digits;
    sim.advance(ms);
    return text.trim();
  });
  expect(texts).toEqual(["12.34", dark, date]);
});

test("a matrix and digits turn the minute together", () => {
  const sim = clockAt("2026-01-01T09:59:59Z", ["matrix.digits=4"]);
  sim.advance(950);
  expect([matrix(sim), sim.view().digits.text]).toEqual([centred("10:00"), "10.00"]);
});

test("a tall matrix has larger digits", () => {
  const sim = clockAt("2026-01-01T20:08Z", ["matrix.columns=8", "matrix.rows=2"]);
  const lit = (rows) => rows.join("").replaceAll(".", "").length;
  expect(lit(matrix(sim))).toBe(4 * lit(centred("20:08")));
});

test("a narrow matrix takes smaller digits, or two lines if it is tall", () => {
  const sim = clockAt("2026-01-01T17:10Z", ["matrix.columns=1", "matrix.rows=2"]);
  expect([0, 6, 8, 14].map((y) => matrix(sim)[y])).toEqual([
    ".#..###.",
    "###..#..",
    ".#..###.",
    "###.###.",
  ]);
});

test("the night dims any screen, by local time, and saves nothing", () => {
  const night = [
    BERLIN,
    "clock.night=22:00-07:00",
    "clock.nightBrightness=1",
    "text=Hi",
    "screen=text",
  ];
  const sim = clockAt("2026-01-01T20:59:58Z", night);
  // The datasheet's duty is (2n + 1) / 32, of each row's eighth of the time.
  const brightness = () => (32 * 8 * Math.max(...sim.view().matrix.duty.flat()) - 1) / 2;
  expect(brightness()).toBe(7);
  sim.advance(2000);
  expect(brightness()).toBe(1);
  ask(sim, "time 2026-01-02T05:59:58Z");
  expect(brightness()).toBe(1);
  sim.advance(2000);
  expect(brightness()).toBe(7);
  sim.advance(5000);
  expect(sim.flash.writes).toBe(0);
});

test("words that cover the clock are left alone, and it comes back after a notice", () => {
  const sim = clockAt("2026-01-01T10:00:59Z", ["clock.blink=false"]);
  ask(sim, "notify Hi");
  sim.advance(1000);
  expect(matrix(sim)).toEqual(written("Hi"));
  sim.advance(15_000);
  expect(matrix(sim)).toEqual(centred("10:01"));
  ask(sim, "text Yo");
  sim.advance(60_000);
  expect(matrix(sim)).toEqual(written("Yo"));
});
