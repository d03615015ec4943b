/** `embedded:network/interface/wifi`, our own radio module, and the networks on the air. */
import { InputError, quoteWord } from "../errors/input-error";
import { invalidHandle, optionalCallback, type Options } from "../esp32/io/host-object";
import { type Appointment, MS } from "../signals/timeline";
import { toBytes } from "./bytes";
import type { Lan } from "./lan";

/** The values of `connection`. */
const DISCONNECTED = 200;
const CONNECTING = 300;
const CONNECTED = 400;
const HAS_ADDRESS = 500;

/** Assumptions, and on the quick side of what a board takes. */
const JOIN_TIME = 300 * MS;
const DHCP_TIME = 100 * MS;
const SEARCH_TIME = 2500 * MS;

/** ESP-IDF's reasons for a disconnection. */
const HANDSHAKE_TIMEOUT = 15;
const NO_AP_FOUND = 201;

/** What a scan finds until a network is put on the air. Any other name can be joined too. */
const USUAL_AIR = new Map([["your-network", "any password"]]);

/** The board's radio. It never tries again by itself. */
export class Station {
  mac = "02:00:00:fa:ce:01";
  connection = DISCONNECTED;
  ssid = "";
  reason = 0;
  isScanning = false;
  /** The password of each network. While there is none, every name and password is right. */
  readonly air = new Map<string, string>();
  readonly listeners = new Set<(property: string) => void>();
  onAddress: (() => void) | undefined = undefined;
  readonly #lan: Lan;
  #password = "";
  #next: Appointment | undefined = undefined;

  constructor(lan: Lan) {
    this.#lan = lan;
  }

  /** Puts a network on the air, changes its password, or with `undefined` takes it off. */
  broadcast(ssid: string, password: string | undefined): void {
    if (password === undefined) this.air.delete(ssid);
    else this.air.set(checkNetworkName(ssid), String(password));
    if (this.connection >= CONNECTED && this.#objection) this.lose();
  }

  connect(ssid: string, password: string): void {
    this.disconnect();
    this.ssid = ssid;
    this.#password = password;
    this.connection = CONNECTING;
    this.#after(this.#objection ? SEARCH_TIME : JOIN_TIME, () => {
      if (this.#objection) return this.lose(this.#objection);
      this.#become(CONNECTED, "connection");
      this.#after(DHCP_TIME, () => {
        this.#lan.isJoined = true;
        this.#become(HAS_ADDRESS, "connection", "address");
      });
    });
  }

  /** DHCP gives another address. The SDK's module does not tell of it. */
  renew(address: string): void {
    const lan = this.#lan;
    lan.address = address;
    if (!lan.isJoined) return;
    lan.leave();
    lan.isJoined = true;
    lan.cpu.messages.push(() => this.onAddress?.());
  }

  /** In the order in which they were put on the air, each weaker than the last. */
  scan(onDone: (found: object[]) => void): void {
    this.isScanning = true;
    this.#lan.cpu.timeline.after(SEARCH_TIME, () => {
      const air = this.#lan.dropped.has("wifi") ? [] : [...(this.air.size ? this.air : USUAL_AIR)];
      const found = air.map(([SSID, password], index) => ({
        SSID,
        RSSI: Math.max(-95, -48 - 9 * index),
        security: password ? "wpa2_psk" : "none",
      }));
      this.isScanning = false;
      this.#lan.cpu.messages.push(() => onDone(found));
    });
  }

  /** At the firmware's wish, so that it is not told. */
  disconnect(): void {
    this.#lan.cpu.timeline.cancel(this.#next);
    this.#lan.leave();
    this.connection = DISCONNECTED;
  }

  lose(reason = NO_AP_FOUND): void {
    if (this.connection === DISCONNECTED) return;
    this.disconnect();
    this.reason = reason;
    this.#become(DISCONNECTED, "connection");
  }

  /** The processor has restarted. */
  reset(): void {
    this.listeners.clear();
    this.onAddress = undefined;
    this.isScanning = false;
    this.disconnect();
    this.#lan.closeHotspot();
  }

  /** Why the network that it was told to join would not have it, or 0. */
  get #objection(): number {
    const password = this.air.size ? this.air.get(this.ssid) : this.#password;
    if (password === undefined || this.#lan.dropped.has("wifi")) return NO_AP_FOUND;
    return password === this.#password ? 0 : HANDSHAKE_TIMEOUT;
  }

  #after(delay: number, action: () => void): void {
    this.#next = this.#lan.cpu.timeline.after(delay, action);
  }

  #become(connection: number, ...properties: string[]): void {
    this.connection = connection;
    for (const listener of this.listeners)
      for (const property of properties)
        this.#lan.cpu.messages.push(() => this.listeners.has(listener) && listener(property));
  }
}

