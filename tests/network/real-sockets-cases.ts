/** What a panel on real sockets must come through. */
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import {
  eventually,
  LOOPBACK,
  type Mosquitto,
  output,
  PATIENCE_SECONDS,
} from "./real-sockets-broker";

const TOKEN = "open-sesame";
const PASSWORD = "wifi-secret";
const BASE = "faceplate/hall/";
const AWKWARD_WORDS = '<b>x</b> "} \\ é';

export interface Bench {
  broker: Mosquitto;
  httpPort: number;
}

/** `config.panel.network` for a panel on that bench. */
export function networkFor({ broker, httpPort }: Bench): object {
  return {
    ssid: "bench",
    password: PASSWORD,
    name: "hall",
    mqtt: { host: LOOPBACK, port: broker.port },
    http: { port: httpPort, token: TOKEN },
  };
}

async function curl(
  { httpPort }: Bench,
  path: string,
  { token = TOKEN, body = "", flags = [] as string[] } = {},
): Promise<[status: number, body: string]> {
  const words = [
    ...["-q", "-sS", "--noproxy", "*", "-m", String(PATIENCE_SECONDS), "-w", "%{http_code}"],
    ...(token ? ["-H", `Authorization: Bearer ${token}`] : []),
    ...(body ? ["--data-binary", "@-"] : []),
    ...flags,
  ];
  const text = await output("curl", [...words, `http://${LOOPBACK}:${httpPort}${path}`], body);
  return [Number(text.slice(-3)), text.slice(0, -3)];
}

/** Sends `start`, and then `more` until the panel answers. Returns all of the answer. */
function neverEnd({ httpPort }: Bench, start: string, more?: string): Promise<string> {
  return new Promise((resolve) => {
    let answer = "";
    const socket = connect(httpPort, LOOPBACK, () => socket.write(start));
    const timer = setInterval(() => more && !answer && socket.write(more), 20);
    socket.on("data", (bytes) => (answer += bytes)).on("error", () => {});
    socket.setTimeout(1000 * PATIENCE_SECONDS, () => socket.destroy());
    socket.on("close", () => {
      clearInterval(timer);
      resolve(answer);
    });
  });
}

const command = ({ broker }: Bench, line: string): Promise<string> =>
  broker.ask(`${BASE}command`, line, `${BASE}reply`);

export const availabilityIs = ({ broker }: Bench, wanted: string): Promise<void> =>
  eventually(async () => equal(await broker.retained(`${BASE}availability`), wanted));

const showsWords = ({ broker }: Bench, words: string): Promise<void> =>
  eventually(async () => equal(JSON.parse(await broker.retained(`${BASE}state`)).text, words));

const stillServes = (bench: Bench): Promise<void> =>
  eventually(async () => deepEqual(await curl(bench, "/command", { body: "save" }), [200, "ok\n"]));

export const CASES: [title: string, run: (bench: Bench) => Promise<void>][] = [
  [
    "it comes online, is discovered, and answers a command",
    async (bench) => {
      await availabilityIs(bench, "online");
      const topic = "homeassistant/number/faceplate_hall/brightness/config";
      const entity = JSON.parse(await eventually(() => bench.broker.retained(topic)));
      equal(entity.command_topic, `${BASE}command`);
      equal(await command(bench, "set brightness 3"), "ok");
      match(await command(bench, "set brightness 99"), /^error /);
    },
  ],
  [
    "long replies come whole, and hold no secret",
    async (bench) => {
      await command(bench, `set text ${"long ".repeat(200)}`);
      const [status, overHttp] = await curl(bench, "/command", { body: "status" });
      equal(status, 200);
      for (const reply of [overHttp.trimEnd(), await command(bench, "status")]) {
        match(reply, /^brightness 3[^]*\nok$/m);
        ok(!reply.includes(PASSWORD) && !reply.includes(TOKEN));
      }
    },
  ],
  [
    "words stay text in JSON",
    async (bench) => {
      await bench.broker.publish(`${BASE}text`, AWKWARD_WORDS);
      await showsWords(bench, AWKWARD_WORDS);
      equal(JSON.parse((await curl(bench, "/state"))[1]).text, AWKWARD_WORDS);
    },
  ],
  [
    "it survives empty retained messages, and one of 200 KB",
    async (bench) => {
      for (const topic of ["command", "text"]) await bench.broker.publish(BASE + topic, "", "-r");
      await bench.broker.publish(`${BASE}command`, "x".repeat(200_000));
      await bench.broker.publish(`${BASE}text`, "after");
      await showsWords(bench, "after");
    },
  ],
  [
    "it survives a restart of the broker",
    async (bench) => {
      await bench.broker.stop();
      await bench.broker.start();
      await availabilityIs(bench, "online");
      equal(await command(bench, "text again"), "ok");
      await showsWords(bench, "again");
    },
  ],
  [
    "a wrong token gets the empty page and nothing else",
    async (bench) => {
      for (const token of ["", "wrong", `${TOKEN}x`]) {
        equal((await curl(bench, "/command", { token, body: "text intruder" }))[0], 401);
        equal((await curl(bench, "/state", { token }))[0], 401);
      }
      const [status, page] = await curl(bench, "/", { token: "", flags: ["--compressed"] });
      equal(status, 200);
      match(page, /^<!doctype html>[^]*<\/script>/i);
      equal(JSON.parse((await curl(bench, "/state"))[1]).text, "again");
    },
  ],
  [
    "HEAD, HTTP/1.0, Expect and a client that closes its own side get the usual answers",
    async (bench) => {
      const flags = ["-H", "Expect: 100-continue", "--expect100-timeout", "600"];
      deepEqual(await curl(bench, "/command", { body: "save", flags }), [200, "ok\n"]);
      for (const flag of ["--head", "--http1.0"])
        equal((await curl(bench, "/state", { flags: [flag] }))[0], 200);
      const socket = connect(bench.httpPort, LOOPBACK);
      socket.end(`GET /state HTTP/1.1\r\nAuthorization: Bearer ${TOKEN}\r\n\r\n`);
      match((await socket.toArray()).join(""), /^HTTP\/1.1 200 [^]*}$/);
    },
  ],
  [
    "clients that reset their connections do no harm",
    async (bench) => {
      for (const text of ["", "GET /sta", "GET / HTTP/1.1\r\n\r\n"]) {
        const socket = connect(bench.httpPort, LOOPBACK).on("error", () => {});
        await once(socket, "connect");
        await new Promise((done) => socket.write(text, done));
        socket.resetAndDestroy();
      }
      await stillServes(bench);
    },
  ],
  [
    "a body of 2 MB is refused, whether or not the client waits for leave to send it",
    async (bench) => {
      const body = `text ${"x".repeat(2 ** 21)}`;
      for (const flags of [[], ["-H", "Expect:"]])
        equal((await curl(bench, "/command", { body, flags }))[0], 413);
      await stillServes(bench);
    },
  ],
  [
    "a header that never ends is refused, be it one line, many lines or silence",
    async (bench) => {
      const start = "POST /command HTTP/1.1\r\nX-Long: ";
      const answers = await Promise.all([
        neverEnd(bench, start, "x".repeat(500)),
        neverEnd(bench, start, "x\r\nX-More: ".repeat(50)),
        neverEnd(bench, start),
      ]);
      deepEqual(
        answers.map((answer) => answer.slice(0, 12)),
        ["HTTP/1.1 431", "HTTP/1.1 431", "HTTP/1.1 408"],
      );
      await stillServes(bench);
    },
  ],
];
