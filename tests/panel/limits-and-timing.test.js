import { board, restart } from "./board/support";
import { ask, digits, only, running, sequence } from "./support";

function onDigits(set, ...lines) {
  const sim = running([...only("keypad"), "text=10", ...set]);
  for (const line of lines) expect(ask(sim, line)).toEqual(["ok"]);
  return sim;
}

describe("slides", () => {
  test("one keeps its turn when an earlier one is removed", () => {
    const sim = onDigits(["slideSeconds=1"], "slide a 11", "slide b 12", "slide c 13");
    sim.advance(2000);
    expect(digits(sim)).toBe("12");
    ask(sim, "slide a");
    expect(sequence(sim, digits, 2000)).toEqual(["12", "13", "10"]);
  });

  test("a shorter turn does not wait for the long one to end", () => {
    const sim = onDigits(["slideSeconds=60"], "slide a 11", "set slideSeconds 1");
    expect(sequence(sim, digits, 1500)).toEqual(["10", "11"]);
  });
});

test("1,024 bytes of notices can wait, however long the one on show", () => {
  const notices = [1000, 512, 512].map((bytes) => `notify ${"8".repeat(bytes)}`);
  const sim = onDigits([], ...notices);
  expect(ask(sim, "notify 8")).toEqual([expect.stringMatching(/^error no room/)]);
});

test("the timer takes 59 seconds or minutes after a colon, and not 60", () => {
  const sim = onDigits([], "timer 1:59:59");
  for (const time of ["1:60", "1:60:00"])
    expect(ask(sim, `timer ${time}`)).toEqual([expect.stringMatching(/not a time/)]);
});

describe("across the wrap of the tick count", () => {
  const startTicks = 2 ** 31 - 1500;

  test("a timer and a slide know how long they have left", () => {
    const sim = running(only("keypad"), { startTicks });
    ask(sim, "timer 9s");
    ask(sim, "slide a keep=9s 11");
    sim.advance(2500);
    expect([digits(sim), ask(sim, "slides")[0]]).toEqual(["0.07", "a 11 (0:07 left)"]);
  });

  test("an Improv packet that stops is given up", () => {
    const sim = board(undefined, { startTicks });
    sim.sendBytes(Buffer.from("IMPROV\x01\x03\x40"));
    sim.advance(2500);
    expect(ask(sim, "text Hi")).toEqual(["ok"]);
  });
});

test("new wiring is not proven by the 30 s that the wiring before it has lasted", () => {
  const sim = board();
  ask(sim, "configure matrix.columns: 2");
  restart(sim);
  ask(sim, "configure matrix.columns: 3");
  sim.advance(31_000);
  const afterPowerCut = () => {
    sim.inject({ kind: "restart" });
    sim.advance(600);
    return sim.handle.config.matrix.columns;
  };
  expect(Array.from({ length: 4 }, afterPowerCut)).toEqual([3, 3, 3, 4]);
});

test("a mistyped line in capitals prints no password either", () => {
  const sim = onDigits([]);
  for (const line of ["STATUS PASSWORD opensesame", "SET brightness PASSWORD opensesame"])
    expect(ask(sim, line)).toEqual([expect.stringMatching(/^error (?!.*opensesame)/)]);
});
