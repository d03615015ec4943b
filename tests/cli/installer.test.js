import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { version } from "../../package.json";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { describeInChromium } from "../host-sim/web/browser";
import { afterThisTest } from "../host-sim/web/project";
import { capturePrinting, MATRIX, workplace } from "./workplace";

const printed = capturePrinting();
const GENERAL = join(PACKAGE_ROOT, "firmware");
/** Valid on all three processors. */
const ON_ANY = { matrix: { clock: 4, data: 5, select: 2, port: 1 }, network: {} };
const CONSOLE = { transmit: 17, receive: 16 };

function refusalOf(publish, options) {
  try {
    publish(options);
  } catch (error) {
    return error.message;
  }
}

test("the general images are one build for each processor, with its parts at their offsets", () => {
  const { publish, read } = workplace({ panel: ON_ANY });
  expect(publish({ manifest: GENERAL })).toBe(true);
  const { builds, ...rest } = JSON.parse(read("site/manifest.json"));
  expect(rest).toMatchObject({ name: "Faceplate", new_install_prompt_erase: true });
  const contents = ({ parts }) => parts.map(({ offset, path }) => [offset, read(`site/${path}`)]);
  const after = [
    [0x8000, "table\n"],
    [0x10000, read("sign/main.ts")],
  ];
  expect(builds.map((build) => [build.chipFamily, contents(build)])).toEqual([
    ["ESP32", [[0x1000, "boots esp32\n"], ...after]],
    ["ESP32-S3", [[0, "boots esp32s3\n"], ...after]],
    ["ESP32-C3", [[0, "boots esp32c3\n"], ...after]],
  ]);
  expect(read("site/esp-web-tools/licences.txt")).toMatch(/esp-web-tools.*Apache License.*= lit /s);

  publish({ manifest: GENERAL, platform: "esp32/esp32c3" });
  expect(JSON.parse(read("site/manifest.json")).builds).toHaveLength(1);
});

test("a new build is a new version at new addresses, and the user's own files stay", () => {
  const { at, publish, read } = workplace({ files: { "site/CNAME": "mine" } });
  const publishedAs = () => (publish(), JSON.parse(read("site/manifest.json")));
  const first = publishedAs();
  writeFileSync(at("sign/main.ts"), "export const b = 2;");
  const second = publishedAs();
  expect(new Set([version, first.version, second.version]).size).toBe(3);
  const isThere = ({ builds }) => existsSync(at(`site/${builds[0].parts[0].path}`));
  expect([isThere(first), isThere(second), read("site/CNAME")]).toEqual([false, true, "mine"]);
  // A sign has neither.
  expect(read("site/index.html")).not.toMatch(/Wi-Fi|configure/);

  expect(publish({}, { FAILS: "link" })).toBe(false);
  expect([JSON.parse(read("site/manifest.json")), isThere(second)]).toEqual([second, true]);
});

test("a folder that is in use is left alone, and ESP-IDF is needed", () => {
  const files = { "blog/index.html": "mine", "app/manifest.json": { name: "mine" } };
  const { at, publish, runs } = workplace({ files });
  expect(refusalOf(publish, { site: at("blog") })).toContain("not an installer's page");
  expect(refusalOf(publish, { site: at("app") })).toContain("not an installer's manifest");
  for (const site of [at("sign"), at("out"), at("")])
    expect(refusalOf(publish, { site })).toContain("holds the project or its build");
  expect(refusalOf(publish, { site: "" })).toContain("Name a folder");
  expect(() => publish({}, { IDF_PATH: "" })).toThrow("An installer needs ESP-IDF");
  expect([runs(), readdirSync(at("blog"))]).toEqual(["", ["index.html"]]);
});

