import { toBytes } from "../../host-sim/network/bytes";
import { Exchange } from "../../host-sim/network/http-client";
import { ask, connected, matrix, TOKEN, written } from "./support";

const AUTHORIZED = `POST /command HTTP/1.1\r\nauthorization: bearer ${TOKEN}\r\n`;

/** The listener, the broker's connection and multicast DNS. */
const IDLE = 3;
const sockets = (sim) => sim.network.lan.resources.size;

function request(sim, options) {
  const response = sim.network.request({ token: TOKEN, ...options });
  sim.advance(500);
  expect(response.done).toBe(true);
  return response;
}

/** Sends bytes as they are, and does not wait. */
function open(sim, text) {
  const response = new Exchange();
  response.connection = sim.network.connect(response);
  response.connection.send(toBytes(text));
  return response;
}

test("a command's reply lines come back, with 400 if it is refused", () => {
  const sim = connected();
  const post = (body) => request(sim, { path: "/command", body });
  expect(post("text Hi\n")).toMatchObject({ status: 200, body: "ok\n" });
  expect(matrix(sim)).toEqual(written("Hi"));
  expect(post("help").body).toBe(`${ask(sim, "help").join("\n")}\n`);
  expect(post(`text ${"é".repeat(509)}x\r\n`).status).toBe(200);
  expect(post("set brightness 99").status).toBe(400);
  expect(post("save\nstatus").body).toMatch(/more than one line/);
});

test("nothing listens until a token is set, and a changed token holds at once", () => {
  const sim = connected(['network.http.token=""']);
  expect(request(sim, { path: "/", token: "" }).status).toBe(0);
  ask(sim, "set network.http.token 1234");
  sim.advance(1000);
  expect(request(sim, { path: "/state", token: "1234" }).status).toBe(200);
  sim.send('set network.http.token ""');
  sim.advance(50);
  const late = ["1234", ""].map((token) => open(sim, AUTHORIZED.replace(TOKEN, token) + "\r\n"));
  sim.advance(1500);
  expect(late.map(({ status }) => status)).toEqual([401, 401]);
  expect(sim.network.request({ path: "/" }).status).toBe(0);
  expect(sockets(sim)).toBe(IDLE - 1);
});

test("without the token there is only the page, which is the same for every panel", () => {
  const sim = connected(["network.name=cellar", "text=private"]);
  const page = request(sim, { path: "/?from=phone", token: undefined });
  expect(page.status).toBe(200);
  expect(page.body).not.toMatch(/cellar|private|sesame|your-network/);
  for (const token of [undefined, "", TOKEN.slice(0, -1), TOKEN.toUpperCase()])
    for (const path of ["/command", "/state", "/other"]) {
      const response = sim.network.request({ path, token, body: "text intruder" });
      sim.advance(1200);
      expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    }
  expect(JSON.parse(request(sim, { path: "/state" }).body).text).toBe("private");
});

let refuser;

test.each([
  [400, "what is no request", "hello\r\n"],
  [400, "lines with no CR", "GET / HTTP/1.1\n\n"],
  [404, "another path", AUTHORIZED.replace("command", "reboot") + "\r\n"],
  [405, "another method", AUTHORIZED.replace("POST", "GET") + "\r\n"],
  [411, "a body in chunks", `${AUTHORIZED}Transfer-Encoding: chunked\r\n\r\n4\r\nsave\r\n`],
  [411, "a length below zero", `${AUTHORIZED}Content-Length: -1\r\n\r\n`],
  [411, "a length that is no number", `${AUTHORIZED}Content-Length: 4x\r\n\r\nsave`],
  [413, "a long body", `${AUTHORIZED}Content-Length: 2000000\r\n\r\n${"x".repeat(20_000)}`],
  [414, "a long path", `GET /${"x".repeat(20_000)}`],
  [431, "a long line", `GET / HTTP/1.1\r\nCookie: ${"x".repeat(20_000)}`],
  [431, "many short lines", `GET / HTTP/1.1\r\n${"a:\r\n".repeat(100)}`],
])("%i comes within a second for %s, and the socket is freed", (status, _, text) => {
  const sim = (refuser ??= connected([], { mips: 50 }));
  const response = open(sim, text);
  sim.advance(1000);
  expect(response).toMatchObject({ status, body: expect.stringMatching(/^error /) });
  sim.advance(500);
  expect(response.done).toBe(true);
  expect(sockets(sim)).toBe(IDLE);
});

test("four requests may be open; more are refused at once, and idle ones after five seconds", () => {
  const sim = connected();
  const starts = [
    "",
    "G",
    "GET /",
    "GET / HTTP/1.1\r\n",
    `${AUTHORIZED}Content-Length: 9\r\n\r\nsave`,
  ];
  const idle = starts.map((text) => open(sim, text));
  sim.advance(50);
  const fifth = open(sim, "GET / HTTP/1.1\r\n\r\n");
  sim.advance(100);
  expect(fifth.status).toBe(503);
  sim.advance(5500);
  expect(idle.map(({ status }) => status)).toEqual([408, 408, 408, 408, 408]);
  expect([...idle, fifth].every(({ done }) => done)).toBe(true);
  expect(request(sim, { path: "/command", body: "save" }).status).toBe(200);
});

test("a request that comes a byte at a time is served, and a client may leave early", () => {
  const sim = connected();
  const text = `${AUTHORIZED}Cookie: ${"x".repeat(400)}\r\nContent-Length: 6\r\n\r\nstatus`;
  const slow = open(sim, "");
  for (const character of text) {
    slow.connection.send(toBytes(character));
    sim.advance(5);
  }
  for (const cut of [10, text.length - 2, text.length])
    open(sim, text.slice(0, cut)).connection.end();
  sim.advance(1000);
  expect(slow.body).toMatch(/\nok\n$/);
  expect(sockets(sim)).toBe(IDLE);
});

