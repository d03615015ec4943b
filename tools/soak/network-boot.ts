import { join } from "node:path";
import { Canvas } from "../../display/canvas";
import type { Simulator, SimulatorOptions } from "../../host-sim/circuit/simulator";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { bootPanel } from "./boot";

export const WIFI_PANEL = join(PACKAGE_ROOT, "examples/wifi-panel/manifest.json");
export const TOKEN = "open-sesame";
export const BASE = "faceplate/panel/";

/** The Wi-Fi panel with a broker and a token. It boots when time first advances. */
export function bootWiFiPanel(
  set: string[] = [],
  options: Partial<SimulatorOptions> = {},
): Simulator {
  const services = ["network.mqtt.host=broker.lan", `network.http.token=${TOKEN}`];
  return bootPanel([...services, ...set], options, WIFI_PANEL);
}

/** The rows of a matrix of four modules that shows `text`. */
export function written(text: string, x = 0): string[] {
  const canvas = new Canvas(32, 8);
  canvas.text(text, x);
  return canvas.toArt();
}

export const centred = (text: string): string[] =>
  written(text, (32 - new Canvas(32, 8).text(text)) >> 1);
