import UDP, { type Datagram } from "faceplate/native/socket/udp";
import Timer from "timer";
import { type Closable, Net } from "./sdk";
import { CLASS_INTERNET, HEADER_BYTES, labelsOf, POINTER, TYPE_A, words } from "./wifi/dns-packet";

const MULTICAST = "224.0.0.251";
const MOST_ANSWERS = 16;
const MOST_LABELS = 32;
const WAIT_MS = 1500;

const portOf = (server: string): number => (server === MULTICAST ? 5353 : 53);

function isAddress(host: string): boolean {
  const parts = host.split(".");
  return parts.length === 4 && parts.every((part) => String(Number(part) & 0xff) === part);
}

/** Asks for an IPv4 address (RFC 1035), under a random id. */
function queryFor(name: string): Uint8Array {
  const header = [256 * Math.random(), 256 * Math.random(), 1, 0, 0, 1, 0, 0, 0, 0, 0, 0];
  return Uint8Array.from(header.concat(labelsOf(name), words(TYPE_A, CLASS_INTERNET)));
}

/** A pointer ends a name. It is never followed, so names that run in a circle do no harm. */
function skipName(reply: DataView, at: number): number {
  for (let labels = 0; labels < MOST_LABELS; labels++) {
    const tag = reply.getUint8(at);
    if (!tag || tag >= POINTER) return at + (tag ? 2 : 1);
    at += 1 + tag;
  }
  throw new RangeError("endless name");
}

/** The address in a reply to `query`, or "" if it has none. Throws if it is no such reply. */
function addressIn(datagram: Datagram, query: Uint8Array): string {
  const reply = new DataView(datagram);
  // Its id and question are ours, and its first flag says that it is a reply.
  const isEchoed = query.every(
    (byte, at) => (at > 1 && at < HEADER_BYTES) || reply.getUint8(at) === byte,
  );
  if (!isEchoed || reply.getInt8(2) >= 0) throw new RangeError("not our reply");
  let at = query.length;
  for (let count = Math.min(reply.getUint16(6), MOST_ANSWERS); count; count--) {
    at = skipName(reply, at);
    if (reply.getUint16(at) === TYPE_A && reply.getUint16(at + 8) === 4)
      return new Uint8Array(datagram, at + 10, 4).join(".");
    at += 10 + reply.getUint16(at + 8);
  }
  return "";
}

class Lookup {
  readonly #query: Uint8Array;
  readonly #onDone: (address?: string) => void;
  readonly #servers: string[];
  /** Who is still to be asked, in order. Each has two chances, unless it denies the name. */
  #turns: string[];
  #asked = "";
  #udp: UDP | undefined;
  #timer: Timer | undefined;

  constructor(name: string, onDone: (address?: string) => void) {
    const servers = (Net.get("DNS") ?? []).filter((each) => isAddress(each) && each !== "0.0.0.0");
    this.#servers = name.endsWith(".local") ? [MULTICAST, ...servers] : servers;
    this.#turns = this.#servers.concat(this.#servers);
    this.#query = queryFor(name);
    this.#onDone = onDone;
    const known = name === "localhost" ? "127.0.0.1" : name;
    this.#timer = Timer.set(() => (isAddress(known) ? this.finish(known) : this.askNext()), 0);
  }

  close(): void {
    Timer.clear(this.#timer);
    this.#udp?.close();
    this.#timer = this.#udp = undefined;
  }

  private askNext(): void {
    const server = this.#turns.shift();
    if (!server) return this.finish();
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.askNext(), WAIT_MS);
    this.#asked = server;
    try {
      this.#udp ??= new UDP({ onReadable: () => this.read(this.#udp!.read()!) });
      this.#udp.write(this.#query, server, portOf(server));
    } catch {
      // As if it were lost on the way.
    }
  }

  private read(reply: Datagram): void {
    const server = reply.port === portOf(MULTICAST) ? MULTICAST : reply.address;
    if (!this.#servers.includes(server) || reply.port !== portOf(server)) return;
    let address;
    try {
      address = addressIn(reply, this.#query);
    } catch {
      return;
    }
    if (address) return this.finish(address);
    // Only the router knows the home's own names, and it may not be the first in the list.
    this.#turns = this.#turns.filter((other) => other !== server);
    if (server === this.#asked) this.askNext();
  }

  private finish(address?: string): void {
    this.close();
    this.#onDone(address);
  }
}

/**
 * Asks the name servers that DHCP gave, in order, and for a `.local` name multicast DNS before
 * them. `onDone` is called later, once, unless the look-up is closed first.
 */
export function lookUp(host: string, onDone: (address?: string) => void): Closable {
  return new Lookup((host.endsWith(".") ? host.slice(0, -1) : host).toLowerCase(), onDone);
}
