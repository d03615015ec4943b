import SdkWiFi from "embedded:network/interface/wifi";
import radio from "faceplate/native/radio";
import Timer from "timer";
import type { FoundNetwork } from "./access";

/** A network's name and its password. */
export interface Pair {
  ssid: string;
  password: string;
}

/** The network is not on the air, turned the password down, or gave no address. */
export type Failure = "absent" | "refused" | "silent";

interface Sighting {
  SSID: string;
  RSSI: number;
  security: string;
}

/** As much of the SDK's class as is used here. */
interface WiFi {
  readonly connection: number;
  readonly address: string | undefined;
  readonly MAC: string;
  configure(options: { hostname: string }): void;
  connect(options: { SSID: string; password: string }): void;
  disconnect(): void;
  scan(options: { onFound(found: Sighting): void; onComplete(): void }): void;
}

interface Listener {
  /** It has joined, or its address has changed. */
  onAddress(address: string): void;
  /** An attempt has failed, or the network that it had joined is lost. */
  onFailure(failure: Failure): void;
}

const DISCONNECTED = 200;
const HAS_ADDRESS = 500;
/** The radio waits for ever for DHCP. */
const JOIN_MS = 30_000;
const SCAN_MS = 10_000;
const MOST_NETWORKS = 16;
/** ESP-IDF's reasons for a handshake that timed out, and for failed authentication. */
const REFUSALS: readonly number[] = Object.freeze([15, 202, 204]);

/** A name on the air is any 32 bytes, and the SDK makes a string of them unchecked. */
function isReadable(ssid: string): boolean {
  try {
    const bytes = ArrayBuffer.fromString(ssid);
    const least = Math.min.apply(undefined, new Uint8Array(bytes) as unknown as number[]);
    return String.fromArrayBuffer(bytes) !== "" && least >= 0x20;
  } catch {
    return false;
  }
}

/** Keeps the strongest of each name, strongest first. */
function addSighting(found: FoundNetwork[], { SSID: ssid, RSSI: rssi, security }: Sighting): void {
  if (found[MOST_NETWORKS - 1]?.rssi >= rssi) return;
  const twin = found.findIndex((other) => other.ssid === ssid);
  if (twin < 0 ? !isReadable(ssid) : found[twin].rssi >= rssi) return;
  if (twin >= 0) found.splice(twin, 1);
  const place = found.findLastIndex((other) => other.rssi >= rssi) + 1;
  found.splice(place, 0, { ssid, rssi, secured: security !== "none" });
  found.splice(MOST_NETWORKS);
}

interface Scan {
  readonly found: FoundNetwork[];
  readonly outcome: Promise<readonly FoundNetwork[]>;
  resolve(networks: readonly FoundNetwork[]): void;
}

function newScan(): Scan {
  let resolve!: Scan["resolve"];
  const outcome: Scan["outcome"] = new Promise((done) => (resolve = done));
  return { found: [], outcome, resolve };
}

/** The radio as a client. It cannot scan while it joins, so each waits for the other. */
export class Station {
  address: string | undefined;
  readonly #listener: Listener;
  /** As JSON, which takes half the memory. */
  #networks = "[]";
  #wifi: WiFi | undefined;
  /** Runs while an attempt or a scan has the radio. */
  #deadline: Timer | undefined;
  #isJoining = false;
  #nextAttempt: (Pair & { hostname: string }) | undefined;
  /** One that waits for the radio, or has it. */
  #scan: Scan | undefined;
  /** Rises as each starts and ends, so that a late word of one is known. */
  #scans = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  get networks(): readonly FoundNetwork[] {
    return JSON.parse(this.#networks);
  }

  /** Twelve hexadecimal digits that no other board has. It starts the radio. */
  get id(): string {
    return this.start().MAC.replaceAll(":", "");
  }

  start(): WiFi {
    if (this.#wifi) return this.#wifi;
    const onChanged = (): void => this.onChanged();
    this.#wifi = new (SdkWiFi as unknown as new (options: object) => WiFi)({ onChanged });
    // The SDK tells of no new address while the network stays joined.
    radio.watch(onChanged);
    return this.#wifi;
  }

  attempt(pair: Pair, hostname: string): void {
    this.#nextAttempt = { ...pair, hostname };
    this.next();
  }

  /** The radio tells of this later, which would end an attempt made at once. */
  leave(): void {
    if (this.#isJoining || this.address) this.#wifi?.disconnect();
    this.address = this.#nextAttempt = undefined;
    if (this.#isJoining) this.release();
  }

  scan(): Promise<readonly FoundNetwork[]> {
    const { outcome } = (this.#scan ??= newScan());
    this.next();
    return outcome;
  }

  private next(): void {
    if (this.#deadline) return;
    const attempt = this.#nextAttempt;
    if (!attempt) return this.#scan && this.search();
    this.#nextAttempt = undefined;
    this.#isJoining = true;
    this.#deadline = Timer.set(() => this.fail("silent"), JOIN_MS);
    try {
      this.start().configure({ hostname: attempt.hostname });
      this.start().connect({ SSID: attempt.ssid, password: attempt.password });
    } catch {
      this.fail("absent");
    }
  }

  private release(): void {
    Timer.clear(this.#deadline);
    this.#deadline = undefined;
    this.#isJoining = false;
    this.next();
  }

  private search(): void {
    const count = ++this.#scans;
    this.#deadline = Timer.set(() => this.endScan(count), SCAN_MS);
    try {
      // The SDK keeps these until the next scan, so they hold nothing of this one.
      this.start().scan({
        onFound: (sighting) => count === this.#scans && addSighting(this.#scan!.found, sighting),
        onComplete: () => this.endScan(count, this.#scan?.found),
      });
    } catch {
      this.endScan(count);
    }
  }

  private endScan(count: number, found = this.networks): void {
    if (count !== this.#scans) return;
    this.#scans++;
    this.#networks = JSON.stringify(found);
    this.#scan!.resolve(found);
    this.#scan = undefined;
    this.release();
  }

  private onChanged(): void {
    if (!this.#isJoining && !this.address) return;
    const { connection, address } = this.#wifi!;
    // With no lease, the SDK gives the address that IPv6 makes up.
    if (connection === HAS_ADDRESS && address?.includes(".")) {
      if (address === this.address) return;
      this.address = address;
      if (this.#isJoining) this.release();
      this.#listener.onAddress(address);
    } else if (this.address || connection <= DISCONNECTED)
      this.fail(REFUSALS.includes(radio.reason()) ? "refused" : "absent");
  }

  private fail(failure: Failure): void {
    this.leave();
    this.#listener.onFailure(failure);
  }
}
