import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario } from "../../../host-sim/scenario/run";
import { bootWiFiPanel } from "../support";
// oxfmt-ignore
import {
  ask, atHome, digitsAfter, exampleConfig, hold, joined, NEW, restart, saved, shows, TOKEN, unboxed,
  until, WIDE,
} from "./support";

const invitation = ({ network: { hotspot } }) => `Join ${hotspot.name} password `;

describe("the hotspot", () => {
  test("a new panel opens one, and only its display tells the password", () => {
    const sim = atHome([...NEW, ...WIDE]);
    const { password } = sim.network.hotspot;
    until(sim, () => shows(sim, invitation(sim)), 10_000);
    expect(digitsAfter(sim, invitation(sim))).toBe(password);
    expect(password).toMatch(/^\d{10}$/);
    ask(sim, "network");
    ask(sim, "status");
    expect(JSON.stringify([sim.console, sim.flash.contents])).not.toContain(password);
    restart(sim);
    expect(sim.network.hotspot.password).not.toBe(password);
  });

  test("a panel with no display tells it on the console", () => {
    const sim = atHome([...NEW, "matrix=false"]);
    expect(sim.console).toContain(`hotspot: its password is ${sim.network.hotspot.password}`);
  });

  test("it outlasts a wrong password, and closes once the phone has heard of the right one", () => {
    const sim = atHome(['network.ssid=""', "network.http.port=8080"]);
    const fromPhone = (body) => {
      const request = { path: "/command", token: TOKEN, body, hotspot: true, port: 80 };
      const response = sim.network.request(request);
      sim.advance(10_000);
      return response.body;
    };
    fromPhone("join Home wrong");
    expect(fromPhone("network")).toContain("last trial: cannot join Home; check its password");
    fromPhone("join Home home-secret");
    expect(fromPhone("network")).toContain("wifi: joined Home as 192.0.2.50");
    until(sim, () => !sim.network.hotspot, 30_000);
    // The listener, the broker's connection and NAME.local.
    expect(sim.network.lan.resources.size).toBe(3);
  });

  test("with no router, the display says so, then one opens, and it closes when the router comes", () => {
    const sim = unboxed(WIDE);
    sim.network.drop("wifi");
    sim.advance(19_000);
    expect(shows(sim, "--:--")).toBe(true);
    until(sim, () => shows(sim, "No Wi-Fi: cannot find Home"), 10_000);
    expect(sim.network.hotspot).toBeUndefined();
    until(sim, () => sim.network.hotspot, 45_000);
    sim.network.restore("wifi");
    until(sim, () => joined(sim), 35_000);
    sim.advance(100);
    expect(sim.network.hotspot).toBeUndefined();
  });

  test("an outage after joining opens none, and the clock stays", () => {
    const sim = atHome(WIDE);
    sim.network.drop("wifi");
    sim.advance(130_000);
    expect(sim.network.hotspot).toBeUndefined();
    for (let look = 0; look < 8; look++, sim.advance(2000)) expect(shows(sim, "12:02")).toBe(true);
  });

  test("it can be turned off, and on again", () => {
    const sim = atHome([...NEW, "network.hotspot=false"]);
    hold(sim, 200);
    expect(sim.network.hotspot).toBeUndefined();
    sim.send("set network.hotspot on");
    until(sim, () => sim.network.hotspot, 2000);
    sim.send("set network.hotspot off");
    until(sim, () => !sim.network.hotspot, 2000);
  });

  test("one that will not open stops nothing, and is tried again", () => {
    const sim = unboxed([...NEW, ...WIDE, "text=Open"]);
    const radio = sim.modules["faceplate/native/radio"].default;
    const { openHotspot } = radio;
    radio.openHotspot = () => {
      throw new Error("radio error 0x101");
    };
    sim.advance(5000);
    expect(sim.console).toContain("hotspot: cannot start (radio error 0x101); trying again");
    expect(shows(sim, "Open")).toBe(true);
    radio.openHotspot = openHotspot;
    until(sim, () => sim.network.hotspot, 60_000);
  });
});

test.each([
  ["No Wi-Fi: wrong password for Home", ["network.password=stale"]],
  ["No time from time.invalid", ["network.ntp=time.invalid"]],
  ["No time server is set", ["network.ntp=off"]],
])("a clock with no time says %s, until it has the time", (words, set) => {
  const sim = unboxed([...WIDE, ...set]);
  sim.advance(20_000);
  until(sim, () => shows(sim, words), 10_000);
  sim.send("time 2026-05-01T09:30:00Z");
  sim.advance(2500);
  for (let look = 0; look < 6; look++, sim.advance(2000)) expect(shows(sim, "09:30")).toBe(true);
});

