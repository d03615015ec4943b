import { loadProject } from "../../host-sim/project/project";
import { BASE, bootWiFiPanel, centred, TOKEN, written } from "../../tools/soak/network-boot";

export { BASE, bootWiFiPanel, centred, TOKEN, written };

const { keypad, touch, meter } = loadProject().config.panel;

/** Settings that give the Wi-Fi panel the reference panel's other parts. */
export const ALL_PARTS = Object.entries({ keypad, touch, meter }).map(
  ([part, config]) => `${part}=${JSON.stringify(config)}`,
);

/** The Wi-Fi panel, online and done with showing its address. */
export function connected(set, options) {
  const sim = bootWiFiPanel(set, options);
  sim.advance(8000);
  return sim;
}

/** Advances until `check` holds, and returns the milliseconds that it took. */
export function until(sim, check, mostMs = 120_000) {
  for (let ms = 0; ms <= mostMs; ms += 50, sim.advance(50)) if (check()) return ms;
  throw new Error(`not so after ${mostMs} ms: ${check}\n${sim.console.slice(-8).join("\n")}`);
}

/** Types a line, and returns what the console says in the next 300 ms. */
export function ask(sim, line) {
  const from = sim.console.length;
  sim.send(line);
  sim.advance(300);
  return sim.console.slice(from);
}

export const heard = (sim, topic) =>
  sim.network.messages.filter((each) => each.topic === BASE + topic).map(({ text }) => text);

export const isOnline = (sim) => sim.network.retained(`${BASE}availability`) === "online";
export const matrix = (sim) => sim.view().matrix.rows;

/** Publishes to one of the panel's topics, and returns its replies. */
export function send(sim, topic, text, options) {
  const from = heard(sim, "reply").length;
  sim.network.publish(BASE + topic, text, options);
  sim.advance(1200);
  return heard(sim, "reply").slice(from);
}

export const state = (sim) => JSON.parse(sim.network.retained(`${BASE}state`));
