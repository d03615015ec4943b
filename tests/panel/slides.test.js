import { changed, digits, matrix, matrixReader, only, restart, running } from "./support";
import { ask, sequence, started, tap } from "./support";

const readMatrix = matrixReader(["Hi", "b1", "b2", "d1", "F1", "n1", "n2", "A1", "t1"]);
const LONG = "1234 56789 1234 56789";

describe.each([
  ["matrix", readMatrix],
  ["keypad", (sim) => digits(sim).replace("H1", "Hi").replace("HI", "Hi")],
])("on a %s", (part, read) => {
  const settings = [...only(part), "text=Hi", "slideSeconds=1"];
  const sign = (...lines) => {
    const sim = running(settings);
    for (const line of lines) expect(ask(sim, line)).toEqual(["ok"]);
    return sim;
  };

  test("slides take turns with the screen, and wear no flash", () => {
    const sim = sign("slide one b1", "slide two d1");
    expect(sequence(sim, read, 5500)).toEqual(["Hi", "b1", "d1", "Hi", "b1", "d1"]);
    expect(sim.flash.writes).toBe(0);
    ask(sim, "slide ONE");
    expect(new Set(sequence(sim, read, 3000))).toEqual(new Set(["Hi", "d1"]));
  });

  test("a slide that changes keeps its place, and does not lengthen its turn", () => {
    const sim = sign("slide one b1", "slide two d1");
    sim.advance(1400);
    ask(sim, "slide one b2");
    expect(sequence(sim, read, 500)).toEqual(["b2", "d1"]);
  });

  test("a stream of words does not keep the slides off", () => {
    const sim = sign("slide one b1", "slide two d1");
    const shown = Array.from({ length: 8 }, () => (ask(sim, "text t1"), sequence(sim, read, 400)));
    expect(new Set(shown.flat())).toEqual(new Set(["t1", "b1", "d1"]));
  });

  test("a slide expires, counted from its last change, even while it is covered", () => {
    const sim = sign('set text ""', "slide one keep=2s b1");
    sim.advance(1500);
    ask(sim, "slide one KEEP=2 seconds b1");
    expect(sequence(sim, read, 1500)).toEqual(["b1"]);
    expect(ask(sim, "slides")).toEqual(["one b1 (0:01 left)", "ok"]);
    ask(sim, "alert A1");
    sim.advance(500);
    sim.send("dismiss");
    expect(sequence(sim, read, 1500)).not.toContain("b1");
  });

  test("each of several slides expires at its own time", () => {
    const sim = sign("slide late keep=6s d1", "slide soon keep=2s b1", "slide stays F1");
    const names = () => ask(sim, "slides").map((line) => line.split(" ")[0]);
    sim.advance(2500);
    expect(names()).toEqual(["late", "stays", "ok"]);
    sim.advance(4000);
    expect(names()).toEqual(["stays", "ok"]);
  });

  test("saved slides outlast a restart, and the others do not", () => {
    const sim = sign("set slides b1 | d1", "slide three F1", "save");
    restart(sim);
    expect(sequence(sim, read, 3000)).toEqual(["Hi", "b1", "d1", "Hi"]);
  });

  test("notices queue, and nothing below them cuts one short", async () => {
    const { sim, panel, run } = started(changed(...settings));
    const heard = [];
    panel.on("finished", (...event) => heard.push(event.join(" ")));
    panel.notify("n1", 1);
    panel.notify("n2", 1);
    for (const line of ["number 4", "timer 9s", "timer stop", "text t1"]) await run(line);
    panel.show();
    expect([sequence(sim, read, 700), heard]).toEqual([["n1"], []]);
    expect(sequence(sim, read, 2000)).toEqual(["n1", "n2", "t1"]);
    expect(heard).toEqual(["notice n1", "notice n2"]);
  });

  test("an alert outlasts all else, and the notice that it hid is then shown", async () => {
    const { sim, panel, run } = started(changed(...settings));
    const heard = [];
    panel.on("finished", (...event) => heard.push(event.join(" ")));
    for (const line of ["notify n1", "alert A1", "text t1", "display off", "defaults"])
      await run(line);
    expect([sequence(sim, read, 5000), panel.alertWords]).toEqual([["A1"], "A1"]);
    panel.dismiss();
    expect(sequence(sim, read, 4500)).toEqual(["n1", "Hi"]);
    expect(heard).toEqual(["alert A1", "notice n1"]);
  });
});

