/** The SDK's network modules, each with as much of its type as this folder uses. */
import SdkWiFi from "embedded:network/interface/wifi";
import SdkNet from "net";

export interface Closable {
  close(): void;
}

export interface Radio {
  /** 200 disconnected, 300 connecting, 400 connected, 500 with an address too. */
  readonly connection: number;
  readonly address: string;
  readonly MAC: string;
  configure(options: { hostname: string }): void;
  connect(options: { SSID: string; password: string }): void;
  disconnect(): void;
}

export const WiFi = SdkWiFi as unknown as new (options: object) => Radio;
export const Net = SdkNet as unknown as { get(name: "DNS"): string[] | undefined };
