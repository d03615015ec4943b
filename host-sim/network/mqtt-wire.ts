/** The broker's side of MQTT 3.1.1, less QoS 2 and UNSUBSCRIBE: bytes to and from the board, as calls on a broker. */
import { type Appointment, MS } from "../signals/timeline";
import { joinBytes, toBytes, toText } from "./bytes";
import type { Connection, Peer } from "./connection";
import type { Lan } from "./lan";

export interface Publication {
  topic: string;
  payload: Uint8Array;
  retain: boolean;
}

export interface Login {
  id: string;
  user?: string;
  password?: string;
  will?: Publication;
}

/** The board, as a broker sees it. */
export interface Client {
  /** With CONNACK's return code: 0 to accept. */
  answer(code: number): void;
  deliver(publication: Publication): void;
  hangUp(): void;
}

/** A broker, as one client sees it. */
export interface Session {
  subscribe(filters: string[]): void;
  publish(publication: Publication): void;
  /** Unless the client said goodbye, its will is published. */
  end(saidGoodbye: boolean): void;
}

type OpenSession = (login: Login, client: Client) => Session;

/** Whoever else has connected finds that out by then, or by its first byte. */
const LOGIN_TIME = 2000 * MS;

const CONNECT = 1;
const PUBLISH = 3;
const SUBSCRIBE = 8;
const PINGREQ = 12;
const DISCONNECT = 14;

function packet(first: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const body = joinBytes(...parts);
  const length: number[] = [];
  for (let left = body.length; left || !length.length; left >>= 7)
    length.push((left & 0x7f) | (left > 0x7f ? 0x80 : 0));
  return joinBytes([first], length, body);
}

/** The body of a packet, read from the front. */
class Fields {
  constructor(public rest: Uint8Array) {}

  take(count: number): Uint8Array {
    const taken = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(count);
    return taken;
  }

  number(): number {
    const [high, low] = this.take(2);
    return (high << 8) | low;
  }

  bytes(): Uint8Array {
    return this.take(this.number());
  }

  text(): string {
    return toText(this.bytes());
  }
}

export class MqttWire implements Peer, Client {
  readonly #lan: Lan;
  readonly #connection: Connection;
  readonly #open: OpenSession;
  #unread: Uint8Array = new Uint8Array(0);
  #session: Session | undefined = undefined;
  #keepAliveSeconds = 0;
  #silence: Appointment | undefined = undefined;
  #isOver = false;

  constructor(lan: Lan, connection: Connection, open: OpenSession) {
    this.#lan = lan;
    this.#connection = connection;
    this.#open = open;
    this.#silence = lan.cpu.timeline.after(LOGIN_TIME, () => this.hangUp());
  }

  answer(code: number): void {
    this.#send(packet(0x20, [0, code]));
    if (code) this.hangUp();
  }

  deliver({ topic, payload, retain }: Publication): void {
    const name = toBytes(topic);
    this.#send(packet(0x30 | Number(retain), [name.length >> 8, name.length], name, payload));
  }

  hangUp(saidGoodbye = false): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#lan.cpu.timeline.cancel(this.#silence);
    this.#connection.end();
    this.#session?.end(saidGoodbye);
  }

  onEnd(): void {
    this.hangUp();
  }

  onData(bytes: Uint8Array): void {
    this.#unread = joinBytes(this.#unread, bytes);
    if (!this.#session && this.#unread[0] >> 4 !== CONNECT) return this.hangUp();
    while (!this.#isOver && this.#takePacket());
    const { timeline } = this.#lan.cpu;
    timeline.cancel(this.#silence);
    if (this.#keepAliveSeconds && !this.#isOver)
      this.#silence = timeline.after(this.#keepAliveSeconds * 1500 * MS, () => this.hangUp());
  }

  #send(bytes: Uint8Array): void {
    this.#connection.send(this.#lan.tamper?.("broker", bytes) ?? bytes);
  }

  #takePacket(): boolean {
    const unread = this.#unread;
    let length = 0;
    let at = 1;
    do length |= (unread[at] & 0x7f) << (7 * (at - 1));
    while (unread[at++] & 0x80 && at < 5);
    if (at + length > unread.length) return false;
    this.#unread = unread.subarray(at + length);
    this.#handle(unread[0], new Fields(unread.subarray(at, at + length)));
    return true;
  }

  #handle(first: number, fields: Fields): void {
    const type = first >> 4;
    const session = this.#session;
    if (!session) return this.#logIn(fields);
    if (type === PINGREQ) this.#send(packet(0xd0));
    else if (type === PUBLISH) {
      const topic = fields.text();
      // Nothing is lost on the way, so QoS 1 needs only its acknowledgement.
      if (first & 4) return this.hangUp();
      if (first & 2) this.#send(packet(0x40, fields.take(2)));
      session.publish({ topic, payload: fields.rest, retain: (first & 1) === 1 });
    } else if (type === SUBSCRIBE) {
      const id = fields.take(2);
      const filters: string[] = [];
      for (; fields.rest.length; fields.take(1)) filters.push(fields.text());
      this.#send(packet(0x90, id, new Uint8Array(filters.length)));
      session.subscribe(filters);
    } else this.hangUp(type === DISCONNECT);
  }

  #logIn(fields: Fields): void {
    const protocol = fields.text();
    const [level, flags] = fields.take(2);
    if (protocol !== "MQTT" || level !== 4) return this.answer(1);
    this.#keepAliveSeconds = fields.number();
    const id = fields.text();
    const will =
      flags & 4
        ? { topic: fields.text(), payload: fields.bytes(), retain: (flags & 0x20) !== 0 }
        : undefined;
    const user = flags & 0x80 ? fields.text() : undefined;
    const password = flags & 0x40 ? fields.text() : undefined;
    // The standard allows no password without a user.
    if (password !== undefined && user === undefined) return this.hangUp();
    this.#session = this.#open({ id, will, user, password }, this);
  }
}
