import Timer from "timer";
import type { NetworkConfig } from "../../panel/config/network-keys";
import { lookUp } from "../dns";
import { Payload } from "../payload";
import { Retry } from "../retry";
import type { Closable } from "../sdk";
import { Stream, type StreamListener } from "../stream";
import { Packet, packetOf, Type } from "./packets";

const ATTEMPT_MS = 15_000;
const LONGEST_WAIT_MS = 30_000;
const KEEP_ALIVE_SECONDS = 30;
/** Also how long the broker has to answer one. */
const PING_MS = 20_000;
const PROTOCOL_LEVEL = 4;
const Flag = Object.freeze({ clean: 0x02, will: 0x04, retain: 0x20, password: 0x40, user: 0x80 });
const REFUSED = 0x80;

export interface LinkOwner {
  readonly will: { topic: string; message: string; retain: boolean };
  /** Only the first is needed: a broker may refuse the others. */
  readonly topics: string[];
  /** `payload` is missing if it was too long to keep. */
  onMessage(topic: Uint8Array, payload: Uint8Array | undefined, isRetained: boolean): void;
  onChange(isConnected: boolean, status: string): void;
}

/** Stays connected and subscribed to a broker. */
export class Link implements StreamListener {
  readonly #owner: LinkOwner;
  readonly #broker: NetworkConfig["mqtt"];
  readonly #id: string;
  readonly #retry = new Retry(() => this.lookUp(), LONGEST_WAIT_MS);
  #lookup: Closable | undefined;
  #stream: Stream | undefined;
  #packet: Packet | undefined;
  /** Runs while it is connected. */
  #pinger: Timer | undefined;
  #awaitsPong = false;
  /** What it would mean if the connection ended now. */
  #failure = "";

  constructor(owner: LinkOwner, broker: NetworkConfig["mqtt"], id: string) {
    this.#owner = owner;
    this.#broker = broker;
    this.#id = id;
    this.lookUp();
  }

  get canPublish(): boolean {
    return this.#pinger !== undefined && !this.#stream!.isBehind;
  }

  /** Call only while `canPublish`. */
  publish(topic: string, lines: readonly string[], retain: boolean): void {
    const payload = new Payload(lines);
    const type = retain ? Type.retained : Type.publish;
    this.#stream!.send(packetOf(type, [topic], payload.left));
    this.#stream!.send(payload);
  }

  /** It says no goodbye, so the broker publishes the will. */
  close(): void {
    this.#retry.cancel();
    Timer.clear(this.#pinger);
    this.#lookup?.close();
    this.#stream?.close();
    this.#lookup = this.#stream = this.#packet = this.#pinger = undefined;
  }

  onData(bytes: Uint8Array): number {
    const packet = (this.#packet ??= new Packet());
    const used = packet.add(bytes);
    if (!packet.isSound) this.fail();
    else if (packet.isWhole) {
      this.#packet = undefined;
      this.onPacket(packet.type, packet.body!, packet.size);
    }
    return used;
  }

  onEnd(): void {
    this.fail();
  }

  private lookUp(): void {
    const { host } = this.#broker;
    this.#lookup = lookUp(host, (address) => {
      if (address) this.connect(address);
      else this.fail(`cannot find ${host}; check network.mqtt.host`);
    });
  }

  private connect(address: string): void {
    const { topic, message, retain } = this.#owner.will;
    const { host, port, user, password } = this.#broker;
    this.#lookup = undefined;
    this.#failure = `no answer from ${host} on port ${port}`;
    this.#retry.after(ATTEMPT_MS, () => this.fail());
    // The standard allows no password without a user.
    const login = user ? (password ? [user, password] : [user]) : [];
    const flags = Flag.clean | Flag.will | (retain ? Flag.retain : 0);
    const loginFlags = (login[0] ? Flag.user : 0) | (login[1] ? Flag.password : 0);
    const header = ["MQTT", PROTOCOL_LEVEL, flags | loginFlags, 0, KEEP_ALIVE_SECONDS];
    try {
      this.#stream = new Stream({ address, port }, this);
    } catch {
      return this.fail();
    }
    this.#stream.send(packetOf(Type.connect, [...header, this.#id, topic, message, ...login]));
  }

  private onPacket(type: number, body: Uint8Array, size: number): void {
    const owner = this.#owner;
    const { host } = this.#broker;
    if (type === Type.publish || type === Type.retained) {
      const end = 2 + ((body[0] << 8) | body[1]);
      if (end > size) return this.fail();
      const payload = size === body.length ? body.subarray(end) : undefined;
      return owner.onMessage(body.subarray(2, end), payload, type === Type.retained);
    }
    if (type === Type.pingresp) return void (this.#awaitsPong = false);
    // A broker that repeats these and reads nothing would fill our memory with answers.
    if (this.#pinger || this.#stream!.isBehind) this.fail();
    else if (type === Type.connack && body[1])
      this.fail(`${host} refused the login; check network.mqtt.user and network.mqtt.password`);
    else if (type === Type.connack)
      this.#stream!.send(
        packetOf(Type.subscribe, [0, 1, ...owner.topics.flatMap((at) => [at, 0])]),
      );
    else if (body[2] === REFUSED)
      this.fail(`${host} refused the subscription; let this user read the panel's topics`);
    else {
      this.#pinger = Timer.repeat(() => this.ping(), PING_MS);
      this.#awaitsPong = false;
      this.#failure = `lost ${host}`;
      this.#retry.connected();
      owner.onChange(true, `connected to ${host}`);
    }
  }

  private ping(): void {
    if (this.#awaitsPong) return this.fail();
    this.#awaitsPong = true;
    this.#stream!.send(packetOf(Type.pingreq, []));
  }

  private fail(status = this.#failure): void {
    this.#stream?.close(true);
    this.close();
    this.#retry.backOff();
    this.#owner.onChange(false, status);
  }
}
