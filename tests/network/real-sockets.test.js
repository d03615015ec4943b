import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { connectNetwork } from "../../cli/sim/network";
import { bootWiFiPanel, TOKEN, WIFI_PANEL } from "../../tools/soak/network-boot";
import { COMMAND } from "../support/command";
import { describeIf } from "../support/needs";
import { scratchFolder } from "../support/project";
import { freePort, LOOPBACK, MISSING_PROGRAMS, Mosquitto } from "./real-sockets-broker";
import { availabilityIs, CASES, networkFor } from "./real-sockets-cases";

const file = scratchFolder();

describeIf(!MISSING_PROGRAMS.length, MISSING_PROGRAMS.join(", "))("sim --network", () => {
  const bench = {};
  let simulator;
  let printed = "";

  beforeAll(async () => {
    bench.broker = new Mosquitto(file(), await freePort());
    await bench.broker.start();
    bench.httpPort = await freePort();
    const network = `network=${JSON.stringify(networkFor(bench))}`;
    const scenario = file("wait.scenario", "wait 15min\n");
    const words = ["sim", WIFI_PANEL, "--network", "--set", network, "--scenario", scenario];
    simulator = spawn(process.execPath, [COMMAND, ...words]);
    for (const stream of [simulator.stdout, simulator.stderr])
      stream.on("data", (bytes) => (printed += bytes));
  });

  afterAll(async () => {
    simulator.kill("SIGKILL");
    await bench.broker.stop();
  });

  test.each(CASES)("%s", (_, run) => run(bench));

  describe("at the end", () => {
    test("it has printed no secret, and its will is published when it is killed", async () => {
      expect(printed).toContain(`http: listening at http://${LOOPBACK}:${bench.httpPort}/`);
      expect(printed).not.toMatch(/wifi-secret|open-sesame/);
      simulator.kill("SIGKILL");
      await once(simulator, "exit");
      await availabilityIs(bench, "offline");
    });
  });
});

describe("a board on real sockets", () => {
  let server;
  let sockets;

  beforeAll(async () => {
    server = createServer((request, response) => response.end(`asked for ${request.url}`));
    await once(server.listen(0, LOOPBACK), "listening");
  });
  afterEach(() => sockets.close());
  afterAll(() => once(server.close(), "close"));

  /** Virtual time never runs ahead of real time, so a busy computer causes no time-out. */
  async function runUntil(sim, check) {
    for (let ms = 0; !check(); ms += 10, await sleep(10)) {
      if (ms > 20_000) throw new Error(`not so: ${check}`);
      sim.advance(10);
    }
  }

  test("calls the host that its firmware names, and fails where nothing listens", async () => {
    const sim = bootWiFiPanel(['network.mqtt.host=""', 'network.http.token=""']);
    sockets = connectNetwork(sim, () => {});
    sim.advance(1000);
    const TCP = sim.modules["faceplate/native/socket/tcp"].default;
    async function call(port) {
      let [heard, isOver] = ["", false];
      const tcp = new TCP({
        address: LOOPBACK,
        port,
        onWritable: () =>
          heard || ((heard = ">"), tcp.write(Buffer.from("GET /x HTTP/1.0\r\n\r\n"))),
        onReadable: () => (heard += Buffer.from(tcp.read())),
        onError: () => (isOver = true),
      });
      await runUntil(sim, () => isOver);
      tcp.close();
      return heard;
    }
    expect(await call(server.address().port)).toMatch(/^>HTTP[^]*asked for \/x$/);
    expect(await call(await freePort())).toBe(">");
    expect(sim.network.station.mac).not.toBe(bootWiFiPanel().network.station.mac);
  });

  test("moves to a free port if its own cannot be had, and says which", async () => {
    const sim = bootWiFiPanel([
      'network.mqtt.host=""',
      `network.http.port=${server.address().port}`,
    ]);
    let told;
    sockets = connectNetwork(sim, (line) => (told = line));
    await runUntil(sim, () => told);
    const [, url] = /is in use here, so the board answers at (\S+)/.exec(told);
    let status;
    fetch(`${url}state`, { headers: { authorization: `Bearer ${TOKEN}` } }).then(
      (response) => (status = response.status),
    );
    await runUntil(sim, () => status);
    expect(status).toBe(200);
  });
});
