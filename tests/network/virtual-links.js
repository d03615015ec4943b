import { joinBytes, toBytes } from "../../host-sim/network/bytes";
import {
  ask,
  BASE,
  bootWiFiPanel,
  centred,
  connected,
  heard,
  isOnline,
  matrix,
  until,
} from "./support";

const ROUTER = "192.0.2.1";
const PUBLIC = "203.0.113.9";
const SILENT = "192.0.2.9";
const MULTICAST = "224.0.0.251";

describe("the broker's name", () => {
  test.each([
    ["broker.lan", [ROUTER, PUBLIC], [ROUTER]],
    ["broker.lan", [PUBLIC, ROUTER], [PUBLIC, ROUTER]],
    ["broker.example", [SILENT, PUBLIC], [SILENT, PUBLIC]],
    ["Broker.LAN.", [ROUTER], [ROUTER]],
    ["homeassistant.local", [ROUTER], [MULTICAST]],
    ["mqtt.home.local.", [ROUTER, PUBLIC], [MULTICAST, ROUTER]],
    ["192.0.2.7", [], []],
  ])("%s is found with the servers %j", (host, servers, asked) => {
    const sim = bootWiFiPanel([`network.mqtt.host=${host}`, 'network.ntp=""']);
    sim.network.lan.nameServers = servers;
    expect(until(sim, () => isOnline(sim))).toBeLessThan(3000);
    const questions = sim.network.datagrams.filter(({ boardPort }) => boardPort !== 5353);
    expect(questions.map(({ address }) => address)).toEqual(asked);
  });

  test.each([
    ["has another id", (reply) => reply.with(1, reply[1] ^ 1)],
    ["is about another name", (reply) => reply.with(13, reply[13] ^ 1)],
    ["is a question", (reply) => reply.with(2, 1)],
    ["ends within the address", (reply) => reply.subarray(0, -1)],
  ])("is not taken from a reply that %s", (_, spoil) => {
    const sim = bootWiFiPanel();
    sim.network.lan.tamper = (from, bytes) => (from === "dns" ? spoil(bytes) : bytes);
    sim.advance(4000);
    expect(sim.console).toContain("mqtt: cannot find broker.lan; check network.mqtt.host");
  });

  test("is found behind an alias", () => {
    const sim = bootWiFiPanel();
    const alias = [0xc0, 12, 0, 5, 0, 1, 0, 0, 0, 60, 0, 4, 1, 0x61, 0xc0, 12];
    sim.network.lan.tamper = (from, bytes) =>
      from === "dns"
        ? joinBytes(bytes.subarray(0, -16).with(7, 2), alias, bytes.subarray(-16))
        : bytes;
    expect(until(sim, () => isOnline(sim))).toBeLessThan(3000);
  });
});

test("the time that a time server holds a request is not counted as travel", () => {
  const sim = bootWiFiPanel();
  sim.network.ntpHoldMs = 900;
  sim.network.setTime("2030-05-01T09:59:50Z");
  sim.advance(9980);
  expect(matrix(sim)).not.toEqual(centred("10:00"));
  sim.advance(40);
  expect(matrix(sim)).toEqual(centred("10:00"));
});

describe("the link", () => {
  test("works on port 65535", () => {
    expect(isOnline(connected(["network.mqtt.port=65535"]))).toBe(true);
  });

  // The bytes are laid out as in sections 3.1 and 3.3 of MQTT 3.1.1.
  test.each([
    ["", "", 0x26, []],
    ["", "secret", 0x26, []],
    ["me", "", 0xa6, [0, 2, 0x6d, 0x65]],
    ["me", "é", 0xe6, [0, 2, 0x6d, 0x65, 0, 2, 0xc3, 0xa9]],
  ])("logs in as %j with the password %j", (user, password, flags, tail) => {
    const sim = bootWiFiPanel([
      `network.mqtt.user="${user}"`,
      `network.mqtt.password="${password}"`,
    ]);
    let sent = new Uint8Array(0);
    sim.network.outside = {
      connect: () => ({ onData: (bytes) => (sent = joinBytes(sent, bytes)), onEnd() {} }),
      onListening() {},
    };
    sim.advance(2000);
    expect([...sent.subarray(0, 12)]).toEqual([
      0x10,
      sent.length - 2,
      0,
      4,
      ...toBytes("MQTT"),
      4,
      flags,
      0,
      30,
    ]);
    expect([...sent.subarray(-7 - tail.length)]).toEqual([...toBytes("offline"), ...tail]);
  });

  test.each([
    ["a length that never ends", [0x30, 0xff, 0xff, 0xff, 0xff, 0xff]],
    ["a topic longer than its packet", [0x30, 3, 0, 9, 0x61]],
    ["a message at QoS 1", [0x32, 5, 0, 1, 0x61, 0, 1]],
    ["a second CONNACK", [0x20, 2, 0, 0]],
  ])("leaves a broker that sends %s, and comes back", (_, bytes) => {
    const sim = connected();
    sim.network.lan.tamper = () => Uint8Array.from(bytes);
    sim.network.publish(`${BASE}command`, "time");
    sim.advance(100);
    sim.network.lan.tamper = undefined;
    sim.advance(3000);
    expect(heard(sim, "availability")).toEqual(["online", "offline", "online"]);
  });

  test.each([
    [4, "mqtt: broker.lan refused the subscription"],
    [5, "mqtt: connected to broker.lan"],
  ])("needs only its first topic (%#)", (at, status) => {
    const sim = bootWiFiPanel();
    sim.network.lan.tamper = (from, bytes) =>
      from === "broker" && bytes[0] === 0x90 ? bytes.with(at, 0x80) : bytes;
    sim.advance(2000);
    expect(ask(sim, "network").join()).toContain(status);
  });
});
