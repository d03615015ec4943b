import { gunzipSync } from "node:zlib";
import { PAGE_PIECES } from "../../../network/http/page";
import { LIVE_KEYS } from "../../../panel/config/live";
import { buildPage } from "../../../tools/page/build";
import {
  boot,
  HOME,
  online,
  pressButton,
  read,
  request,
  send,
  TOKEN,
  until,
  valueOf,
} from "./support";

const post = (sim, path, body) =>
  request(sim, path, { body: typeof body === "string" ? body : JSON.stringify(body) });

describe("the page", () => {
  const packed = Buffer.from(PAGE_PIECES.join(""), "base64");

  test("is packed from its sources as they are now; if not, npm run page packs it", () => {
    expect(gunzipSync(packed).toString() === buildPage()).toBe(true);
  });

  test("comes gzipped to two browsers at once, and not again to one that has it", () => {
    const sim = online();
    const headers = { "accept-encoding": "gzip, deflate" };
    const both = [1, 2].map(() => send(sim, "/", { token: "", headers }));
    until(sim, () => both.every(({ done }) => done));
    for (const { bytes } of both) expect(packed.equals(bytes)).toBe(true);
    expect(both[0].headers.get("content-encoding")).toBe("gzip");
    headers["if-none-match"] = both[0].headers.get("etag");
    expect(request(sim, "/", { headers })).toMatchObject({ status: 304, body: "" });

    for (const coding of [undefined, "identity", "br, gzip;q=0"]) {
      const plain = request(sim, "/", { headers: { "accept-encoding": coding } });
      expect(plain).toMatchObject({ status: 200, body: expect.stringMatching(/--compressed/) });
      expect(plain.headers.has("content-encoding")).toBe(false);
    }
  });
});

describe("settings", () => {
  test("each key comes with its rule and value, and no secret does", () => {
    const sim = online(["network.mqtt.password=kingfisher"]);
    post(sim, "/settings", { brightness: 2, clock: { night: "23:00-06:00" } });
    const { body } = request(sim, "/settings");
    const settings = new Map(JSON.parse(body).map((each) => [each.key, each]));
    expect([...settings.keys()]).toEqual(expect.arrayContaining(LIVE_KEYS.map(({ name }) => name)));
    expect(settings.get("brightness")).toMatchObject({
      rule: { max: 15 },
      value: 2,
      changed: true,
    });
    expect(settings.get("matrix.select")).toMatchObject({ rule: { type: "pin" }, value: 21 });
    expect(settings.get("keypad").value).toBe(false);
    expect(settings.get("keypad.select")).not.toHaveProperty("value");
    expect(settings.get("network.mqtt.password").isSet).toBe(true);
    for (const secret of ["kingfisher", TOKEN, HOME[1]]) expect(body).not.toContain(secret);
  });

  test("several change together, or none does", () => {
    const sim = online();
    for (const [values, reason] of [
      [{ speed: 40, brightness: 16 }, /^error brightness is 16/],
      [{ speed: 40, "matrix.columns": 2 }, /^error matrix.columns is wiring/],
      [{ speed: 40, "clock.night": "dusk" }, /^error clock.night/],
      [{ speed: 40, sped: 1 }, /did you mean speed/],
    ])
      expect(post(sim, "/settings", values)).toMatchObject({
        status: 400,
        body: expect.stringMatching(reason),
      });
    expect(valueOf(sim, "speed")).toBe(25);
  });

  test("only the page and the way in can be had without the token", () => {
    const sim = online();
    for (const path of [
      "/picture",
      "/overview",
      "/settings",
      "/backup",
      "/networks",
      "/generate_204",
    ])
      expect(request(sim, path, { token: "" }).status).toBe(401);
    for (const path of ["/settings", "/restore", "/scan", "/join"])
      expect(request(sim, path, { token: "", body: "x" }).status).toBe(401);
  });
});

