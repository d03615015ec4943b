import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toBytes } from "../../host-sim/network/bytes";
import { Exchange } from "../../host-sim/network/http-client";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { bootPanel } from "../../tools/soak/boot";
import { writeProject } from "../support/project";
import { BASE, heard, TOKEN, until } from "./support";

const MAIN = readFileSync(join(PACKAGE_ROOT, "examples/wifi-panel/main.ts"), "utf8")
  .replace("import config", 'import Timer from "timer";\nimport config')
  .replace(
    /startNetwork\(\n(.*),\n {2}\);/,
    `const panel = $1;
    startNetwork(panel);
    panel.addCommand("wait", { does: "", run: () => new Promise((done) => Timer.set(() => done(), 8000)) });
    panel.addCommand("long", { does: "", run: () => Array(40).fill("x".repeat(500)) });
    panel.addCommand("alerts", { takes: "LENGTH", does: "", run(length) {
      for (let count = 0; count < 20; count++) {
        panel.alert("x".repeat(Number(length)));
        panel.dismiss();
      }
      return new Promise((done) => Timer.set(() => done(), 20));
    } });`,
  );

let manifest;
beforeAll(() => {
  const folder = writeProject({
    "main.ts": MAIN,
    "manifest.json": JSON.stringify({
      include: ["network", "panel/pins"].map((each) => join(PACKAGE_ROOT, each, "manifest.json")),
      modules: { main: "./main" },
      config: { panel: { keypad: false, touch: false, meter: false } },
    }),
  });
  manifest = join(folder, "manifest.json");
});

function connected(...set) {
  const network = ["ssid=home", "mqtt.host=broker.lan", `http.token=${TOKEN}`];
  const sim = bootPanel([...network.map((each) => `network.${each}`), ...set], {}, manifest);
  sim.advance(8000);
  return sim;
}

function post(sim, path, body, length = body.length) {
  const response = new Exchange();
  const head = `POST ${path} HTTP/1.1\r\nauthorization: bearer ${TOKEN}\r\ncontent-length: ${length}`;
  response.connection = sim.network.connect(response);
  response.connection.send(toBytes(`${head}\r\n\r\n${body}`));
  return response;
}

/** How long a command by HTTP takes. */
function httpMs(sim) {
  const response = post(sim, "/command", "time");
  const ms = until(sim, () => response.done);
  expect(response.status).toBe(200);
  return ms;
}

function mqttMs(sim) {
  sim.network.publish(`${BASE}command`, "time");
  return until(sim, () => heard(sim, "reply").some((text) => text.startsWith("time")));
}

const aboutASecond = (ms) => ms >= 700 && ms <= 1200;

test.each([httpMs, mqttMs])("a slow command by HTTP holds up %p for a second", (measure) => {
  const sim = connected();
  const slow = post(sim, "/command", "wait");
  sim.advance(100);
  expect(aboutASecond(measure(sim))).toBe(true);
  until(sim, () => slow.done);
  expect(slow.body).toBe("ok\n");
});

test("so does a slow command by MQTT, and a quick one holds up nothing", () => {
  const sim = connected();
  sim.network.publish(`${BASE}command`, "wait");
  sim.advance(100);
  expect(aboutASecond(httpMs(sim))).toBe(true);
  until(sim, () => heard(sim, "reply").length);
  mqttMs(sim);
  expect(httpMs(sim)).toBeLessThanOrEqual(100);
});

test("a command whose body is slow to come holds up nothing", () => {
  const sim = connected();
  post(sim, "/command", "te", 7);
  sim.advance(100);
  expect(httpMs(sim)).toBeLessThanOrEqual(100);
});

test("a client that vanishes keeps its turn while its answer is in memory, and is then cut off", () => {
  const sim = connected();
  const vanished = post(sim, "/command", "long");
  vanished.onData = () => vanished.connection.sever();
  sim.advance(100);
  const ms = httpMs(sim);
  expect(ms).toBeGreaterThan(5000);
  expect(ms).toBeLessThan(21_000);
});

test("requests that leave while they wait are not run, and the next has its turn", () => {
  const sim = connected();
  const stalled = post(sim, "/restore", "{", 900);
  sim.advance(100);
  const waiting = post(sim, "/command", "set speed 77");
  sim.advance(100);
  for (const each of [waiting, stalled]) each.connection.reset();
  expect(httpMs(sim)).toBeLessThanOrEqual(100);
  const status = post(sim, "/command", "status");
  until(sim, () => status.done);
  expect(status.body).toContain("\nspeed 25\n");
});

test("work whose client has left still ends its turn", () => {
  const sim = connected();
  for (let ms = 1; ms < 30; ms += 2) {
    const leaving = post(sim, "/settings", `{"speed": ${ms}}`);
    sim.advance(ms);
    leaving.connection.resetNow();
    expect(httpMs(sim)).toBeLessThanOrEqual(150);
  }
});

test("words that are withdrawn while they wait leave nothing to run", () => {
  const sim = connected('meter={"pin":false}');
  const stalled = post(sim, "/restore", "{", 900);
  sim.advance(100);
  for (const words of ["Hi", ""]) {
    sim.network.publish(`${BASE}text`, words);
    sim.advance(100);
  }
  stalled.connection.reset();
  sim.advance(200);
  expect(heard(sim, "reply")).toEqual([]);
  expect(mqttMs(sim)).toBeLessThanOrEqual(150);
});

test("of events that come faster than they can be sent, about 2 KB wait", () => {
  const told = (length) => {
    const sim = connected();
    sim.send(`alerts ${length}`);
    sim.advance(2000);
    return heard(sim, "finished").filter((text) => text.includes("alert")).length;
  };
  expect(told(10)).toBe(20);
  expect(told(1000)).toBeGreaterThanOrEqual(2);
  expect(told(1000)).toBeLessThan(7);
});

test("a request that leaves while it waits does not start the one in hand again", () => {
  const sim = connected();
  const inHand = post(sim, "/settings", '{"speed"', 13);
  sim.advance(100);
  const waiting = post(sim, "/command", "time");
  sim.advance(100);
  waiting.connection.reset();
  sim.advance(100);
  inHand.connection.send(toBytes(": 33}"));
  until(sim, () => inHand.done);
  expect(inHand.body).toBe("ok\n");
});

test("a refusal ends its turn, though its client has more to send", () => {
  const sim = connected();
  const refused = post(sim, "/restore", "{", 9000);
  until(sim, () => refused.status);
  expect(refused.status).toBe(413);
  expect(httpMs(sim)).toBeLessThanOrEqual(100);
});

test("a slow command keeps its turn though its client leaves", () => {
  const sim = connected();
  const leaving = post(sim, "/command", "wait");
  sim.advance(100);
  leaving.connection.reset();
  expect(aboutASecond(httpMs(sim))).toBe(true);
});

test("a reply is sent, however many events wait", () => {
  const sim = connected();
  sim.network.publish(`${BASE}command`, "alerts 1000");
  sim.advance(2000);
  expect(heard(sim, "reply")).toEqual(["ok"]);
});
