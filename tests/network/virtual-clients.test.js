import { join } from "node:path";
import { simulate } from "../../host-sim";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { writeProject } from "../support/project";

const URL = "http://meter.lan:8080/power";

/** A board that has joined Wi-Fi. `main` defines a function `act`. */
function firmware(main) {
  const manifest = {
    include: [join(PACKAGE_ROOT, "network/manifest.json")],
    modules: { main: "./main" },
  };
  const source = `import WiFi from "embedded:network/interface/wifi"; import Timer from "timer";
import host from "host"; ${main} new WiFi({}).connect({ SSID: "home" });
 Timer.repeat(() => host.take(act), 50);`;
  const folder = writeProject({ "manifest.json": JSON.stringify(manifest), "main.js": source });
  const waiting = [];
  const host = { take: (act) => waiting.length && act(...waiting.shift()) };
  const sim = simulate({ manifest: folder, modules: { host: { default: host } } });
  sim.advance(1000);
  /** Has the firmware call its `act`, and gives what it traces. */
  sim.act = (values, ms = 500) => {
    waiting.push(values);
    sim.advance(ms);
    return sim.traces.splice(0).join("\n");
  };
  return sim;
}

describe("fetchText", () => {
  let sim;
  beforeAll(() => {
    sim = firmware(`import { fetchText } from "faceplate/network";
const act = (url, options) =>
  fetchText(url, options).then((text) => trace("got " + text + "\\n"), (error) => trace(error.message + "\\n"));`);
  });
  afterEach(() => expect(sim.network.lan.resources.size).toBe(0));

  test("sends the path, headers and a body, and gives the answer", () => {
    let seen;
    sim.network.serve(URL, (request) => ((seen = request), { status: 201, body: "21 °C\n" }));
    const options = { headers: ["X-Key: 7"], body: "né" };
    expect(sim.act([`${URL}?unit=w#top`, options])).toBe("got 21 °C");
    expect(seen).toMatchObject({ method: "POST", path: "/power?unit=w", body: "né" });
    expect([...seen.headers].join(" ")).toBe("host,meter.lan:8080 content-length,3 x-key,7");
  });

  const OK = "HTTP/1.0 200 OK\r\n";
  test.each([
    ["has the longest body", { body: "x".repeat(2048) }, `got ${"x".repeat(2048)}`],
    ["has no body", { status: 204 }, "got"],
    ["gives no length", { raw: `${OK}\r\n42` }, "got 42"],
    ["is down", "down", "meter.lan does not answer"],
    ["closes at once", { raw: "" }, "meter.lan does not answer"],
    ["is slow", { delayMs: 400, body: "1" }, "meter.lan took over 300 ms"],
    ["refuses", { status: 503, body: "1" }, "meter.lan answered 503"],
    ["redirects", { status: 301 }, "meter.lan answered 301"],
    ["stops early", { raw: `${OK}Content-Length: 3\r\n\r\n42` }, "meter.lan cut its answer short"],
    ["says too much", { body: "x".repeat(2049) }, "meter.lan sent over 2048 bytes"],
    ["never stops", { raw: `${OK}\r\n${"x".repeat(50_000)}` }, "meter.lan sent over 2048 bytes"],
    ["has an endless header", { raw: OK + "x".repeat(50_000) }, "meter.lan sent something other"],
    ["speaks SSH", { raw: "SSH-2.0-Other\r\n" }, "meter.lan sent something other than HTTP"],
    ["sends chunks", { raw: `${OK}Transfer-Encoding: chunked\r\n\r\n` }, "meter.lan gave no plain"],
  ])("a server that %s", (_, answer, said) => {
    sim.network.serve(URL, answer);
    expect(sim.act([URL, { timeoutMs: 300 }]).slice(0, said.length)).toBe(said);
  });

  test.each([
    ["http://nobody.lan/", {}, "nobody.lan does not answer"],
    ["http://meter.invalid", {}, "meter.invalid cannot be found"],
    ["https://meter.lan/", {}, "there is no https"],
    ["http://meter.lan/a b", {}, "the URL is not of the form"],
    ["http://meter.lan:65536/", {}, "the URL is not of the form"],
    [URL, { headers: ["A: b\r\nC: d"] }, "not one line"],
    [URL, { timeoutMs: 0 }, "timeoutMs"],
  ])("%s with %j fails", (url, options, said) => {
    expect(sim.act([url, options])).toContain(said);
  });
});

describe("the SDK's own listener stops the simulation where it would panic a board", () => {
  const listening = () =>
    firmware(`import Listener from "embedded:io/socket/listener"; import TCP from "embedded:io/socket/tcp";
const act = () => new Listener({ port: 80, onReadable() {
  const tcp = new TCP({ from: this.read(), onError() { Timer.set(() => tcp.close(), 50); } });
  tcp.write(Uint8Array.of(1));
} });`);

  test.each([
    ["resetNow", true],
    ["abandon", true],
    ["reset", false],
    ["end", false],
  ])("%s", (leave, panics) => {
    const sim = listening();
    sim.act([]);
    sim.network.connect({ onData() {}, onEnd() {} })[leave]();
    const running = expect(() => sim.advance(200));
    (panics ? running : running.not).toThrow("panics a board");
  });
});
