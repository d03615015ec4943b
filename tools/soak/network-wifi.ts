/** Wrong credentials, outages and power cuts, after which the owner must still reach the panel. */
import type { Simulator } from "../../host-sim/circuit/simulator";
import { bootWiFiPanel, TOKEN } from "./network-boot";
import { Chance } from "./network-chance";

const EVENTS = 10;
/** The wait before the hotspot opens, and then the longest round of tries. */
const RECOVERY_SECONDS = 120;
const AIR = { Home: "first-password", "Next Door": "second-password", Cafe: "" };
const NAMES = [...Object.keys(AIR), "Nowhere"];
const PASSWORDS = [...Object.values(AIR), "wrong-password"];
const QUIET = ["refreshMs=0", "matrix=false", 'network.mqtt.host=""', 'network.ntp=""'];

function disturb(sim: Simulator, chance: Chance): void {
  const [name, password] = [chance.pick(NAMES), chance.pick(PASSWORDS)];
  const tell = (body: string): void => {
    if (chance.next() < 0.5) sim.send(body);
    else sim.network.request({ path: "/command", token: TOKEN, body });
  };
  chance.pick([
    () => tell(`join "${name}" ${password}`),
    () => tell(chance.pick(["join Cafe", 'join "Next Door" second-password'])),
    () => tell(`set network.ssid ${name}`),
    () => tell(`set network.password "${password}"`),
    () => sim.network.drop("wifi"),
    () => sim.network.restore("wifi"),
    () => sim.inject({ kind: "restart" }),
    () => sim.inject({ kind: "powercut" }),
  ])();
}

function obeys(sim: Simulator, body: string, hotspot: boolean): boolean {
  const response = sim.network.request({ path: "/command", token: TOKEN, body, hotspot });
  sim.advance(1000);
  return response.status === 200;
}

function eventually(check: () => boolean): boolean {
  for (let second = 0; second < RECOVERY_SECONDS; second++) if (check()) return true;
  return false;
}

/** Returns what was wrong at the end, if anything. */
export function runWiFiChanges(seed: number): string | undefined {
  const chance = new Chance(seed);
  // A panel with no hotspot must come back by itself. One that has it is given away at the end.
  const isGivenAway = seed % 2 === 1;
  const first = ["network.ssid=Home", `network.password=${AIR.Home}`];
  const sim = bootWiFiPanel([...QUIET, ...first, `network.hotspot=${isGivenAway}`], { seed });
  const { network } = sim;
  for (const [name, password] of Object.entries(AIR)) network.addWiFi(name, password);
  sim.advance(1000);
  for (let event = 0; event < EVENTS; event++) {
    disturb(sim, chance);
    sim.advance(chance.pick([5, 1100, 2400, 4000, 9000, 70_000]));
  }
  network.restore("wifi");
  // The last line may not have taken effect yet.
  sim.advance(3000);
  if (!eventually(() => obeys(sim, "network", false))) return `Wi-Fi seed ${seed}: it is stranded`;
  if (!isGivenAway) return undefined;

  network.addWiFi("New Home", "third-password");
  for (const name of Object.keys(AIR)) network.station.broadcast(name, undefined);
  sim.inject({ kind: "restart" });
  // A power cut may still be waiting for the next write, so the new owner may have to ask twice.
  const isMoved = (): boolean =>
    eventually(() => obeys(sim, 'join "New Home" third-password', true)) &&
    eventually(() => obeys(sim, "network", false));
  return isMoved() || isMoved() ? undefined : `Wi-Fi seed ${seed}: its new owner cannot set it up`;
}
