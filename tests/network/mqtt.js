import { runNetworkFaults } from "../../tools/soak/network";
import {
  ALL_PARTS,
  ask,
  BASE,
  bootWiFiPanel,
  centred,
  connected,
  heard,
  isOnline,
  matrix,
  send,
  state,
  until,
  written,
} from "./support";

function reconnect(sim) {
  sim.network.drop("broker");
  sim.advance(100);
  sim.network.restore("broker");
  until(sim, () => isOnline(sim));
  sim.advance(12_000);
}

describe("in", () => {
  test("a command gets one reply of all its lines, and the console hears none of it", () => {
    const sim = connected();
    const lines = sim.console.length;
    expect(send(sim, "command", "time\r\n")).toEqual(["time 2026-01-01 12:00:08\nok"]);
    expect(send(sim, "command", "dance")[0]).toMatch(/^error unknown command/);
    expect(send(sim, "command", "time\nstatus")[0]).toMatch(/^error .* more than one line/);
    expect(send(sim, "command", "x".repeat(1025))[0]).toMatch(/^error .* over 1024 bytes/);
    expect(sim.console).toHaveLength(lines);
  });

  test("words are shown, and an empty message takes them off", () => {
    const sim = connected(["clock.blink=false"]);
    send(sim, "text", "Hi");
    expect(matrix(sim)).toEqual(written("Hi"));
    expect(state(sim)).toMatchObject({ text: "Hi", brightness: 7, screen: "text" });
    send(sim, "text", "", { retain: true });
    expect(matrix(sim)).toEqual(centred("12:00"));
    expect(send(sim, "command", "", { retain: true })).toEqual([]);
    expect(send(sim, "command", "save")).toEqual(["ok"]);
  });

  test("what is too long or not UTF-8 is refused, and the connection lasts", () => {
    const sim = connected();
    expect(send(sim, "text", "x".repeat(100_000))[0]).toMatch(/^error .* over 1024 bytes/);
    sim.network.lan.tamper = (_, bytes) => bytes.with(-1, 0xff);
    expect(send(sim, "text", "abc")[0]).toMatch(/^error .* not UTF-8/);
    expect(heard(sim, "availability")).toEqual(["online"]);
  });

  test("twenty commands at once are all run, in order", () => {
    const sim = connected();
    const years = Array.from({ length: 20 }, (_, index) => 2030 + index);
    for (const year of years) sim.network.publish(`${BASE}command`, `time ${year}-01-01T00:00Z`);
    sim.advance(3000);
    expect(heard(sim, "reply").map((reply) => Number(reply.slice(5, 9)))).toEqual(years);
  });

  test("a retained command is run once, and wears no flash on a reconnection or a restart", () => {
    const sim = bootWiFiPanel();
    sim.network.publish(`${BASE}command`, "set brightness 3", { retain: true });
    sim.network.publish(`${BASE}text`, "Open", { retain: true });
    sim.advance(15_000);
    expect(state(sim)).toMatchObject({ text: "Open", brightness: 3 });
    const writes = sim.flash.writes;
    sim.inject({ kind: "restart" });
    sim.advance(15_000);
    expect(sim.flash.writes).toBe(writes);

    ask(sim, "set brightness 9");
    sim.advance(3000);
    const saved = sim.flash.writes;
    for (let count = 0; count < 3; count++) reconnect(sim);
    expect(state(sim).brightness).toBe(9);
    expect(sim.flash.writes).toBe(saved);
  });

  test("retained words that changed while it was away are shown", () => {
    const sim = connected();
    for (const words of ["Open", "Shut", "Open"]) {
      sim.network.drop("wifi");
      sim.network.publish(`${BASE}text`, words, { retain: true });
      sim.network.restore("wifi");
      sim.advance(15_000);
      expect(matrix(sim)).toEqual(written(words));
    }
  });
});