describe("secrets", () => {
  const SECRET = "plum-kettle-42";
  const withConfig = (config) => ({ files: { "sign/manifest.json": { config } } });
  const network = (keys) => withConfig({ panel: { matrix: MATRIX, network: keys } });
  const local = {
    "sign/manifest.local.json": {
      include: "./manifest.json",
      config: { panel: { network: { password: SECRET } } },
    },
  };

  test.each([
    ["config.panel.network.password", network({ password: SECRET })],
    ["config.panel.network.mqtt.password", network({ mqtt: { password: SECRET } })],
    ["config.panel.network.http.Token", network({ http: { Token: SECRET } })],
    ["config.password", withConfig({ ssid: "Home", password: 4242 })],
    ["config.weather.API_KEY", withConfig({ weather: { API_KEY: SECRET } })],
    ["config.brokers.0", withConfig({ brokers: [`mqtt://me:${SECRET}@broker.example`] })],
    ["password in", { main: `export const wifi = { "password": '${SECRET}' };` }],
    ["WIFI_PASS in", { main: `export const WIFI_PASS: string = "a\\"${SECRET}";` }],
    ["the value of config.panel", { main: `export const a = ["${SECRET}"];`, files: local }],
  ])("%s is refused, and not printed", (place, project) => {
    const { at, publish } = workplace(project);
    const refusal = refusalOf(publish, { manifest: at("sign/manifest.json") });
    expect(refusal).toContain(`\n  ${place}`);
    expect(refusal + printed()).not.toContain(SECRET);
    expect(readdirSync(at("site"))).toEqual([]);
  });

  test("the refusal of a local manifest says how to build without it, which works", () => {
    const { at, publish } = workplace({ files: local });
    expect(refusalOf(publish)).toMatch(/Name \S+sign\/manifest.json in the command/);
    expect(publish({ manifest: at("sign/manifest.json") })).toBe(true);
  });

  test("an empty password and like names pass, and a shared name is pointed out", () => {
    const panel = { matrix: MATRIX, network: { password: "", name: "hall" } };
    expect(workplace(withConfig({ panel, compass: 3, lowPass: 10 })).publish()).toBe(true);
    expect(printed()).toMatch(/warning: every board .* the same network.name/);
  });
});

/** Serves a folder from below the root, as a project's pages are. Returns its address. */
async function serve(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    const file = join(folder, url.replace(/^\/sign\//, "") || "index.html");
    if (!url.startsWith("/sign/") || !existsSync(file)) return response.writeHead(404).end();
    response.setHeader("Content-Type", types[extname(file)] ?? "application/octet-stream");
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterThisTest(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/sign/`;
}

/** Runs in the page. The first time the user picks no port, and then one where nothing answers. */
function offerSilentPort() {
  let asked = 0;
  const port = Object.assign(new EventTarget(), {
    readable: new ReadableStream(),
    writable: new WritableStream(),
    async open() {},
    async close() {},
  });
  navigator.serial.requestPort = async () => {
    if (asked++) return port;
    throw new DOMException("", "NotFoundError");
  };
  globalThis.blocked = [];
  globalThis.addEventListener("securitypolicyviolation", (event) =>
    globalThis.blocked.push(event.blockedURI),
  );
}

describeInChromium("in Chromium", (open) => {
  test("the page and its dialogs ask nothing of another origin, and erase nothing unasked", async () => {
    const { at, publish } = workplace({ panel: { matrix: MATRIX, network: {}, console: CONSOLE } });
    publish();
    const address = await serve(at("site"));
    const page = await open("about:blank");
    const astray = [];
    await page.route("**", (route) => {
      if (route.request().url().startsWith(address)) return route.continue();
      astray.push(route.request().url());
      return route.abort();
    });
    page.on("response", (response) => response.ok() || astray.push(response.url()));
    await page.addInitScript(offerSilentPort);
    await page.goto(address);

    const drawing = page.getByAltText("What to connect to an ESP32");
    expect(await drawing.evaluate((image) => image.naturalWidth)).toBeGreaterThan(500);
    await page.getByRole("button", { name: "Connect" }).click();
    await page.getByText("Try Again").click();
    await page.locator("ew-list-item", { hasText: "Install Faceplate" }).click();
    await page.getByText("Do you want to erase the device").waitFor();
    expect(await page.getByRole("checkbox").isChecked()).toBe(false);
    expect([...astray, ...(await page.evaluate("blocked"))]).toEqual([]);
  });
});
