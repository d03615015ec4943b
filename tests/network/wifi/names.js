import { createSocket } from "node:dgram";
import { Resolver } from "node:dns/promises";
import { Chance } from "../../../tools/soak/network-chance";
import { bootWiFiPanel, isOnline } from "../support";
import { ask, atHome, exampleConfig, NEW, restart, saved, until } from "./support";

const GROUP = "224.0.0.251";
const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
const PANEL_LOCAL = "05 70616e656c 05 6c6f63616c 00";
const QUERY = hex(`0000 0000 0001 0000 0000 0000 ${PANEL_LOCAL} 0001 0001`);
/** An A record for 192.0.2.50 that flushes caches, and an NSEC record that lists only A. */
const announcement = (life = "00000078") =>
  hex(
    `0000 8400 0000 0001 0000 0001 ${PANEL_LOCAL} 0001 8001 ${life} 0004 c0000232` +
      `c00c 002f 8001 ${life} 0005 c00c 00 01 40`,
  );
const RIVAL = hex(`0000 8400 0000 0001 0000 0000 ${PANEL_LOCAL} 0001 8001 00000078 0004 c0000263`);

/** Multicasts a packet, and returns what the board's responder sends in the next `ms`. */
function hear(sim, bytes, ms = 50) {
  const { network } = sim;
  network.datagrams.length = 0;
  network.sendDatagram(bytes, 5353, { fromPort: 5353, to: GROUP });
  sim.advance(ms);
  return network.datagrams.filter(({ boardPort }) => boardPort === 5353);
}

/** Has Node's own resolver, on loopback, ask one of the board's ports. */
async function withResolver(sim, port, options, use) {
  const relay = createSocket("udp4");
  relay.on("message", (query, asker) => {
    sim.network.datagrams.length = 0;
    sim.network.sendDatagram(query, port, options);
    sim.advance(20);
    for (const { bytes, boardPort } of sim.network.datagrams)
      if (boardPort === port) relay.send(bytes, asker.port, asker.address);
  });
  await new Promise((resolve) => relay.bind(0, "127.0.0.1", resolve));
  const resolver = new Resolver({ tries: 1, timeout: 20_000 });
  resolver.setServers([`127.0.0.1:${relay.address().port}`]);
  await use(resolver).finally(() => relay.close());
}

function settled(set) {
  const sim = atHome(set);
  sim.advance(2000);
  return sim;
}

test("on the hotspot every name leads to the panel, but not from the other side", async () => {
  const sim = atHome(NEW);
  await withResolver(sim, 53, { hotspot: true }, async (resolver) => {
    expect(await resolver.resolve4("portal.example.net")).toEqual(["198.51.100.1"]);
    await expect(resolver.resolve6("portal.example.net")).rejects.toThrow("ENODATA");
  });
  sim.network.lan.isJoined = true;
  sim.network.datagrams.length = 0;
  sim.network.sendDatagram(QUERY, 53);
  sim.advance(50);
  expect(sim.network.datagrams).toEqual([]);
});