describe("a backup", () => {
  const WORDS = 'Thé "at" 4 ☀ \\ {x}';
  let backup;
  beforeAll(() => {
    const sim = online();
    post(sim, "/command", 'configure {"matrix":{"columns":6},"meter":{"pin":34}}');
    post(sim, "/command", "restart");
    sim.advance(9000);
    const mqtt = { user: "sign", password: "kingfisher" };
    post(sim, "/settings", {
      text: WORDS,
      screen: "graph",
      "meter.unit": "bar",
      slides: ["a, b"],
      network: { mqtt },
    });
    backup = request(sim, "/backup").body;
  });

  test("holds what is stored, but for secrets", () => {
    expect(JSON.parse(backup)).toEqual({
      faceplate: require("../../../package.json").version,
      wiring: { matrix: { columns: 6 }, meter: { pin: 34 } },
      settings: { text: WORDS, slides: ["a, b"], "meter.unit": "bar", "network.mqtt.user": "sign" },
    });
  });

  test("makes another panel the same, and leaves it on its own network", () => {
    const sim = online();
    post(sim, "/settings", { speed: 60 });
    const moved = JSON.parse(backup);
    moved.settings["network.ssid"] = "The old flat";
    const saved = `\uFEFF${JSON.stringify(moved, null, "\t").replaceAll("\n", "\r\n")}`;
    expect(post(sim, "/restore", saved).body).toMatch(/send the backup again/);
    post(sim, "/command", "restart");
    sim.advance(9000);
    expect(post(sim, "/restore", saved).body).toMatch(/ok\n$/);
    expect(request(sim, "/backup").body).toBe(backup);
  });

  test("of the most that can be stored is not too long to restore", () => {
    const sim = online(['meter={"pin":34}', 'console={"transmit":1,"receive":3}']);
    const fill = (mostBytes, send) => {
      let length = mostBytes;
      while (send(length).status !== 200) length -= 4;
      return length;
    };
    const slides = Array(4).fill("é".repeat(110));
    post(sim, "/command", `configure ${JSON.stringify({ slides })}`);
    const actions = [1, 2, 3].map((key) => ({ on: `touch ${key}`, press: "z".repeat(100) }));
    post(sim, "/command", `configure ${JSON.stringify({ actions })}`);
    const ofWiring = (length) => post(sim, "/command", `configure text: "${"x".repeat(length)}"`);
    expect(fill(1000, ofWiring)).toBeLessThan(1000);
    post(sim, "/command", "restart");
    sim.advance(9000);

    for (const { key, rule, value } of read(sim, "/settings")) {
      const other = rule.type === "choice" ? rule.values.find((each) => each !== value) : rule.max;
      if (rule.live && rule.type !== "text" && !key.startsWith("network."))
        post(sim, "/settings", { [key]: other });
    }
    post(sim, "/settings", { slides: Array(4).fill("☀".repeat(128)) });
    const ofSettings = (length) => {
      post(sim, "/settings", { text: "é".repeat(length) });
      return post(sim, "/command", "save");
    };
    expect(fill(1000, ofSettings)).toBeLessThan(1000);
    const { body } = request(sim, "/backup");
    expect(Buffer.byteLength(body)).toBeGreaterThan(6000);
    expect(post(sim, "/restore", body).body).toMatch(/ok\n$/);
    expect(request(sim, "/backup").body).toBe(body);
  });

  test("is in flash by the time that it is answered", () => {
    const sim = online();
    const given = { ...JSON.parse(request(sim, "/backup").body), settings: { speed: 61 } };
    expect(post(sim, "/restore", given).status).toBe(200);
    expect(Object.values(sim.flash.contents.faceplate).join()).toContain('"speed":61');
  });

  test("drops wiring that waits for a restart, unless its settings are refused", () => {
    const sim = online();
    const { body } = request(sim, "/backup");
    post(sim, "/command", "configure matrix.columns: 6");
    const refused = { ...JSON.parse(body), settings: { "clock.night": "dusk" } };
    expect(post(sim, "/restore", refused).status).toBe(400);
    expect(read(sim, "/backup").wiring).toEqual({ matrix: { columns: 6 } });
    expect(post(sim, "/restore", body).body).toBe("ok\n");
    expect([read(sim, "/backup").wiring, read(sim, "/overview").needsRestart]).toEqual([{}, false]);
  });

  test("takes turns with other requests, even if its client has stalled", () => {
    const sim = online();
    const { body } = request(sim, "/backup");
    send(sim, "/restore", { body: "{", headers: { "content-length": 900 } });
    sim.advance(100);
    const others = [send(sim, "/backup"), send(sim, "/settings")];
    expect(request(sim, "/restore", { body }).status).toBe(503);
    sim.advance(100);
    others.push(send(sim, "/picture"));
    sim.advance(2000);
    expect(others.map(({ status }) => status)).toEqual([0, 0, 0]);
    sim.advance(4500);
    expect(others.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(request(sim, "/restore", { body }).status).toBe(200);
  });

  test("that is wrong changes nothing, and the answer says why", () => {
    const sim = online();
    post(sim, "/settings", { speed: 60 });
    const before = request(sim, "/backup").body;
    for (const [body, reason] of [
      ["", /not a backup/],
      ['{"name":"a shopping list"}', /not a backup/],
      [backup.slice(0, -12), /JSON needs/],
      [backup.replace('"bar"', '"furlongs"'), /meter.unit/],
      [backup.replace("34", "6"), /meter.pin/],
      [before.replace('"speed": 60', '"clock.night": "dusk"'), /clock.night/],
      [Buffer.from(backup, "utf16le"), /not UTF-8/],
      [Buffer.from(`\uFEFF${backup}`, "utf16le"), /not UTF-8/],
      [Buffer.from(backup.replace('"bar"', '"°C"'), "latin1"), /not UTF-8/],
      [backup.padEnd(6657), /over 6656 bytes/],
    ]) {
      expect(request(sim, "/restore", { body }).body).toMatch(reason);
      expect(request(sim, "/backup").body).toBe(before);
    }
  });
});

describe("wrong tokens", () => {
  test("are tried about once a second, however many are sent, and the owner is soon back in", () => {
    const sim = online();
    const tries = [];
    for (let count = 0; count < 100; count++, sim.advance(100))
      tries.push(send(sim, "/state", { token: `guess-${count}` }));
    const owner = (sim.advance(1000), send(sim, "/state"));
    sim.advance(1100);
    expect(owner.status).toBe(200);
    const judged = tries.filter(({ status }) => status === 401).length;
    expect(judged).toBeGreaterThanOrEqual(9);
    expect(judged).toBeLessThanOrEqual(11);
    expect(tries.filter(({ status }) => status === 429)).toHaveLength(100 - judged);
  });

  test("leave a right one waiting as long, so that silence gives nothing away", () => {
    const sim = online();
    request(sim, "/state", { token: "guess" });
    const right = send(sim, "/state");
    sim.advance(800);
    expect(right.status).toBe(0);
    sim.advance(400);
    expect(right.status).toBe(200);
  });
});

describe("getting in", () => {
  const enter = (sim, options) => request(sim, "/enter", { token: "", body: "", ...options });

  test("on the hotspot, a phone is led to the page and given a token, and a web site is not", () => {
    const sim = boot();
    until(sim, () => sim.network.hotspot);
    sim.advance(2000);
    for (const [path, host] of [
      ["/generate_204", "probe.example"],
      ["/", "probe.example"],
      ["/hotspot-detect.html", "198.51.100.1"],
    ]) {
      const { status, headers } = request(sim, path, {
        hotspot: true,
        token: "",
        headers: { host },
      });
      expect([status, headers.get("location")]).toEqual([302, "http://198.51.100.1/"]);
    }
    for (const headers of [
      { host: "site.example" },
      { origin: "http://site.example" },
      { origin: "null" },
    ])
      expect(enter(sim, { hotspot: true, headers }).status).toBe(403);
    const token = enter(sim, { hotspot: true }).body.trim();
    expect(request(sim, "/state", { hotspot: true, token }).status).toBe(200);

    // The owner, who is known by now, is not held up by guesses from another address.
    request(sim, "/join", { hotspot: true, token, body: HOME.join("\n") });
    until(sim, () => request(sim, "/state", { token: "guess" }).status === 401);
    const owner = send(sim, "/state", { hotspot: true, token });
    sim.advance(200);
    expect(owner.status).toBe(200);
  });

  test("on the network, it takes the button and the code on the display", () => {
    const sim = online();
    expect(enter(sim)).toMatchObject({ status: 403, body: expect.stringMatching(/button first/) });
    const code = pressButton(sim);
    const wrong = String((Number(code) + 1) % 1e6).padStart(6, "0");
    for (const body of ["", wrong]) expect(enter(sim, { body }).status).toBe(403);
    expect(enter(sim, { body: code, headers: { host: "1.2.3.4.site.example" } }).status).toBe(403);
    const right = send(sim, "/enter", { token: "", body: code, headers: { host: "Porch.local" } });
    sim.advance(300);
    expect(right.status).toBe(0);
    sim.advance(1000);
    expect(right).toMatchObject({ status: 200, body: `${TOKEN}\n` });
    expect(enter(sim, { body: code }).status).toBe(403);

    const stale = pressButton(sim);
    sim.send("display off");
    sim.advance(120_000);
    expect(enter(sim, { body: stale }).body).toMatch(/button first/);
  });
});

test("the picture is what the LEDs show", () => {
  const sim = online(["matrix.rows=2", "matrix.columns=3"]);
  post(sim, "/command", "text Jig");
  sim.advance(500);
  const { width, height, columns } = read(sim, "/picture").matrix;
  const bytes = columns.split(",");
  const row = (y) =>
    Array.from({ length: width }, (_, x) => ".#"[(bytes[(y >> 3) * width + x] >> (y % 8)) & 1]);
  const rows = Array.from({ length: height }, (_, y) => row(y).join(""));
  expect(rows.join("")).toContain("#");
  expect(rows).toEqual(sim.view().matrix.rows);
});