test("scrolling words finish their pass before the next turn", () => {
  const sim = running([...only("keypad"), "slideSeconds=1"]);
  ask(sim, `slide long ${LONG}`);
  ask(sim, "slide short b1");
  const shown = sequence(sim, (each) => each.view().keypad.text, 7000);
  const windows = Array.from({ length: LONG.length - 7 }, (_, at) => LONG.slice(at, at + 8));
  // The digits change one by one, so a look may find half of each.
  const whole = shown.filter((text) => LONG.includes(text) || text.trim() === "b1");
  expect(whole.slice(0, windows.length + 1)).toEqual([...windows, "b1      "]);
});

test("on a matrix they do too, though their words keep changing", () => {
  const sim = running([...only("matrix"), "slideSeconds=1", "speed=50"]);
  ask(sim, `slide long ${LONG}`);
  ask(sim, "slide short b1");
  const start = sim.timeUs;
  for (let count = 0; readMatrix(sim) !== "b1" && count < 100; count++)
    ask(sim, `slide long ${LONG} ${count % 10}`);
  // It has 20 figures of 5 columns and more, and rests for a second at each end.
  expect((sim.timeUs - start) / 1e6).toBeGreaterThan(3.8);
  expect((sim.timeUs - start) / 1e6).toBeLessThan(5.5);
});

test("a setting does not start a scroll again, on a matrix whose turns are saved", () => {
  const [plain, turned] = ["[]", "[0]"].map((rotations) => {
    const sim = running([...only("matrix"), `text=${LONG}`]);
    ask(sim, `set matrix.rotations ${rotations}`);
    sim.advance(1000);
    const before = matrix(sim);
    ask(sim, "set slideSeconds 9");
    return [before, matrix(sim)];
  });
  const first = matrix(running([...only("matrix"), "text=1234 56"]));
  for (const [before, after] of [plain, turned]) {
    const shifts = [1, 2, 3].map((by) => before.map((row) => row.slice(by, by + 20)));
    expect(shifts).toContainEqual(after.map((row) => row.slice(0, 20)));
    expect(after).not.toEqual(first);
  }
});

test("slides and notices have limits, and say so", () => {
  const sim = running(only("matrix"));
  for (let count = 0; count < 8; count++) {
    expect(ask(sim, `slide s${count} Hi`)).toEqual(["ok"]);
    expect(ask(sim, `notify ${count}`)).toEqual(["ok"]);
  }
  for (const [line, reply] of [
    ["slide more Hi", /^error there are 8 slides/],
    ["slide s3 changed", /^ok/],
    [`slide s3 ${"é".repeat(129)}`, /^error .*over 256 bytes/],
    ["slide a/b Hi", /^error a slide cannot be called "a\/b"/],
    ["slide s3 keep=soon Hi", /^error "soon" is not a time/],
    ["slide", /^error a name is missing/],
    ["notify 9", /^error no room for another notice/],
    ["set slides a|b|c|d|e", /^error slides is .*up to 4/],
  ])
    expect(ask(sim, line)).toEqual([expect.stringMatching(reply)]);
  expect(ask(sim, "slides")).toContain("s3 changed");
});

test("any key dismisses an alert, and does nothing else", () => {
  const { sim, panel } = started();
  for (const [source, key] of [
    ["keypad", 3],
    ["touch", 4],
    ["button", 4],
  ]) {
    panel.alert("A1");
    tap(sim, source, key);
    expect([panel.alertWords, panel.config.brightness, digits(sim)]).toEqual(["", 7, "1.30"]);
  }
});

test("the network's words take turns, and are not among those that a program can read", () => {
  const { sim, panel } = started(changed(...only("matrix"), "text=Hi", "slideSeconds=1"));
  panel.advise("b1");
  expect(sequence(sim, readMatrix, 2500)).toEqual(["b1", "Hi", "b1"]);
  panel.alert("A1");
  panel.advise("d1", true);
  expect(sequence(sim, readMatrix, 200)).toEqual(["d1"]);
  expect([panel.words, panel.slides, panel.alertWords]).toEqual(["Hi", [], "A1"]);
});