describe("the board's button", () => {
  test("a press makes a token, and shows the address and a code even in the dark", () => {
    const sim = atHome([...WIDE, 'network.http.token=""', "display=false"]);
    expect(ask(sim, "network")).toContain("http: off; use set network.http.token TOKEN");
    hold(sim, 200);
    sim.advance(500);
    expect(digitsAfter(sim, "192.0.2.50 code ")).toMatch(/^\d{6}$/);
    const token = saved(sim)["network.http.token"];
    const response = sim.network.request({ path: "/state", token });
    sim.advance(120_000);
    expect([token.length, response.status]).toEqual([20, 200]);
    expect(shows(sim, "192")).toBe(false);
  });

  test("a press opens the hotspot of a panel that has lost its network", () => {
    const sim = atHome();
    sim.network.addWiFi("Home", "changed");
    sim.advance(5000);
    hold(sim, 200);
    expect(sim.network.hotspot).toBeDefined();
  });

  test("it resets only if it is let go when the display says so", () => {
    const sim = atHome([...WIDE, 'network.ssid=""']);
    sim.send("join Home home-secret");
    sim.advance(3000);
    for (const ms of [5000, 9500, 25_000]) hold(sim, ms);
    expect(saved(sim)).toEqual({ "network.ssid": "Home" });
    sim.press("gpio", 0);
    sim.advance(5000);
    expect(shows(sim, "Hold to reset")).toBe(true);
    sim.advance(6000);
    expect(shows(sim, "Let go to reset")).toBe(true);
    sim.release("gpio", 0);
    sim.advance(3000);
    expect(JSON.stringify(sim.flash.contents)).not.toMatch(/Home|secret/);
    expect([joined(sim), sim.network.hotspot]).toEqual([undefined, expect.anything()]);
  });

  test.each([
    ["network.button=4", [undefined, 1]],
    ["network.button=false", [undefined, undefined]],
    ["network.button=auto", [1, undefined]],
  ])("%s", (set, levels) => {
    const sim = atHome([set]);
    expect([sim.level(0), sim.level(4)]).toEqual(levels);
  });

  test("a part that has its pin keeps it", () => {
    const sim = atHome([...WIDE, "matrix.select=0", "text=Hi"]);
    until(sim, () => shows(sim, "Hi"), 10_000);
    expect(sim.console.join()).not.toContain("button");
  });
});

test("a short token gets a warning that does not repeat it", () => {
  const sim = atHome();
  const reply = ask(sim, "set network.http.token 1234567").join();
  expect(reply).toMatch(/^warning.* network.http.token is short.*,ok$/);
  expect(reply).not.toContain("1234567");
  expect(ask(sim, "set network.http.token 12345678")).toEqual(["ok"]);
});

test.each(["ntp", "mqtt.host", "http.token"])("set network.%s off turns it off", (key) => {
  const sim = atHome();
  sim.send(`set network.${key} Off`);
  sim.advance(1500);
  expect(ask(sim, "network").join()).toContain(`off; use set network.${key} `);
});

test("the SDK's own ssid gets a warning that names ours", () => {
  const config = exampleConfig();
  const sim = bootWiFiPanel([], { config: { ...config, ssid: "Home", password: "hunter2" } });
  sim.advance(500);
  expect(sim.console.join()).toMatch(/warning.*SDK's own ssid.*network\.ssid/);
  expect(sim.console.join()).not.toContain("hunter2");
});

test("a scenario puts networks on the air, after which no other exists", () => {
  const lines = `wifi “Our House” two words # a comment
wifi Cafe
wait 4s
expect console cannot join your-network
send join "Our House" two
wait 8s
expect console cannot join Our House; check its password
send join "Our House" two words
wait 3s
expect console joined Our House
send join Cafe
wait 3s
expect console joined Cafe`;
  const parse = (text) => parseScenario(text, "air.scenario");
  expect(runScenario(bootWiFiPanel(), parse(lines)).failures).toEqual([]);
  expect(() => parse("wifi")).toThrow("the name is missing");
  expect(() => parse(`wifi ${"x".repeat(33)}`)).toThrow("use 1 to 32 bytes");
});
