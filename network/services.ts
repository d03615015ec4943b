/** What runs while the board is on a network. */
import type { NetworkConfig } from "../panel/config/network-keys";
import type { PanelHandle } from "../panel/handle";
import type { Server } from "./http/server";
import type { Bridge } from "./mqtt/bridge";
import type { Closable } from "./sdk";
import { TimeSync } from "./time-sync";
import { LocalName } from "./wifi/local-name";
import type { WiFi } from "./wifi/wifi";

export type ServiceName = "ntp" | "mqtt" | "http" | "name" | "portal";

export interface Means {
  readonly panel: PanelHandle;
  readonly wifi: WiFi;
  readonly bridge: Bridge;
  readonly server: Server;
  report(name: ServiceName, status: string): void;
}

interface Service {
  readonly name: ServiceName;
  /** All that it is opened with, or why it is off. */
  needs(config: NetworkConfig, state: WiFi["state"]): object | string;
  open(config: NetworkConfig, means: Means): Closable;
}

export const WAITING = "waiting for Wi-Fi";
/** Where a phone looks for a sign-in page. */
const PORTAL_PORT = 80;

const service = (entry: Service): Service => Object.freeze(entry);

export const SERVICES: readonly Service[] = Object.freeze([
  service({
    name: "ntp",
    needs: ({ ntp }, { address }) =>
      !ntp ? "off; use set network.ntp HOST" : address ? { ntp, address } : WAITING,
    open: ({ ntp }, means) =>
      new TimeSync({
        server: ntp,
        onTime: (utcMs) => means.panel.setTime(utcMs),
        onStatus: (status) => means.report("ntp", status),
      }),
  }),
  service({
    name: "mqtt",
    needs: ({ name, mqtt }, { address }) =>
      !mqtt.host
        ? "off; use set network.mqtt.host HOST"
        : address
          ? { name, mqtt, address }
          : WAITING,
    open(config, means) {
      means.bridge.open(config, means.wifi.id, (status) => means.report("mqtt", status));
      return means.bridge;
    },
  }),
  service({
    name: "portal",
    needs: ({ http }, { hotspot }) => (hotspot && http.port !== PORTAL_PORT ? {} : ""),
    open: (_, { server }) => server.listen(PORTAL_PORT),
  }),
  service({
    name: "http",
    needs({ http: { port, token } }, { address, hotspot }) {
      if (hotspot || (token && address)) return { port };
      return token ? WAITING : "off; use set network.http.token TOKEN";
    },
    open: ({ http }, { server }) => server.listen(http.port),
  }),
  service({
    name: "name",
    needs: (_, { name, address }) => (address ? { name, address } : ""),
    open(_, means) {
      const { name, address } = means.wifi.state;
      return new LocalName(name, address!, (status) => means.report("name", status));
    },
  }),
]);
