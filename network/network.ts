import Timer from "timer";
import type { NetworkConfig } from "../panel/config/network-keys";
import type { PanelHandle } from "../panel/handle";
import { routes } from "./http/exchange";
import { openServer } from "./http/server";
import { Bridge } from "./mqtt/bridge";
import type { Closable } from "./sdk";
import { Station } from "./station";
import { TimeSync } from "./time-sync";

/** A changed setting waits this long, for its reply to leave and for others typed with it. */
const SETTLE_MS = 1000;
/** Nothing else runs while the radio starts. */
const DISPLAYS_FIRST_MS = 100;
const WAITING = "waiting for Wi-Fi";

/** Something that runs while the board has an address. */
interface Service {
  name: "ntp" | "mqtt" | "http";
  /** The settings that it is opened with, or why it is off. */
  needs(config: NetworkConfig): object | string;
  open(config: NetworkConfig, onStatus: (status: string) => void): Closable;
  running?: Closable;
  openedWith?: string;
}

class Network {
  readonly #panel: PanelHandle;
  readonly #station = new Station((address, status) => this.#onWiFi(address, status));
  readonly #services: Service[];
  readonly #statuses = { wifi: "starting", ntp: WAITING, mqtt: WAITING, http: WAITING };
  #joinedWith = "";
  #address: string | undefined;
  #shownAddress = "";
  #timer: Timer | undefined;

  constructor(panel: PanelHandle) {
    this.#panel = panel;
    this.#services = this.#createServices(new Bridge(panel));
    panel.addCommand("network", {
      does: "show the state of Wi-Fi, time, MQTT and HTTP",
      run: () => Object.entries(this.#statuses).map(([name, status]) => `${name}: ${status}`),
    });
    panel.on("setting", (key) => key.startsWith("network.") && this.#configureAfter(SETTLE_MS));
    this.#configureAfter(DISPLAYS_FIRST_MS);
  }

  get #config(): NetworkConfig {
    return this.#panel.config.network as NetworkConfig;
  }

  #createServices(bridge: Bridge): Service[] {
    const panel = this.#panel;
    const onTime = (utcMs: number): void => panel.setTime(utcMs);
    return [
      {
        name: "ntp",
        needs: ({ ntp }) => (ntp ? { ntp } : "off; use set network.ntp HOST"),
        open: ({ ntp }, onStatus) => new TimeSync({ server: ntp, onTime, onStatus }),
      },
      {
        name: "mqtt",
        needs: ({ name, mqtt }) =>
          mqtt.host ? { name, mqtt } : "off; use set network.mqtt.host HOST",
        open: (config, onStatus) => {
          bridge.open(config, this.#station.id, onStatus);
          return bridge;
        },
      },
      {
        name: "http",
        needs: ({ http: { port, token } }) =>
          token ? { port } : "off; use set network.http.token TOKEN",
        open: ({ http: { port } }, onStatus) => {
          const server = openServer(port, routes(panel));
          onStatus(`listening at http://${this.#address}${port === 80 ? "" : `:${port}`}/`);
          return server;
        },
      },
    ];
  }

  #configureAfter(ms: number): void {
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => {
      const config = this.#config;
      const joinWith = JSON.stringify([config.ssid, config.password]);
      if (joinWith !== this.#joinedWith) this.#station.configure(config);
      else this.#updateServices();
      this.#joinedWith = joinWith;
    }, ms);
  }

  #onWiFi(address: string | undefined, status: string): void {
    this.#address = address;
    this.#report("wifi", status);
    this.#updateServices();
    // A network that comes and goes all night must not keep taking the display.
    if (!address || address === this.#shownAddress) return;
    this.#shownAddress = address;
    this.#panel.notify(address, 1);
  }

  /** Opens, closes or reopens each service whose settings or network have changed. */
  #updateServices(): void {
    const config = this.#config;
    for (const service of this.#services) {
      const { name } = service;
      const needs = service.needs(config);
      const wanted = this.#address && typeof needs !== "string" ? JSON.stringify(needs) : undefined;
      if (wanted && wanted === service.openedWith) continue;
      service.running?.close();
      service.running = service.openedWith = undefined;
      this.#statuses[name] = typeof needs === "string" ? needs : wanted ? "starting" : WAITING;
      if (!wanted) continue;
      try {
        service.running = service.open(config, (status) => this.#report(name, status));
        service.openedWith = wanted;
      } catch (error) {
        this.#report(name, `cannot start (${(error as Error).message}); trying again`);
        this.#configureAfter(5 * SETTLE_MS);
      }
    }
  }

  #report(name: "wifi" | Service["name"], status: string): void {
    if (status === this.#statuses[name]) return;
    this.#statuses[name] = status;
    if (this.#panel.config.console) this.#panel.print(`${name}: ${status}`);
    else trace(`${name}: ${status}\n`);
  }
}

/**
 * Joins Wi-Fi, sets the clock, and carries the panel's commands over MQTT and HTTP, as
 * `config.panel.network` says. It returns at once, and does nothing if that is `false`.
 */
export function startNetwork(panel: PanelHandle): void {
  if (!panel.errors.length && panel.config.network) new Network(panel);
}
