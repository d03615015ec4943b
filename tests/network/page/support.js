import { join } from "node:path";
import { Canvas } from "../../../display/canvas";
import { Simulator } from "../../../host-sim/circuit/simulator";
import { bundleFirmware } from "../../../host-sim/engine/bundle";
import { nodeFirmware } from "../../../host-sim/engine/node";
import { toBytes } from "../../../host-sim/network/bytes";
import { Exchange } from "../../../host-sim/network/http-client";
import { PACKAGE_ROOT } from "../../../host-sim/project/paths";
import { loadProject } from "../../../host-sim/project/project";

export const TOKEN = "heron-on-the-weir";
export const HOME = ["Mill Lane", "otter 4 tea"];

let firmware;

/** The general image, with empty flash. */
export function boot(set = [], options = {}) {
  const project = loadProject({ manifest: join(PACKAGE_ROOT, "firmware/manifest.json"), set });
  firmware ??= nodeFirmware(bundleFirmware(project, { counted: false }));
  const sim = new Simulator({ config: project.config, firmware, ...options });
  sim.network.addWiFi(...HOME);
  return sim;
}

export function until(sim, check) {
  for (let ms = 0; !check(); ms += 10, sim.advance(10))
    if (ms > 120_000) throw new Error(`never so: ${check}\n${sim.console.slice(-8).join("\n")}`);
}

/** On the home network, and done with showing its address. */
export function online(set = [], options = {}) {
  const network = [`ssid=${HOME[0]}`, `password=${HOME[1]}`, `http.token=${TOKEN}`, "name=porch"];
  const sim = boot([...network.map((each) => `network.${each}`), ...set], options);
  sim.advance(9000);
  return sim;
}

/** Sends a request, and does not wait. A header that is `undefined` is left out. */
export function send(sim, path, { body, token = TOKEN, hotspot = false, headers } = {}) {
  const bytes = typeof body === "string" ? toBytes(body) : body;
  const lines = Object.entries({
    host: hotspot ? "198.51.100.1" : sim.network.lan.address,
    authorization: token ? `Bearer ${token}` : undefined,
    "content-length": bytes?.length,
    ...headers,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\r\n`));
  const head = toBytes(`${bytes ? "POST" : "GET"} ${path} HTTP/1.1\r\n${lines.join("")}\r\n`);
  const response = new Exchange();
  sim.network.connect(response, 80, hotspot).send(Uint8Array.from([...head, ...(bytes ?? [])]));
  return response;
}

export function request(sim, path, options) {
  const response = send(sim, path, options);
  until(sim, () => response.done);
  return response;
}

export const read = (sim, path) => JSON.parse(request(sim, path).body);
export const valueOf = (sim, key) => read(sim, "/settings").find((each) => each.key === key).value;

const columnAt = (rows, x) => `${rows.map((row) => row.at(x)).join("")} `;

function columnsOf(text) {
  const canvas = new Canvas(100, 8);
  const width = canvas.text(text);
  const rows = canvas.toArt();
  return Array.from({ length: width }, (_, x) => columnAt(rows, x)).join("");
}

/** Returns the code, read off the LEDs as it scrolls by. */
export function pressButton(sim) {
  sim.press("gpio", 0);
  sim.advance(200);
  sim.release("gpio", 0);
  let passed = "";
  for (let ms = 0, before; ms < 8000; ms += 20, sim.advance(20)) {
    const { rows } = sim.view().matrix;
    if (String(rows) !== before) passed += columnAt(rows, -1);
    before = String(rows);
  }
  let code = "";
  while (code.length < 6)
    code += [..."0123456789?"].find(
      (digit) => digit === "?" || passed.includes(columnsOf(`code ${code}${digit}`)),
    );
  return code;
}