export function checkNetworkName(ssid: string): string {
  if (typeof ssid === "string" && ssid && toBytes(ssid).length <= 32) return ssid;
  throw new InputError(`${quoteWord(String(ssid))} is not a Wi-Fi name; use 1 to 32 bytes`);
}

/** `faceplate/native/radio`. */
export function createRadio(lan: Lan, station: Station): object {
  const checkStarted = (): void => {
    lan.cpu.call();
    if (!station.listeners.size) throw new Error("radio error 0x3001");
  };
  return {
    watch(onAddress: () => void): void {
      checkStarted();
      station.onAddress = onAddress;
    },
    reason: (): number => station.reason,
    openHotspot(name: string, password: string): void {
      checkStarted();
      if (password.length < 8) throw new Error("radio error 0x300b");
      lan.hotspot = { name, password };
    },
    closeHotspot: (): void => lan.closeHotspot(),
  };
}

export function createWiFi(lan: Lan, station: Station): object {
  return class WiFi {
    readonly #listener: (property: string) => void;

    constructor(options: Options) {
      lan.cpu.call();
      const onChanged = optionalCallback<(this: object, name: string) => void>(options.onChanged);
      this.#listener = (property) => onChanged?.call(this, property);
      station.listeners.add(this.#listener);
    }

    get connection(): number {
      return this.#station.connection;
    }

    get address(): string | undefined {
      return this.#station.connection === HAS_ADDRESS ? lan.address : undefined;
    }

    get MAC(): string {
      return this.#station.mac;
    }

    get SSID(): string | undefined {
      return this.#station.connection >= CONNECTED ? station.ssid : undefined;
    }

    get RSSI(): number | undefined {
      return this.#station.connection >= CONNECTED ? -55 : undefined;
    }

    connect({ SSID, password = "" }: { SSID?: string; password?: string }): void {
      if (this.#station.connection === CONNECTING) throw new Error("already connecting");
      if (SSID === undefined) throw new Error("SSID required");
      if (toBytes(SSID).length > 32 || toBytes(password).length > 64)
        throw new RangeError("cannot buffer string");
      station.connect(SSID, password);
    }

    scan({ onFound, onComplete }: { onFound(found: object): void; onComplete?(): void }): void {
      if (this.#station.isScanning) throw new Error("already scanning");
      if (station.connection === CONNECTING) throw new Error("scan failed");
      station.scan((found) => {
        if (!station.listeners.has(this.#listener)) return;
        for (const network of found) onFound.call(this, network);
        onComplete?.call(this);
      });
    }

    disconnect(): void {
      this.#station.disconnect();
    }

    configure({ hostname = "" }: { hostname?: string }): void {
      if (this.#station && hostname.length > 32) throw new Error("set hostname failed");
    }

    /** The radio stays as it is. */
    close(): void {
      station.listeners.delete(this.#listener);
    }

    get #station(): Station {
      lan.cpu.call();
      if (!station.listeners.has(this.#listener)) throw invalidHandle();
      return station;
    }
  };
}