describe("NAME.local", () => {
  test("a plain resolver finds it, in any letter case", async () => {
    await withResolver(settled(["network.name=Hall_Sign"]), 5353, { to: GROUP }, async (resolver) =>
      expect(await resolver.resolve4("HALL-sign.local")).toEqual(["192.0.2.50"]),
    );
  });

  test("it asks three times before it takes the name, and says goodbye to an old one", () => {
    const sim = settled();
    const sent = sim.network.datagrams.filter(({ boardPort }) => boardPort === 5353);
    const probe = hex(
      `0000 0000 0001 0000 0001 0000 ${PANEL_LOCAL} 00ff 0001 c00c 0001 0001 00000078 0004 c0000232`,
    );
    const said = announcement();
    expect(sent.map(({ bytes }) => bytes)).toEqual([probe, probe, probe, said, said]);
    sim.send("set network.name porch");
    expect(hear(sim, hex(""), 4000)[0].bytes).toEqual(announcement("00000000"));
    expect(ask(sim, "network")).toContain("name: answers to porch.local");
    expect(hear(sim, QUERY)).toEqual([]);
  });

  test("it answers the group at most once a second, and a private question at once", () => {
    const sim = settled();
    // The second question's name ends in a pointer to the first's `local`.
    const two = hex("0000 0000 0002 0000 0000 0000 02 7476 05 6c6f63616c 00 0001 0001");
    const query = Uint8Array.of(...two, ...hex("05 70616e656c c00f 001c 0001"));
    expect(hear(sim, query)).toMatchObject([{ address: GROUP, port: 5353, bytes: announcement() }]);
    expect(hear(sim, QUERY)).toEqual([]);
    const [reply] = hear(sim, QUERY.with(-2, 0x80));
    expect([reply.address === GROUP, reply.bytes]).toEqual([false, announcement()]);
  });

  test("it gives way to a device that defends the name, and takes it back when that has gone", () => {
    const sim = settled();
    expect(hear(sim, announcement(), 2000)).toEqual([]);
    hear(sim, RIVAL, 2500);
    expect(ask(sim, "network")).toContain("name: answers to panel.local");
    hear(sim, RIVAL);
    hear(sim, RIVAL, 5000);
    expect(sim.console.at(-1)).toMatch(/^name: another device is called panel.local; use set/);
    expect(hear(sim, QUERY, 60_000)[0].bytes[2]).toBe(0);
    expect(hear(sim, QUERY)).toHaveLength(1);
  });
});

test("no packet on either port stops the panel, or holds it up for long", () => {
  const chance = new Chance(7);
  const entries = (flags, entry) => hex(`0000 ${flags} 0000 0000 ${entry.repeat(200)}`);
  const hard = [
    entries("0000 ffff 0000", "c00c 0001 0001"),
    entries("8400 0000 ffff", "c00c 0001 0001 00000001 0000").subarray(0, 1400),
    entries("0000 0001 0000", "01 61 01 62 01 63"),
    entries("0000 ffff 0000", `${"01 61".repeat(9)} 00 0001 0001`).subarray(0, 1400),
  ];
  for (const [port, options, set] of [
    [53, { hotspot: true }, NEW],
    [5353, { fromPort: 5353, to: GROUP }, []],
    [5353, {}, []],
  ]) {
    const sim = atHome(set, { mips: 50 });
    sim.advance(6000);
    let longestMs = 0;
    sim.on("callback", (start, end) => (longestMs = Math.max(longestMs, (end - start) / 1000)));
    const spoilt = Array.from({ length: 1000 }, () =>
      chance.spoil(chance.pick([QUERY, RIVAL, announcement(), ...hard])),
    );
    for (const packet of [...hard, ...spoilt]) {
      sim.network.sendDatagram(packet, port, options);
      sim.advance(10);
    }
    expect(longestMs).toBeLessThan(25);
    sim.advance(65_000);
    if (port === 5353) expect(hear(sim, QUERY)).toMatchObject([{ bytes: announcement() }]);
    expect(ask(sim, "network").at(-1)).toBe("ok");
  }
});

describe("a panel that is given no name", () => {
  function unnamed(network, options) {
    const config = exampleConfig();
    config.panel.network = network;
    const sim = bootWiFiPanel([], { config, ...options });
    sim.advance(3000);
    return sim;
  }

  test("takes one of its own, and keeps it when it has a broker", () => {
    const [one, other] = [1, 2].map((seed) => unnamed({}, { seed }));
    const name = saved(one)["network.name"];
    expect(name).toMatch(/^panel-[\da-f]{6}$/);
    expect(saved(other)["network.name"]).not.toBe(name);
    one.send("join Home");
    one.send("set network.mqtt.host broker.lan");
    one.advance(5000);
    restart(one);
    expect(one.network.retained(`faceplate/${name}/availability`)).toBe("online");
  });

  test("stays panel if its manifest or its saved settings had it on a network already", () => {
    const built = unnamed({ ssid: "Home", mqtt: { host: "broker.lan" } });
    expect(isOnline(built)).toBe(true);
    const typed = unnamed({ name: "panel" });
    typed.send("set network.ssid Home");
    typed.send("set network.mqtt.host broker.lan");
    until(typed, () => saved(typed)["network.mqtt.host"]);
    expect(isOnline(unnamed({}, { flash: typed.flash.contents }))).toBe(true);
  });
});
