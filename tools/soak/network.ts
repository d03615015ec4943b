import type { Simulator } from "../../host-sim/circuit/simulator";
import { toBytes } from "../../host-sim/network/bytes";
import { SERVICES } from "../../host-sim/network/network";
import { liveDataBytes } from "./heap";
import { BASE, bootWiFiPanel, centred, TOKEN, written } from "./network-boot";
import { Chance } from "./network-chance";

const EVENTS = 16;
/** A connection can take 45 s to be found dead, and the longest back-off is 64 s. */
const RECOVERY_MS = 90_000;
/** Longer than a request may stay open. */
const LOOK_MS = 6000;
/** Less than a leak of one small object in each run. */
const HEAP_TOLERANCE_BYTES = 12_000;

const REQUEST = `POST /command HTTP/1.1\r\nAuthorization: Bearer ${TOKEN}\r\nContent-Length: 4\r\n\r\ntime`;

function disturb({ network }: Simulator, chance: Chance): void {
  const publish = (topic: string, text: string): void => {
    if (!network.lan.dropped.has("broker"))
      network.publish(BASE + topic, text, { retain: chance.next() < 0.3 });
  };
  const call = (bytes: Uint8Array): void => {
    const connection = network.connect({ onData() {}, onEnd() {} });
    connection.send(bytes);
    if (chance.next() < 0.3) connection.end();
  };
  chance.pick([
    () => network.drop(chance.pick(SERVICES)),
    () => network.restore(chance.pick(SERVICES)),
    () => SERVICES.forEach((service) => network.restore(service)),
    () => (network.lan.tamper = (_, bytes) => (chance.next() < 0.5 ? chance.spoil(bytes) : bytes)),
    () => publish("text", chance.pick(["", "Hi", "x".repeat(3000)])),
    () => publish("command", chance.pick(["", "status", `junk${chance.below(1e9)}`])),
    () => call(chance.spoil(toBytes(REQUEST))),
    () => Array.from({ length: 12 }, () => call(toBytes("GET / HTTP/1.1\r\n"))),
  ])();
}

/** How far the panel's clock is from the time server's, in seconds; NaN if it does not know. */
function clockError(sim: Simulator): number {
  sim.console.length = 0;
  sim.send("time");
  sim.advance(100);
  const text = sim.console.find((line) => line.startsWith("time "))!;
  return Math.abs(Date.parse(`${text.slice(5).replace(" ", "T")}Z`) - sim.network.utcMs) / 1000;
}

function recovers(sim: Simulator): boolean {
  const { network } = sim;
  for (let ms = 0; ms < RECOVERY_MS; ms += LOOK_MS) {
    network.messages.length = 0;
    network.publish(`${BASE}command`, "time");
    sim.advance(LOOK_MS);
    const answers = network.messages.some(({ text }) => text.startsWith("time "));
    if (answers && network.retained(`${BASE}availability`) === "online" && clockError(sim) < 1.2)
      return true;
  }
  return false;
}

/** One run of outages and bad packets. Returns what was wrong at its end, if anything. */
export function runNetworkFaults(seed: number, sim = bootWiFiPanel([], { seed })): string[] {
  const { network } = sim;
  const chance = new Chance(seed);
  const problems: string[] = [];
  const need = (isSo: boolean, problem: string): void => {
    if (!isSo) problems.push(`network seed ${seed}: ${problem}`);
  };

  for (let event = 0; event < EVENTS; event++) {
    disturb(sim, chance);
    sim.advance(chance.pick([1, 5, 300, 1500, 6000]));
    if (event % 4 === 3) need(!(clockError(sim) > 1.2), "the clock told a wrong time");
  }
  network.lan.tamper = undefined;
  for (const service of SERVICES) network.restore(service);
  need(recovers(sim), "it is not online with the right time");

  // Retained, or a late reconnection would rightly bring back older retained words.
  network.publish(`${BASE}text`, "Done", { retain: true });
  sim.advance(500);
  need(String(sim.view().matrix!.rows) === String(written("Done")), "it shows the wrong words");
  const response = network.request({ path: "/command", token: TOKEN, body: "set screen clock" });
  // Into the first half of a second, while the colon is lit.
  sim.advance(2250 - (network.utcMs % 1000));
  need(response.body === "ok\n", "it does not answer a request");
  const time = new Date(network.utcMs).toISOString().slice(11, 16);
  need(String(sim.view().matrix!.rows) === String(centred(time)), `it does not show ${time}`);
  // The listener, the broker's connection, NAME.local, and perhaps the hourly question of the time.
  need(network.lan.resources.size <= 4, `${network.lan.resources.size} sockets are open`);
  need(!sim.violations.length, JSON.stringify(sim.violations[0]));
  return problems;
}

/** Plays half of the seeds on new boards, and the rest on one, whose memory must not grow. */
export function soakNetwork(runs: number, log: (line: string) => void): string[] {
  const problems: string[] = [];
  let seed = 0;
  let failedRuns = 0;
  const playUpTo = (last: number, sim?: Simulator): void => {
    for (; seed < last; seed++) {
      const found = runNetworkFaults(seed, sim);
      if (found.length) failedRuns++;
      problems.push(...found);
    }
  };
  const sim = bootWiFiPanel();
  const measure = (): number => {
    for (const topic of ["text", "command"])
      sim.network.publish(BASE + topic, "", { retain: true });
    sim.advance(1000);
    sim.console.length = sim.traces.length = sim.network.messages.length = 0;
    return liveDataBytes();
  };

  playUpTo(0.5 * runs);
  playUpTo(0.6 * runs, sim);
  const before = measure();
  playUpTo(runs, sim);
  const growth = measure() - before;
  log(`network faults: ${runs - failedRuns} of ${runs} runs ended right`);
  log(`network heap: ${growth} bytes more after the last ${0.4 * runs} runs, on one board`);
  return growth > HEAP_TOLERANCE_BYTES
    ? [...problems, `the heap grew by ${growth} bytes`]
    : problems;
}
