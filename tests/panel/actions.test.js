import { checkConfig } from "../../panel/config/check";
import { ask, bar, changed, digits, only, running, sequence, setting } from "./support";
import { started, tap, type, withCalendar } from "./support";

const withActions = (actions, ...set) => running([`actions=${JSON.stringify(actions)}`, ...set]);

describe("the timer", () => {
  test("counts down whatever the clock does, then signals until a key is pressed", async () => {
    const { sim, panel, run } = started(changed(...only("keypad"), "text=12", "signal.pin=2"));
    const heard = [];
    panel.on("finished", (what) => heard.push(what));
    withCalendar(sim);
    await run("timer 3s");
    panel.setTime(Date.UTC(2031, 0));
    expect([sequence(sim, digits, 2850), sim.level(2)]).toEqual([["0.03", "0.02", "0.01"], 0]);
    sim.advance(200);
    expect([digits(sim), sim.level(2), heard, panel.timerMs]).toEqual(["0.00", 1, ["timer"], 0]);
    expect(sequence(sim, digits, 1000)).toEqual(["0.00", "", "0.00"]);
    tap(sim, "keypad", 9);
    expect([digits(sim), sim.level(2), heard]).toEqual(["12", 0, ["timer"]]);
  });

  test("reads times as people type them", () => {
    const sim = running(only("matrix"));
    // oxfmt-ignore
    const times = {
      "1:30": ["90s", "90 S", "1.5min", "1:30", "01:30", "1m30s", "1m30", "1 min 30 sec", "９０ｓ"],
      "1:30:00": ["1h30min", "1h 30m", "1h30", "1.5 hours", "90 minutes", "1:30:00", "90\u00a0min"],
      stopped: ["stop", "Cancel", "0"],
    };
    for (const [left, spellings] of Object.entries(times))
      for (const time of spellings) {
        ask(sim, "timer 7s");
        const replies = [...ask(sim, `timer ${time}`), ...ask(sim, "timer")];
        expect([time, ...replies]).toEqual([time, "ok", `timer ${left}`, "ok"]);
      }
    for (const time of ["90", "-5s", "1,5min", "1:75", "1:", "min", "8d", "1h3", "1e3s", "5 mango"])
      expect(ask(sim, `timer ${time}`)).toEqual([expect.stringMatching(/^error .* not a time/)]);
  });
});

describe("actions", () => {
  test.each([
    ["keypad", 9],
    ["touch", 3],
    ["button", 2],
    ["gpio", 15],
  ])("%s %i runs one command on a press, and only the other on a hold", (source, key) => {
    const on = `${source} ${key}`;
    const sim = withActions([{ on, press: "number 1", hold: "slide held Hi" }]);
    sim.inject({ kind: "bounce", ms: 5 });
    tap(sim, source, key, 1200);
    expect([digits(sim), ask(sim, "slides")]).toEqual(["1.30", ["held Hi", "ok"]]);
    tap(sim, source, key);
    expect(digits(sim)).toBe("1");
    expect(sim.console.filter((line) => line === `key ${on} down`)).toHaveLength(2);
    expect([setting(sim, "brightness"), setting(sim, "meter.style")]).toEqual(["7", "bar"]);
  });

  test("a key keeps its usual job where it is given none, and while a value is typed", () => {
    const sim = withActions([
      { on: "button 4", hold: "number 5" },
      { on: "keypad 0", press: "number 6" },
    ]);
    tap(sim, "button", 4);
    type(sim, "C1#");
    expect([setting(sim, "brightness"), setting(sim, "meter.alarm")]).toEqual(["8", "1"]);
  });

  test("a command that is refused gives a warning", () => {
    const sim = withActions([{ on: "GPIO 15", press: "timer soon" }], ...only("matrix"));
    tap(sim, "gpio", 15);
    expect(sim.console).toContainEqual(expect.stringMatching(/^warning: .*gpio 15.*not a time/));
  });

  test.each([
    [[{ on: "touch 9" }], /^actions\[0\].on is "touch 9"; use a key such as/],
    [[{ on: "gpio 18" }], /is 18, which .* already uses/],
    [[{ on: "touch 1" }, { on: "Touch 1" }], /^actions\[1\].on is "touch 1" again/],
  ])("%j is refused", (actions, message) => {
    const config = { ...changed("matrix.clock=18"), actions };
    expect(checkConfig(config).errors).toEqual([expect.stringMatching(message)]);
  });
});

describe("feed", () => {
  test("drives the bar, which goes dark when its readings are stale", () => {
    const sim = running(["meter.pin=false", "meter.high=100", "meter.staleSeconds=2"]);
    expect(ask(sim, "feed 55")).toEqual(["ok"]);
    sim.advance(1700);
    expect([digits(sim), bar(sim)]).toEqual(["55.00", "#####....."]);
    sim.advance(400);
    expect([digits(sim), bar(sim)]).toEqual(["--------", ".........."]);
    expect(sim.console.at(-1)).toMatch(/^fault meter: no reading for 2 s/);
    expect(ask(sim, "status")[0]).toContain("stale");
    expect(ask(sim, "feed 55")).toEqual(["recovered meter", "ok"]);
    expect([digits(sim), bar(sim)]).toEqual(["55.00", "#####....."]);
  });

  test("refuses what is not one number, and a meter that has a pin", () => {
    const sim = running([...only("keypad", "meter"), "meter.pin=false"]);
    for (const value of ["", "unavailable", "21,5", "1 200", "NaN"])
      expect(ask(sim, `feed ${value}`)).toEqual([expect.stringMatching(/^error .*number/)]);
    expect(ask(running(), "feed 1")[0]).toContain('"pin": false');
  });
});
