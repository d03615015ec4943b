import { buildSync } from "esbuild";
import { version } from "../../../package.json";
import { ask, atHome, joined, NEW, restart, saved } from "./support";

const { outputFiles } = buildSync({
  entryPoints: [require.resolve("improv-wifi-serial-sdk/dist/serial.js")],
  bundle: true,
  write: false,
  globalName: "client",
});
const { ImprovSerial } = new Function(`${outputFiles[0].text}; return client;`)();

/** The real client on the console's wire. What it sends arrives three bytes at a time. */
function plugIn(sim) {
  const quiet = { log() {}, debug() {}, error() {} };
  const pieces = [];
  const readable = new ReadableStream({
    start(controller) {
      sim.on("serial", (byte) => controller.enqueue(Uint8Array.of(byte)));
    },
  });
  const writable = new WritableStream({ write: (bytes) => void pieces.push(...bytes) });
  const client = new ImprovSerial({ readable, writable }, quiet);

  /** Fails unless the client has its answer within so much of the board's time. */
  async function within(mostMs, work) {
    let isSettled = false;
    const result = work.finally(() => (isSettled = true));
    result.catch(() => {});
    for (let ms = 0; !isSettled; ms += 20) {
      if (ms > mostMs) throw new Error(`no answer in ${mostMs} ms`);
      sim.sendBytes(Uint8Array.from(pieces.splice(0, 3)));
      sim.advance(20);
      await new Promise(setImmediate);
    }
    return result;
  }
  return { client, within };
}

// The client never clears its timer for detection.
beforeEach(() => jest.useFakeTimers({ doNotFake: ["setImmediate", "nextTick", "queueMicrotask"] }));
afterEach(() => jest.useRealTimers());

test("it identifies, scans, fails with a wrong password, joins, and is let into the page", async () => {
  const sim = atHome(NEW);
  sim.network.addWiFi("A", "ten-chars!");
  const { client, within } = plugIn(sim);
  sim.sendBytes(Buffer.from("text half typ"));
  expect(await within(1500, client.initialize())).toMatchObject({
    firmware: "Faceplate",
    version,
    chipFamily: "ESP32",
    name: "panel",
  });
  expect(client.state).toBe(2);
  expect(await within(6000, client.scan())).toEqual([
    { name: "A", rssi: -75, secured: true },
    { name: "Café ☕", rssi: -66, secured: false },
    { name: "Home", rssi: -48, secured: true },
    { name: "Next Door", rssi: -57, secured: true },
  ]);

  await expect(within(45_000, client.provision("A", "ten-wrong!"))).rejects.toBe(
    "UNABLE_TO_CONNECT",
  );
  expect([client.state, sim.flash.writes]).toEqual([2, 0]);
  await within(45_000, client.provision("A", "ten-chars!"));
  expect(client.state).toBe(4);
  const [, token] = /^http:\/\/192\.0\.2\.50\/#token=(\w{20})$/.exec(client.nextUrl);
  expect(saved(sim)).toMatchObject({ "network.password": "ten-chars!" });

  restart(sim);
  const response = sim.network.request({ path: "/state", token });
  sim.advance(500);
  expect([joined(sim), response.status]).toEqual(["A", 200]);
  expect(ask(sim, "text Hi").at(-1)).toBe("ok");
});

test("a panel that has joined gives its address, with the token that it had", async () => {
  const sim = atHome(["network.http.token=a&b#c%d/e", "network.http.port=8080"]);
  const { client, within } = plugIn(sim);
  await within(1500, client.initialize());
  expect(client.nextUrl).toBe("http://192.0.2.50:8080/#token=a%26b%23c%25d%2Fe");
  await expect(within(45_000, client.provision("Nowhere", ""))).rejects.toBe("UNABLE_TO_CONNECT");
  sim.advance(3000);
  expect(joined(sim)).toBe("Home");
});

test("a scan waits for a join under way, and leaves out names that cannot be shown", async () => {
  const sim = atHome(["network.password=stale"]);
  for (const name of [
    "bell\x07",
    ...Array.from({ length: 30 }, (_, at) => `Flat ${at}`.padEnd(32, "!")),
  ])
    sim.network.addWiFi(name, "password");
  const { client, within } = plugIn(sim);
  await within(1500, client.initialize());
  const names = (await within(10_000, client.scan())).map(({ name }) => name);
  expect(names).toHaveLength(16);
  expect(names).toContain("Home");
  expect(names).not.toContain("bell\x07");
});

test("a name's strongest sighting is told, though that reply would be ten bytes long", async () => {
  const sim = atHome();
  const sightings = [-70, -9, -80].map((RSSI) => ({ SSID: "A", RSSI, security: "none" }));
  sim.network.station.scan = (onDone) => onDone(sightings);
  const { client, within } = plugIn(sim);
  await within(1500, client.initialize());
  expect(await within(1000, client.scan())).toEqual([{ name: "A", rssi: -9, secured: false }]);
});

test.each([
  ["a name that runs past the end", [1, 3, 9, 65, 66], 1],
  ["no password", [1, 2, 1, 65], 1],
  ["an empty name", [1, 2, 0, 0], 1],
  ["a name that is not UTF-8", [1, 3, 1, 0xff, 0], 1],
  ["a wrong length", [3, 7], 1],
  ["nothing", [], 1],
  ["a command that it lacks", [0x42, 0], 2],
])("a packet with %s is refused", async (_, data, error) => {
  const sim = atHome();
  const { client, within } = plugIn(sim);
  await within(1500, client.initialize());
  await client.writePacketToStream(3, data);
  await expect(within(500, new Promise(() => {}))).rejects.toThrow("no answer");
  expect([client.error, joined(sim)]).toEqual([error, "Home"]);
});
