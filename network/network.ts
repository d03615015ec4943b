import build from "mc/config";
import Timer from "timer";
import type { NetworkConfig } from "../panel/config/network-keys";
import type { PanelHandle } from "../panel/handle";
import { routes } from "./http/exchange";
import type { Route } from "./http/message";
import { openServer } from "./http/server";
import { Bridge } from "./mqtt/bridge";
import type { Closable } from "./sdk";
import { TimeSync } from "./time-sync";
import { serveImprov } from "./wifi/improv";
import { readJoinLine } from "./wifi/join-line";
import { LocalName } from "./wifi/local-name";
import { WiFi } from "./wifi/wifi";

/** A changed setting waits this long, for its reply to leave and for others typed with it. */
const SETTLE_MS = 1000;
/** Nothing else runs while the radio starts. */
const DISPLAYS_FIRST_MS = 100;
const WAITING = "waiting for Wi-Fi";
/** Where a phone looks for a sign-in page. */
const PORTAL_PORT = 80;

/** Something that runs while the board is on a network. */
interface Service {
  name: "ntp" | "mqtt" | "http" | "name" | "portal";
  /** All that it is opened with, or why it is off. */
  needs(config: NetworkConfig, state: WiFi["state"]): object | string;
  open(config: NetworkConfig, onStatus: (status: string) => void): Closable;
  running?: Closable;
  openedWith?: string;
}

class Network {
  readonly #panel: PanelHandle;
  readonly #wifi: WiFi;
  readonly #services: Service[];
  readonly #statuses: Partial<Record<Service["name"] | "wifi" | "hotspot", string>> = {
    wifi: "starting",
    ntp: WAITING,
    mqtt: WAITING,
    http: WAITING,
  };
  #timer: Timer | undefined;

  constructor(panel: PanelHandle) {
    this.#panel = panel;
    this.#wifi = new WiFi(panel, this);
    this.#services = this.#createServices(new Bridge(panel));
    panel.addCommand("network", {
      does: "show the state of Wi-Fi, time, MQTT and HTTP",
      run: () => this.statuses,
    });
    panel.addBuiltIn("join", {
      takes: "NAME [PASSWORD]",
      does: "try a Wi-Fi network, and keep it if it works",
      run: (line) => {
        const { ssid, password } = readJoinLine(line);
        void this.#wifi.join(ssid, password);
        return "trying it; network tells how that went";
      },
    });
    serveImprov(panel, this.#wifi);
    panel.on("setting", (key) => key.startsWith("network.") && this.#configureAfter(SETTLE_MS));
    if (build.ssid !== undefined)
      panel.warn(
        "the SDK's own ssid is not used; give network.ssid and network.password in config.panel",
      );
    this.#configureAfter(DISPLAYS_FIRST_MS);
    Timer.set(() => this.#wifi.watchButton(), DISPLAYS_FIRST_MS);
  }

  get statuses(): string[] {
    const { trial } = this.#wifi.state;
    return Object.entries(this.#statuses)
      .filter(([, status]) => status)
      .map(([name, status]) => `${name}: ${status}`)
      .concat(trial?.problem ? `last trial: ${trial.problem}` : []);
  }

  get #config(): NetworkConfig {
    return this.#panel.config.network as NetworkConfig;
  }

  report(name: Service["name"] | "wifi" | "hotspot", status: string): void {
    if (status === this.#statuses[name]) return;
    this.#statuses[name] = status;
    if (this.#panel.config.console) this.#panel.print(`${name}: ${status}`);
    else trace(`${name}: ${status}\n`);
  }

  /** Opens, closes or reopens each service whose settings or network have changed. */
  onChange(): void {
    const config = this.#config;
    const { state } = this.#wifi;
    for (const service of this.#services) {
      const { name } = service;
      const needs = service.needs(config, state);
      const wanted = typeof needs === "string" ? undefined : JSON.stringify(needs);
      if (wanted && wanted === service.openedWith) continue;
      service.running?.close();
      service.running = service.openedWith = undefined;
      this.#statuses[name] =
        typeof needs === "string" ? needs : name === "portal" ? "" : "starting";
      if (!wanted) continue;
      try {
        service.running = service.open(config, (status) => this.report(name, status));
        service.openedWith = wanted;
      } catch (error) {
        this.report(name, `cannot start (${(error as Error).message}); trying again`);
        this.#configureAfter(5 * SETTLE_MS);
      }
    }
    // The server stays open while the panel moves between its hotspot and an address.
    if (this.#services.some(({ name, running }) => name === "http" && running))
      this.report("http", state.url ? `listening at ${state.url}` : "listening on the hotspot");
  }

  #createServices(bridge: Bridge): Service[] {
    const panel = this.#panel;
    const wifi = this.#wifi;
    const answer = routes(panel, wifi);
    const route: Route = (request) => {
      wifi.greet(request.peer);
      return answer(request);
    };
    const onTime = (utcMs: number): void => panel.setTime(utcMs);
    return [
      {
        name: "ntp",
        needs: ({ ntp }, { address }) =>
          !ntp ? "off; use set network.ntp HOST" : address ? { ntp, address } : WAITING,
        open: ({ ntp }, onStatus) => new TimeSync({ server: ntp, onTime, onStatus }),
      },
      {
        name: "mqtt",
        needs: ({ name, mqtt }, { address }) =>
          !mqtt.host
            ? "off; use set network.mqtt.host HOST"
            : address
              ? { name, mqtt, address }
              : WAITING,
        open: (config, onStatus) => {
          bridge.open(config, wifi.id, onStatus);
          return bridge;
        },
      },
      {
        name: "portal",
        needs: ({ http }, { hotspot }) => (hotspot && http.port !== PORTAL_PORT ? {} : ""),
        open: () => openServer(PORTAL_PORT, route),
      },
      {
        name: "http",
        needs: ({ http: { port, token } }, { address, hotspot }) => {
          if (hotspot || (token && address)) return { port };
          return token ? WAITING : "off; use set network.http.token TOKEN";
        },
        open: ({ http }) => openServer(http.port, route),
      },
      {
        name: "name",
        needs: (_, { name, address }) => (address ? { name, address } : ""),
        open: (_, onStatus) => new LocalName(wifi.state.name, wifi.state.address!, onStatus),
      },
    ];
  }

  #configureAfter(ms: number): void {
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.#wifi.followSettings(), ms);
  }
}

/**
 * Joins Wi-Fi or opens a hotspot, sets the clock, and carries the panel's commands over MQTT and
 * HTTP, as `config.panel.network` says. It returns at once, and does nothing if that is `false`.
 */
export function startNetwork(panel: PanelHandle): void {
  if (!panel.errors.length && panel.config.network) new Network(panel);
}
