import { toBytes } from "../../host-sim/network/bytes";
import { Exchange } from "../../host-sim/network/http-client";
import { ask, connected, matrix, TOKEN, written } from "./support";

const AUTHORIZED = `POST /command HTTP/1.1\r\nauthorization: bearer ${TOKEN}\r\n`;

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
  expect(post("text a\ntext b").body).toMatch(/more than one line/);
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
  expect(sim.network.lan.resources.size).toBe(1);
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
  expect(sim.network.lan.resources.size).toBe(2);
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
  const more = Array.from({ length: 3 }, () => open(sim, "GET / HTTP/1.1\r\n\r\n"));
  sim.advance(100);
  expect(more.map(({ status }) => status)).toEqual([503, 503, 503]);
  sim.advance(5500);
  expect(idle.map(({ status }) => status)).toEqual([408, 408, 408, 408, 408]);
  expect([...idle, ...more].every(({ done }) => done)).toBe(true);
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
  expect(sim.network.lan.resources.size).toBe(2);
});
