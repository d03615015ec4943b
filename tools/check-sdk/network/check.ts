import { match } from "node:assert/strict";
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import type { Build, Configured } from "../../../cli/build/builder";
import type { Findings } from "../../../cli/build/inspect";
import { BuildError } from "../../../cli/build/sdk";
import { NameServer } from "../../../host-sim/network/name-server";
import { answerNtp } from "../../../host-sim/network/time-server";
import { loadProject } from "../../../host-sim/project/project";
import { WIFI_PANEL } from "../../soak/network-boot";
import type { Memory } from "../lin/machine";
import { C3, type Check, type Workshop } from "../workshop";
import { availabilityIs, BASE, type Bench, CASES, command, networkFor } from "./cases";
import { checkHttpClient } from "./http-client";
import { buildLibrary, Machine } from "./machine";
import { eventually, freePort, LOOPBACK, MISSING_PROGRAMS, Mosquitto } from "./mosquitto";

/** After NTP's count of seconds starts again. */
const TIME = Date.UTC(2040, 1, 29, 12);

const ESP32_SLOT_BYTES = 16;

type Creation = Configured["creation"];

const inUse = ({ slots, chunkBytes }: Memory): number => ESP32_SLOT_BYTES * slots + chunkBytes;

/** A server that sends each of `answers(request)`, bad ones first. */
async function serveUdp(answers: (request: Uint8Array) => Uint8Array[]): Promise<Socket> {
  const socket = createSocket("udp4").bind(0, LOOPBACK);
  socket.on("message", (request, { port }) => {
    for (const answer of answers(request)) socket.send(answer, port, LOOPBACK);
  });
  await once(socket, "listening");
  return socket;
}

function dnsAnswers(request: Uint8Array): Uint8Array[] {
  const good = new NameServer().answer(request)!;
  good.set(LOOPBACK.split(".").map(Number), good.length - 4);
  const circular = good.slice();
  circular.set([1, 0x61, 0xc0, 12], 12);
  return [good.subarray(0, 20), circular, good];
}

function ntpAnswers(request: Uint8Array): Uint8Array[] {
  const unasked = answerNtp(request, Date.UTC(2030, 0))!.fill(0, 24, 32);
  return [unasked.subarray(0, 10), unasked, answerNtp(request, TIME)!];
}

/** Four requests held just short of the header's limits, and a flood of the longest commands. */
async function measureUnderLoad({ httpPort, broker }: Bench, machine: Machine): Promise<Memory> {
  const lines = Array.from({ length: 38 }, (_, index) => `x-${index}: ${"x".repeat(95)}\r\n`);
  const sockets = [1, 2, 3, 4].map(() => connect(httpPort, LOOPBACK).on("error", () => {}));
  for (const socket of sockets) socket.write(`GET / HTTP/1.1\r\n${lines.join("")}`);
  const flood = ["--repeat", "200", "--repeat-delay", "0.01"];
  const sent = broker.publish(`${BASE}command`, `text ${"€".repeat(339)}`, ...flood);
  const samples: Memory[] = [];
  const measure = async (): Promise<void> => {
    while (samples.length < 30) samples.push(await machine.memory());
  };
  await Promise.all([sent, measure()]);
  for (const socket of sockets) socket.destroy();
  return samples.reduce((most, other) => (inUse(other) > inUse(most) ? other : most));
}

/** Returns the figures. XS aborts if the heap or the stack runs out. */
async function play(bench: Bench, machine: Machine, creation: Creation): Promise<string[]> {
  await availabilityIs(bench, "online");
  await eventually(async () => match(await command(bench, "time"), /^time 2040-02-29 12:0/));
  const connected = await machine.memory();
  for (const [title, run] of CASES)
    await run(bench).catch((cause) => {
      throw new Error(`not so: ${title}\n${cause.message}`, { cause });
    });
  const loaded = await measureUnderLoad(bench, machine);
  const { reservedBytes, stackSlots } = await machine.memory();
  const stackBytes = ESP32_SLOT_BYTES * creation.stack;
  return [
    `${CASES.length} cases with mosquitto and curl, after bad DNS and NTP replies`,
    `heap in use, with the stack: ${stackBytes + inUse(connected)} bytes once connected, and ${stackBytes + inUse(loaded)} under the heaviest load`,
    `the machine has taken ${reservedBytes} of an ESP32-C3's ${creation.static} bytes`,
    `stack: ${stackSlots} slots at its deepest, of the ${creation.stack} in creation.stack`,
  ];
}

/** Runs the Wi-Fi panel on the real engine and real sockets, all on loopback. */
async function checkOnLin(workshop: Workshop): Promise<Findings[]> {
  if (process.platform !== "linux")
    throw new BuildError("This part runs on Linux only. Name the other parts to leave it out.");
  if (MISSING_PROGRAMS.length)
    throw new BuildError(`This part needs ${MISSING_PROGRAMS.join(", ")}. Install them.`);
  const folder = mkdtempSync(join(workshop.folder, "network-"));
  const bench = { broker: new Mosquitto(folder, await freePort()), httpPort: await freePort() };
  const panel = loadProject({ manifest: WIFI_PANEL }).config.panel as object;
  const network = { ...networkFor(bench, "broker.test"), ntp: "time.test" };
  const { creation } = workshop.configure(WIFI_PANEL, C3);
  const library = buildLibrary(workshop, folder, WIFI_PANEL, { ...panel, network }, creation);

  const [dns, ntp] = [await serveUdp(dnsAnswers), await serveUdp(ntpAnswers)];
  const machine = new Machine(workshop, library, folder, {
    FACEPLATE_DNS_PORT: String(dns.address().port),
    FACEPLATE_NTP_PORT: String(ntp.address().port),
  });
  try {
    await bench.broker.start();
    return [{ problems: [], notes: await play(bench, machine, creation) }];
  } catch (error) {
    return [{ problems: [(error as Error).message, machine.log], notes: [] }];
  } finally {
    await machine.close();
    await bench.broker.stop();
    dns.close();
    ntp.close();
  }
}

/** The SDK's `setup/network` would hold the displays back until Wi-Fi connects. */
export function inspectSetup({ modules }: Build): Findings {
  return { problems: modules.has("setup/network") ? ["setup/network is linked"] : [], notes: [] };
}

export const NETWORK_CHECKS: Check[] = [
  { title: "the SDK's HTTP client in the simulator", run: checkHttpClient },
  { title: "the Wi-Fi panel under mcsim, in an ESP32-C3's heap", run: checkOnLin },
];