describe("out", () => {
  test("the reading, the alarm, faults and keys", () => {
    const sim = connected([...ALL_PARTS, "meter.alarm=2"]);
    sim.setVolts(1.3);
    sim.press("keypad", 9);
    sim.advance(100);
    sim.release("keypad", 9);
    sim.advance(1500);
    expect(heard(sim, "reading")).toEqual(["None", "1.30"]);
    expect(heard(sim, "key").map(JSON.parse)).toEqual([
      { event_type: "down", source: "keypad", code: 9 },
      { event_type: "up", source: "keypad", code: 9 },
    ]);

    sim.setVolts(2.2);
    sim.advance(150);
    sim.setVolts(1.3);
    sim.inject({ kind: "unplug", part: "touch" });
    sim.advance(4000);
    expect(heard(sim, "alarm")).toEqual(["OFF", "ON", "OFF"]);
    expect(heard(sim, "faults").map((text) => Object.keys(JSON.parse(text)))).toEqual([
      [],
      ["touch"],
    ]);
  });

  test("an input that never rests is told once a second", () => {
    const sim = connected([...ALL_PARTS, "meter.alarm=1.3"]);
    sim.setVolts((seconds) => 1.3 + Math.sin(23 * seconds));
    sim.network.messages.length = 0;
    sim.advance(5000);
    expect(heard(sim, "reading")).toHaveLength(5);
    expect(sim.network.messages.length).toBeLessThanOrEqual(10);
  });

  test("the will is published when it dies, and under its old name when it is renamed", () => {
    const sim = connected();
    expect(send(sim, "command", "set network.name hall")).toEqual(["ok"]);
    sim.advance(500);
    expect(heard(sim, "availability")).toEqual(["online", "offline"]);
    expect(sim.network.retained("faceplate/hall/availability")).toBe("online");
    sim.network.drop("wifi");
    sim.advance(46_000);
    expect(sim.network.retained("faceplate/hall/availability")).toBe("offline");
  });

  test("a broker that goes silent or refuses the login is left, and tried again", () => {
    const sim = connected();
    sim.network.lan.tamper = () => new Uint8Array(0);
    until(sim, () => sim.console.includes("mqtt: lost broker.lan"), 55_000);
    sim.network.lan.tamper = (from, bytes) =>
      from === "broker" ? Uint8Array.of(0x20, 2, 0, 5) : bytes;
    until(sim, () => sim.console.at(-1).startsWith("mqtt: broker.lan refused the login"));
    sim.network.lan.tamper = undefined;
    until(sim, () => isOnline(sim));
  });
});

describe("slides, notices and alerts", () => {
  const slides = (sim) => ask(sim, "slides").slice(0, -1);

  test("a topic that the panel never asked for makes no slide", () => {
    const sim = connected();
    sim.network.lan.tamper = (_, bytes) =>
      Buffer.from(Buffer.from(bytes).toString("latin1").replace("command", "commant"), "latin1");
    expect(send(sim, "command", "status")).toEqual([]);
    expect(slides(sim)).toEqual([]);
  });

  test("a slide's topic adds, changes and removes it, and wears no flash", () => {
    const sim = connected();
    const { writes } = sim.flash;
    send(sim, "slide/Bus", "7 min");
    send(sim, "slide/rain", "keep=2min Dry\r\n");
    send(sim, "slide/bus", "\ufeff6 min");
    expect(slides(sim)).toEqual(["bus 6 min", expect.stringMatching(/^rain Dry \(1:5\d left\)$/)]);
    expect(send(sim, "slide/next bus", "x")[0]).toMatch(/^error .*no space/);
    send(sim, "slide/bus", "");
    sim.advance(120_000);
    expect([slides(sim), sim.flash.writes]).toEqual([[], writes]);
  });

  test("every retained slide comes back after a restart, but for one that is meant to expire", () => {
    const sim = connected();
    const names = [..."abcdefgh"];
    for (const name of names) send(sim, `slide/${name}`, name.repeat(256), { retain: true });
    send(sim, "slide/old", "keep=1h Stale", { retain: true });
    send(sim, "notify", "Stale", { retain: true });
    send(sim, "text", "x".repeat(1000), { retain: true });
    sim.inject({ kind: "restart" });
    sim.network.messages.length = 0;
    sim.advance(12_000);
    expect(heard(sim, "reply")).toEqual(Array(9).fill("ok"));
    expect(send(sim, "command", "slides")[0].match(/^\w(?= )/gm)).toEqual(names);
  });

  test("a retained alert outlasts a restart, and once dismissed does not come back by reconnecting", () => {
    const sim = connected();
    send(sim, "alert", "Leak", { retain: true });
    sim.inject({ kind: "restart" });
    sim.advance(8000);
    expect([matrix(sim), state(sim).alert]).toEqual([written("Leak"), "Leak"]);
    send(sim, "command", "dismiss");
    reconnect(sim);
    expect(state(sim).alert).toBe("");
    expect(heard(sim, "finished").map(JSON.parse)).toContainEqual({
      event_type: "alert",
      words: "Leak",
    });
  });

  test.each([
    ["notify", "A\nB"],
    ["command", "notify A\nB"],
  ])("a notice of two lines on %s is shown", (topic, text) => {
    const sim = connected();
    expect([send(sim, topic, text), matrix(sim)]).toEqual([["ok"], written("A B")]);
  });

  test("empty words leave a sign a sign", () => {
    const sim = connected(["text=Open"]);
    send(sim, "text", "");
    expect([state(sim).screen, matrix(sim)]).toEqual(["text", written("")]);
  });

  test("empty words bring a meter's screen back", () => {
    const sim = connected(ALL_PARTS);
    const graph = matrix(sim);
    send(sim, "text", "Hi");
    send(sim, "text", "");
    expect(matrix(sim)).toEqual(graph);
  });

  test("a retained restart is run when it is sent, and not at each start", () => {
    const sim = connected();
    sim.network.publish(`${BASE}command`, "restart", { retain: true });
    sim.advance(30_000);
    expect(sim.console.filter((line) => line.startsWith("Faceplate is ready"))).toHaveLength(2);
  });
});