describe("the usual answer goes to", () => {
  let sim;
  const STATE = `/state HTTP/1.1\r\nAuthorization: Bearer ${TOKEN}\r\n\r\n`;
  function answerTo(text, then) {
    const response = open((sim ??= connected()), text);
    then?.(response.connection);
    sim.advance(300);
    return response;
  }

  test("a client that closes its own side once it has asked", () => {
    const response = answerTo(`${AUTHORIZED}Content-Length: 4\r\n\r\nsave`, (it) => it.end());
    expect(response).toMatchObject({ status: 200, body: "ok\n", done: true });
  });

  test("HTTP/1.0, after a stray line break", () => {
    expect(answerTo(`\r\nGET ${STATE.replace("1.1", "1.0")}`).status).toBe(200);
  });

  test("HEAD, which is told the length and gets no body", () => {
    const whole = answerTo(`GET ${STATE}`);
    const head = answerTo(`HEAD ${STATE}`);
    expect(head).toMatchObject({ status: 200, body: "", done: true });
    expect(head.headers.get("content-length")).toBe(String(whole.bytes.length));
    expect(answerTo("HEAD / HTTP/1.1\r\nAccept-Encoding: gzip\r\n\r\n").status).toBe(200);
  });

  test("a client that waits for leave to send its body", () => {
    const asking = (length) =>
      `${AUTHORIZED}Expect: 100-Continue\r\nContent-Length: ${length}\r\n\r\n`;
    const response = answerTo(asking(4));
    expect(response.status).toBe(100);
    response.connection.send(toBytes("save"));
    sim.advance(300);
    expect(response).toMatchObject({ status: 200, body: "ok\n" });
    expect(answerTo(asking(5000)).status).toBe(413);
  });

  test("a long first line, and a header that is not UTF-8", () => {
    expect(answerTo(`GET ${STATE.replace("state", `state?${"q".repeat(470)}`)}`).status).toBe(200);
    const latin1 = (it) => it.send(Uint8Array.of(0xe9, 13, 10, 13, 10));
    expect(answerTo(`GET ${STATE.slice(0, -2)}User-Agent: caf`, latin1).status).toBe(200);
  });

  // Each pair is the last that fits and the first that does not.
  const line = (bytes) => `GET /state?${"q".repeat(bytes - 22)} HTTP/1.1\r\n`;
  const rest = `Authorization: Bearer ${TOKEN}\r\n\r\n`;
  const padded = (bytes) => `${line(30)}X: ${"x".repeat(bytes - 35 - rest.length)}\r\n${rest}`;
  test.each([
    ["a first line of 512 bytes", line(512) + rest, 200],
    ["a first line of 513 bytes", line(513) + rest, 414],
    ["a header of 4,096 bytes", padded(4096), 200],
    ["a header of 4,097 bytes", padded(4097), 431],
    ["64 lines", line(30) + "a:\r\n".repeat(61) + rest, 200],
    ["65 lines", line(30) + "a:\r\n".repeat(62) + rest, 431],
    [
      "kept headers that add up",
      `${line(30)}${`Origin: ${"x".repeat(320)}\r\n`.repeat(2)}${rest}`,
      431,
    ],
    ["a token too long to keep", `${line(30)}Authorization: ${"x".repeat(600)}\r\n\r\n`, 431],
  ])("%s, however it is cut into packets", (_, text, status) => {
    sim ??= connected();
    for (const size of [7, 25, 511, 512, text.length - 1, text.length]) {
      const response = open(sim, "");
      for (let at = 0; at < text.length; at += size) {
        response.connection.send(toBytes(text.slice(at, at + size)));
        sim.advance(3);
      }
      sim.advance(300);
      expect([size, response.status]).toEqual([size, status]);
    }
  });
});

test("connections that say nothing never keep a request out", () => {
  const sim = connected();
  const silent = [];
  for (let count = 0; count < 30; count++, sim.advance(10)) silent.push(open(sim, ""));
  expect(request(sim, { path: "/state" }).status).toBe(200);
  expect(silent.filter(({ done }) => !done)).toHaveLength(5);
});

test("a reset before the accept, or after a FIN, frees the socket and harms nothing", () => {
  const sim = connected([], { mips: 50 });
  const text = `${AUTHORIZED}Content-Length: 4\r\n\r\nhelp`;
  for (const cut of [0, 20, text.length - 1, text.length])
    for (const leave of ["resetNow", "reset", "abandon"])
      for (const ms of [0, 5, 15, 40]) {
        const { connection } = open(sim, text.slice(0, cut));
        if (ms) sim.advance(ms);
        connection[leave]();
        sim.advance(300);
        expect([cut, leave, ms, sockets(sim)]).toEqual([cut, leave, ms, IDLE]);
      }
  expect(request(sim, { path: "/state" }).status).toBe(200);
});

test("a request that is open when HTTP moves to another port is ended, and never run", () => {
  const sim = connected();
  const held = open(sim, `${AUTHORIZED}Content-Length: 9\r\n\r\ntext lat`);
  ask(sim, "set network.http.port 65535");
  sim.advance(1000);
  expect(held).toMatchObject({ done: true, status: 0 });
  held.connection.send(toBytes("e"));
  expect(JSON.parse(request(sim, { path: "/state", port: 65_535 }).body).text).toBe("");
});
