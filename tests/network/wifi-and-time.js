import { ask, bootWiFiPanel, centred, connected, isOnline, matrix, until } from "./support";

const time = (sim) => ask(sim, "time")[0];

describe("Wi-Fi", () => {
  test("the display starts at once, shows the address on joining, and then the time", () => {
    const sim = bootWiFiPanel(["matrix.columns=8"], { mips: 50 });
    const reference = bootWiFiPanel(["matrix.columns=8", "network=false", "text=192.0.2.50"]);
    reference.advance(300);
    sim.advance(250);
    expect(matrix(sim).map((row) => row.slice(16, 48))).toEqual(centred("--:--"));
    sim.advance(600);
    expect(matrix(sim)).toEqual(matrix(reference));
    expect(sim.console).toContain("wifi: joined your-network as 192.0.2.50");
    sim.advance(7550);
    expect(matrix(sim).map((row) => row.slice(16, 48))).toEqual(centred("12:00"));
  });

  test("credentials typed at the console are used, kept over a restart and never shown", () => {
    const sim = connected(['network.ssid=""']);
    expect(ask(sim, "network")[0]).toBe("wifi: off; use set network.ssid NAME");
    sim.send("set network.ssid Our House");
    sim.send("set network.password 00123456");
    until(sim, () => isOnline(sim));
    sim.advance(5000);
    sim.inject({ kind: "restart" });
    sim.advance(3000);
    expect(ask(sim, "network")).toEqual([
      "wifi: joined Our House as 192.0.2.50",
      "ntp: set from pool.ntp.org",
      "mqtt: connected to broker.lan",
      "http: listening at http://192.0.2.50/",
      "name: answers to panel.local",
      "ok",
    ]);
    ask(sim, "status");
    const said = [sim.console, sim.traces, sim.network.messages.map(({ text }) => text)];
    expect(String(said)).not.toMatch(/123456|open-sesame/);
  });

  test("it tries again ever more slowly, says so once, and is back within the longest wait", () => {
    const sim = connected();
    const { prototype } = sim.modules["embedded:network/interface/wifi"].default;
    const { connect } = prototype;
    const tries = [];
    prototype.connect = function (options) {
      tries.push(sim.timeUs / 1e6);
      connect.call(this, options);
    };
    sim.advance(5000);
    sim.network.drop("wifi");
    sim.advance(200_000);
    const gaps = tries.slice(1).map((at, index) => at - tries[index]);
    expect(gaps[0]).toBeLessThan(5);
    expect(gaps.slice(0, 4)).toEqual(gaps.slice(0, 4).toSorted((a, b) => a - b));
    expect(Math.min(...gaps.slice(4))).toBeGreaterThan(22);
    expect(sim.console.filter((line) => line.startsWith("wifi: cannot join"))).toHaveLength(1);
    expect(isOnline(sim)).toBe(false);
    sim.network.restore("wifi");
    expect(until(sim, () => isOnline(sim))).toBeLessThan(34_000);
  });

  test("Wi-Fi that goes while a name is being looked up does no harm", () => {
    const sim = bootWiFiPanel();
    sim.network.drop("dns");
    sim.advance(1500);
    sim.network.drop("wifi");
    sim.advance(10_000);
    expect(sim.network.lan.resources.size).toBe(0);
    sim.network.restore("dns");
    sim.network.restore("wifi");
    until(sim, () => isOnline(sim));
  });

  test("a name that does not exist is named, and a DNS reply that points in a circle is ignored", () => {
    const sim = connected(["network.mqtt.host=broker.invalid"]);
    expect(sim.console).toContain("mqtt: cannot find broker.invalid; check network.mqtt.host");
    sim.network.lan.tamper = (from, bytes) =>
      from === "dns" ? bytes.with(12, 0xc0).with(13, 12) : bytes;
    sim.send("set network.mqtt.host homeassistant.local");
    sim.advance(10_000);
    expect(isOnline(sim)).toBe(false);
    sim.network.lan.tamper = undefined;
    until(sim, () => isOnline(sim));
  });
});

describe("NTP", () => {
  test.each([
    ["is too short", (reply) => reply.subarray(0, 44)],
    ["is not from a server", (reply) => reply.with(0, 0x23)],
    ["says that its clock is not set", (reply) => reply.with(0, 0xe4)],
    ["tells us to go away", (reply) => reply.with(1, 0)],
    ["has no stratum", (reply) => reply.with(1, 16)],
    ["answers another question", (reply) => reply.with(30, reply[30] ^ 1)],
    ["has no time", (reply) => reply.fill(0, 32)],
    ["disagrees with itself", (reply) => reply.with(42, reply[42] ^ 1)],
    ["is from 2015", (reply) => reply.with(32, 0xd9).with(40, 0xd9)],
  ])("a reply that %s leaves the dashes", (_, spoil) => {
    const sim = bootWiFiPanel();
    sim.network.lan.tamper = (from, bytes) => (from === "ntp" ? spoil(bytes) : bytes);
    sim.advance(12_000);
    expect(matrix(sim)).toEqual(centred("--:--"));
    expect(sim.console).toContain("ntp: no good answer from pool.ntp.org");
    sim.network.lan.tamper = undefined;
    sim.advance(3000);
    expect(time(sim)).toBe("time 2026-01-01 12:00:15");
  });

  test("the minute turns within 20 ms of the server's, after 2036 too", () => {
    const sim = bootWiFiPanel();
    sim.network.setTime("2040-02-29T23:59:50.700Z");
    sim.advance(9280);
    expect(matrix(sim)).not.toEqual(centred("00:00"));
    sim.advance(40);
    expect(matrix(sim)).toEqual(centred("00:00"));
  });

  test("time is kept through an outage, and put right within the hour", () => {
    const sim = connected(["refreshMs=0", "clock.blink=false", 'network.mqtt.host=""']);
    sim.network.drop("wifi");
    sim.advance(600_000);
    expect(time(sim)).toBe("time 2026-01-01 12:10:08");
    sim.network.restore("wifi");
    sim.advance(60_000);
    sim.network.setTime("2027-06-01T08:00:00Z");
    sim.advance(3_600_000);
    expect(time(sim)).toBe("time 2027-06-01 09:00:00");
  });
});

let refuser;

test.each([
  ["ssid", "é".repeat(17), "32 bytes"],
  ["password", `hunter2${"€".repeat(20)}`, "64 bytes"],
  ["name", "hall/#", "letters, digits"],
  ["ntp", "time.lan:123", "no scheme, port"],
  ["mqtt.host", "mqtt://me:hunter2@broker", "no scheme, port"],
  ["mqtt.discovery", "home/+", "letters, digits"],
  ["http.token", "hunter2 two", "no spaces"],
])("a bad network.%s is refused, and no secret is repeated", (key, value, fix) => {
  const reply = ask((refuser ??= connected()), `set network.${key} ${value}`).join();
  expect(reply).toMatch(new RegExp(`^error network.${key} .*${fix}`));
  expect(reply).not.toContain("hunter2");
});