describe("at a C3's speed", () => {
  test("an idle connected clock takes at most 2 M instructions a second", () => {
    const sim = connected([], { mips: 50 });
    sim.resetCpu();
    sim.advance(60_000);
    expect(sim.cpu.instructions / 60).toBeLessThan(2e6);
    expect(heard(sim, "availability")).toEqual(["online"]);
  });

  test.each([
    ["settings", (count) => `set brightness ${count % 16}`],
    ["questions", () => "status"],
    ["long junk", (count) => `junk${count} `.padEnd(1000, "x")],
  ])("100 %s a second leave keys and scrolling working", (_, line) => {
    const sim = connected(ALL_PARTS, { mips: 50 });
    ask(sim, `text ${"The quick brown fox. ".repeat(4)}`);
    sim.advance(2000);
    const steps = [];
    let picture;
    for (let count = 0; count < 400; count++) {
      sim.network.publish(`${BASE}command`, line(count));
      if (count % 20 === 0) sim.press("keypad", 40);
      if (count % 20 === 10) sim.release("keypad", 40);
      sim.advance(10);
      if (picture !== (picture = String(matrix(sim)))) steps.push(sim.timeUs / 1000);
    }
    sim.network.publish(`${BASE}command`, "text Done");
    sim.advance(10_000);

    // A step is due every 40 ms. It may be 35 ms late, and is seen up to 10 ms after.
    expect(steps.length).toBeGreaterThanOrEqual(95);
    expect(Math.max(...steps.slice(1).map((at, index) => at - steps[index]))).toBeLessThan(85);
    expect(sim.console.filter((text) => /^key keypad 40 (down|up)/.test(text))).toHaveLength(40);
    expect(heard(sim, "key")).toHaveLength(40);
    expect(heard(sim, "reply").some((text) => text.startsWith("error busy"))).toBe(true);
    expect(matrix(sim)).toEqual(written("Done"));
    expect(heard(sim, "availability")).toEqual(["online"]);
    expect(sim.violations).toEqual([]);
  });

  test("a flood of words ends with the last, and writes little flash", () => {
    const sim = connected([], { mips: 50 });
    const { writes } = sim.flash;
    for (let count = 1; count <= 500; count++) {
      sim.network.publish(`${BASE}text`, String(count));
      sim.advance(10);
    }
    sim.advance(300);
    expect(matrix(sim)).toEqual(written("500"));
    sim.advance(5000);
    expect(sim.flash.writes - writes).toBeLessThanOrEqual(2);
  });
});

test.each([1, 2, 3])("seeded outages and bad packets end well (seed %i)", (seed) => {
  expect(runNetworkFaults(seed)).toEqual([]);
});
