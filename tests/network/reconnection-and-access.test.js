import { packetOf, Type } from "../../network/mqtt/packets";
import { BASE, heard } from "./support";
import { ask, atHome, hold, NEW, TOKEN, until } from "./wifi/support";

function request(sim, options) {
  const response = sim.network.request({ token: TOKEN, ...options });
  until(sim, () => response.done, 5000);
  return response;
}

describe("MQTT", () => {
  // Table 2.4 of MQTT 3.1.1.
  test.each([
    [127, [0x7f]],
    [128, [0x80, 0x01]],
    [16_383, [0xff, 0x7f]],
    [16_384, [0x80, 0x80, 0x01]],
  ])("a packet of %i bytes has the length %j", (size, length) => {
    expect([...packetOf(Type.publish, [], size).take(9)]).toEqual([0x30, ...length]);
  });

  test("a ping that one connection left unanswered does not end the next", () => {
    const sim = atHome();
    sim.network.lan.tamper = () => new Uint8Array(0);
    until(sim, () => sim.console.includes("mqtt: lost broker.lan"));
    sim.network.lan.tamper = undefined;
    sim.advance(30_000);
    expect(heard(sim, "availability")).toEqual(["online", "offline", "online"]);
  });

  test("a retained Restart with a capital does not run at each start", () => {
    const sim = atHome();
    sim.network.publish(`${BASE}command`, "Restart", { retain: true });
    sim.advance(8000);
    expect(sim.console.filter((line) => line.startsWith("Faceplate is ready"))).toHaveLength(2);
  });
});

test("restoring a backup leaves the saved network keys that it lacks", () => {
  const sim = atHome();
  const { body } = request(sim, { path: "/backup" });
  ask(sim, "set network.http.token a-newer-token");
  const token = "a-newer-token";
  expect(request(sim, { path: "/restore", body, token }).status).toBe(200);
  sim.advance(1500);
  expect(request(sim, { path: "/state", token }).status).toBe(200);
});

describe("getting in", () => {
  const enter = (sim, hotspot) => request(sim, { path: "/enter", body: " ", token: "", hotspot });

  test("a second press of the button gives two whole minutes", () => {
    const sim = atHome(["matrix=false"]);
    hold(sim, 200);
    sim.advance(20_000);
    hold(sim, 200);
    sim.advance(115_000);
    expect(enter(sim).status).toBe(200);
  });

  test("an address like the hotspot's lets nobody in, once the home network has such addresses", () => {
    const sim = atHome(NEW);
    expect(enter(sim, true).status).toBe(200);
    sim.send("join Home home-secret");
    sim.advance(4000);
    sim.network.station.renew("198.51.100.77");
    sim.advance(500);
    expect(enter(sim, true).status).toBe(403);
  });

  test("a hotspot does not wait for the phone that used the one before it", () => {
    const sim = atHome(NEW);
    enter(sim, true);
    for (const word of ["off", "on"]) {
      sim.send(`set network.hotspot ${word}`);
      until(sim, () => !sim.network.hotspot === (word === "off"), 2000);
    }
    sim.send("join Home home-secret");
    sim.advance(4000);
    expect(sim.network.hotspot).toBeUndefined();
  });
});
