import { readJoinLine } from "../../../network/wifi/join-line";
import { runWiFiChanges } from "../../../tools/soak/network-wifi";
import { isOnline } from "../support";
import { ask, atHome, joined, restart, saved, TOKEN, unboxed, until } from "./support";

function post(sim, body) {
  const response = sim.network.request({ path: "/command", token: TOKEN, body });
  sim.advance(500);
  return response.status;
}

test("join answers first, and keeps a network that works", () => {
  const sim = atHome();
  expect(post(sim, 'join "Next Door" door secret')).toBe(200);
  expect(saved(sim)).toEqual({});
  until(sim, () => joined(sim) === "Next Door", 4000);
  sim.advance(300);
  expect(saved(sim)).toEqual({ "network.ssid": "Next Door", "network.password": "door secret" });
  restart(sim);
  expect(joined(sim)).toBe("Next Door");
  expect(String([sim.console, sim.network.messages.map(({ text }) => text)])).not.toMatch(/secret/);
});

test.each([
  ['join "Next Door" hunter2', "cannot join Next Door; check its password"],
  [
    "join Nowhere hunter2",
    "cannot join Nowhere; check its name and password, and that it has 2.4 GHz",
  ],
])("%s fails, says why, writes nothing and goes back", (line, problem) => {
  const sim = atHome();
  const { writes } = sim.flash;
  sim.send(line);
  sim.advance(12_000);
  const reply = ask(sim, "network");
  expect(reply).toContain("wifi: joined Home as 192.0.2.50");
  expect(reply).toContain(`last trial: ${problem}`);
  expect(sim.flash.writes).toBe(writes);
  expect(sim.console.join()).not.toContain("hunter2");
});

test.each([
  ["network.ssid Next Door", "network.password door secret"],
  ["network.password door secret", "network.ssid Next Door"],
])("set %s over the network comes back, and set %s completes it", (first, second) => {
  const sim = atHome();
  expect(post(sim, `set ${first}`)).toBe(200);
  until(sim, () => !joined(sim), 1000);
  sim.advance(15_000);
  expect([joined(sim), saved(sim)]).toEqual(["Home", {}]);
  expect(post(sim, `set ${second}`)).toBe(200);
  sim.advance(5000);
  restart(sim);
  expect(joined(sim)).toBe("Next Door");
});

test("a name that was given up does not stand in the way of the router's new password", () => {
  const sim = atHome();
  sim.send("set network.ssid Hmoe");
  sim.advance(15_000);
  sim.network.addWiFi("Home", "changed");
  sim.send("set network.password changed");
  sim.advance(12_000);
  expect([joined(sim), saved(sim)]).toEqual(["Home", { "network.password": "changed" }]);
});

test("a wrong name that was saved is undone after a restart, however late the router", () => {
  const sim = atHome();
  sim.send("set network.ssid Nowhere");
  sim.send("save");
  sim.advance(500);
  sim.network.drop("wifi");
  restart(sim, 200_000);
  expect(saved(sim)).toEqual({ "network.ssid": "Nowhere" });
  sim.network.restore("wifi");
  until(sim, () => isOnline(sim) && joined(sim) === "Home", 45_000);
  sim.advance(500);
  expect(saved(sim)).toEqual({});
});

test("a new router that is late is waited for, once the old one has gone", () => {
  const sim = atHome();
  sim.network.station.broadcast("Home", undefined);
  sim.send("set network.ssid Fibre");
  sim.advance(100_000);
  sim.network.addWiFi("Fibre", "home-secret");
  until(sim, () => joined(sim) === "Fibre", 45_000);
});

test("a wrong manifest falls back without hiding the manifest that puts it right", () => {
  const wrong = unboxed(["network.ssid=Nxet Door"], { flash: atHome().flash.contents });
  until(wrong, () => joined(wrong) === "Home", 10_000);
  wrong.advance(5000);
  const set = ["network.ssid=Next Door", "network.password=door secret"];
  expect(joined(atHome(set, { flash: wrong.flash.contents }))).toBe("Next Door");
});

test("an empty name forgets the last password", () => {
  const sim = atHome();
  expect(JSON.stringify(sim.flash.contents)).toContain("home-secret");
  sim.send('set network.ssid ""');
  sim.advance(5000);
  expect(joined(sim)).toBeUndefined();
  expect(JSON.stringify(sim.flash.contents)).not.toContain("home-secret");
});

test("a new address from DHCP is told and used", () => {
  const sim = atHome();
  sim.network.station.renew("192.0.2.77");
  sim.advance(3000);
  expect(ask(sim, "network").slice(0, 4)).toEqual([
    "wifi: joined Home as 192.0.2.77",
    "ntp: set from pool.ntp.org",
    "mqtt: connected to broker.lan",
    "http: listening at http://192.0.2.77/",
  ]);
});

test.each([
  ["Home", "Home", ""],
  ["Home  two words ", "Home", "two words"],
  ["Home\u00a0secret", "Home", "secret"],
  ['"Our House" " padded "', "Our House", " padded "],
  ["“Our House” “secret”", "Our House", "secret"],
  ["„Unser Haus“ geheim", "Unser Haus", "geheim"],
  ["'Bob's House' it's", "Bob's House", "it's"],
  ['Home "half', "Home", '"half'],
  ['Cafe ""', "Cafe", ""],
  ["📶 00123456", "📶", "00123456"],
])("join %s", (line, ssid, password) => {
  expect(readJoinLine(line)).toEqual({ ssid, password });
});

test("join refuses what no network could have, and repeats no password", () => {
  const sim = atHome();
  for (const [line, fix] of [
    ["", "join needs a network"],
    ['"Our House hunter2', "no closing quote"],
    ['"" hunter2', "is empty"],
    [`${"é".repeat(17)} hunter2`, "at most 32 bytes"],
    [`Home ${"hunter2".repeat(10)}`, "at most 64 bytes"],
  ])
    expect(ask(sim, `join ${line}`)).toEqual([expect.stringMatching(`^error .*${fix}`)]);
  expect(sim.console.join()).not.toContain("hunter2");
  expect(joined(sim)).toBe("Home");
});

test.each([0, 1, 2, 3, 4, 5])("wrong pairs, outages and power cuts, seed %i", (seed) => {
  expect(runWiFiChanges(seed)).toBeUndefined();
});
