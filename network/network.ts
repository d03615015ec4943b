import build from "mc/config";
import Timer from "timer";
import { fingerprint } from "../panel/bytes";
import type { NetworkConfig } from "../panel/config/network-keys";
import type { PanelHandle } from "../panel/handle";
import { Exchange } from "./http/exchange";
import { Server } from "./http/server";
import { Bridge } from "./mqtt/bridge";
import type { Closable } from "./sdk";
import { SERVICES, WAITING, type Means, type ServiceName } from "./services";
import { Turns } from "./turns";
import { serveImprov } from "./wifi/improv";
import { readJoinLine } from "./wifi/join-line";
import { WiFi } from "./wifi/wifi";

/** A changed setting waits this long, for its reply to leave and for others typed with it. */
const SETTLE_MS = 1000;
/** Nothing else runs while the radio starts. */
const DISPLAYS_FIRST_MS = 100;

/** A service, and the fingerprint of all that it was opened with. */
interface Running {
  service: Closable;
  needs: number;
}

class Network implements Means {
  readonly panel: PanelHandle;
  readonly wifi: WiFi;
  readonly bridge: Bridge;
  readonly server: Server;
  readonly #running: Partial<Record<ServiceName, Running>> = {};
  readonly #statuses: Partial<Record<ServiceName | "wifi" | "hotspot", string>> = {
    wifi: "starting",
    ntp: WAITING,
    mqtt: WAITING,
    http: WAITING,
  };
  #timer: Timer | undefined;

  constructor(panel: PanelHandle) {
    this.panel = panel;
    this.wifi = new WiFi(panel, this);
    const turns = new Turns();
    this.bridge = new Bridge(panel, turns);
    this.server = new Server(new Exchange(panel, this.wifi), turns);
    panel.addCommand("network", {
      does: "show the state of Wi-Fi, time, MQTT and HTTP",
      run: () => this.statuses,
    });
    panel.addBuiltIn("join", {
      takes: "NAME [PASSWORD]",
      does: "try a Wi-Fi network, and keep it if it works",
      run: (line) => {
        const { ssid, password } = readJoinLine(line);
        void this.wifi.join(ssid, password);
        return "trying it; network tells how that went";
      },
    });
    serveImprov(panel, this.wifi);
    panel.on("setting", (key) => key.startsWith("network.") && this.configureAfter(SETTLE_MS));
    if (build.ssid !== undefined)
      panel.warn(
        "the SDK's own ssid is not used; give network.ssid and network.password in config.panel",
      );
    this.configureAfter(DISPLAYS_FIRST_MS);
    Timer.set(() => this.wifi.watchButton(), DISPLAYS_FIRST_MS);
  }

  get statuses(): string[] {
    const { trial } = this.wifi.state;
    return Object.entries(this.#statuses)
      .filter(([, status]) => status)
      .map(([name, status]) => `${name}: ${status}`)
      .concat(trial?.problem ? `last trial: ${trial.problem}` : []);
  }

  private get config(): NetworkConfig {
    return this.panel.config.network as NetworkConfig;
  }

  report(name: ServiceName | "wifi" | "hotspot", status: string): void {
    if (status === this.#statuses[name]) return;
    this.#statuses[name] = status;
    if (this.panel.config.console) this.panel.print(`${name}: ${status}`);
    else trace(`${name}: ${status}\n`);
  }

  /** Opens, closes or reopens each service whose settings or network have changed. */
  onChange(): void {
    const config = this.config;
    const { state } = this.wifi;
    const running = this.#running;
    for (const service of SERVICES) {
      const { name } = service;
      const needs = service.needs(config, state);
      const wanted = typeof needs === "string" ? undefined : fingerprint(JSON.stringify(needs));
      if (wanted !== undefined && wanted === running[name]?.needs) continue;
      running[name]?.service.close();
      running[name] = undefined;
      this.#statuses[name] =
        typeof needs === "string" ? needs : name === "portal" ? "" : "starting";
      if (wanted === undefined) continue;
      try {
        running[name] = { service: service.open(config, this), needs: wanted };
      } catch (error) {
        this.report(name, `cannot start (${(error as Error).message}); trying again`);
        this.configureAfter(5 * SETTLE_MS);
      }
    }
    // The server stays open while the panel moves between its hotspot and an address.
    if (running.http)
      this.report("http", state.url ? `listening at ${state.url}` : "listening on the hotspot");
  }

  private configureAfter(ms: number): void {
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.wifi.followSettings(), ms);
  }
}

/**
 * Joins Wi-Fi or opens a hotspot, sets the clock, and carries the panel's commands over MQTT and
 * HTTP, as `config.panel.network` says. It returns at once, and does nothing if that is `false`.
 */
export function startNetwork(panel: PanelHandle): void {
  if (!panel.errors.length && panel.config.network) new Network(panel);
}
