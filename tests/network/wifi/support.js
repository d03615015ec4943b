import { Canvas } from "../../../display/canvas";
import { loadProject } from "../../../host-sim/project/project";
import { WIFI_PANEL } from "../../../tools/soak/network-boot";
import { ask, bootWiFiPanel, matrix, TOKEN, until } from "../support";

export { ask, TOKEN, until };

/** Wide enough for all that the network has to say to stand still. */
export const WIDE = ["matrix.columns=32", "clock.blink=false"];
export const NEW = ['network.ssid=""', 'network.http.token=""', 'network.mqtt.host=""'];
const AT_HOME = ["network.ssid=Home", "network.password=home-secret"];

export const exampleConfig = () => loadProject({ manifest: WIFI_PANEL }).config;

/** Not yet started, with three networks on the air. */
export function unboxed(set = [], options) {
  const sim = bootWiFiPanel(["refreshMs=0", ...AT_HOME, ...set], options);
  sim.network.addWiFi("Home", "home-secret");
  sim.network.addWiFi("Next Door", "door secret");
  sim.network.addWiFi("Café ☕");
  return sim;
}

export function atHome(set, options) {
  const sim = unboxed(set, options);
  sim.advance(3000);
  return sim;
}

export const joined = ({ network }) => (network.lan.isJoined ? network.station.ssid : undefined);

export function saved(sim) {
  const { "settings-a": a, "settings-b": b } = sim.flash.contents.faceplate ?? {};
  const record = a ?? b;
  return record ? JSON.parse(record.slice(record.indexOf("{"))).settings : {};
}

export function restart(sim, ms = 2000) {
  sim.inject({ kind: "restart" });
  sim.advance(ms);
}

export function hold(sim, ms, gpio = 0) {
  sim.press("gpio", gpio);
  sim.advance(ms);
  sim.release("gpio", gpio);
  sim.advance(300);
}

/** The lit part of a picture, column by column. */
function columnsOf(rows) {
  const columns = Array.from(rows[0], (_, x) => rows.map((row) => row[x]).join(""));
  const isLit = (column) => column.includes("#");
  return columns.slice(columns.findIndex(isLit), columns.findLastIndex(isLit) + 1).join();
}

/** Whether the matrix's words start with these. */
export function shows(sim, words) {
  const canvas = new Canvas(256, 8);
  canvas.text(words, 0);
  return `${columnsOf(matrix(sim))},`.startsWith(`${columnsOf(canvas.toArt())},`);
}

/** Reads the digits that follow `words` off the matrix, as a person would. */
export function digitsAfter(sim, words) {
  for (let digits = ""; ;) {
    const next = [..."0123456789"].find((digit) => shows(sim, words + digits + digit));
    if (!next) return digits;
    digits += next;
  }
}
