import { InputError, quoteWord } from "../errors/input-error";
import type { Cpu } from "../esp32/cpu";
import { MS, US } from "../signals/timeline";
import type {
  HttpRequest,
  HttpResponse,
  MqttMessage,
  NetworkService,
  SimulatedNetwork,
} from "./api";
import { Broker } from "./broker";
import { toBytes, toText } from "./bytes";
import { Connection, type Peer } from "./connection";
import { Exchange, writeRequest } from "./http-client";
import { callerAddress, Lan, ROUTER, SUBNET } from "./lan";
import { MqttWire } from "./mqtt-wire";
import { NameServer } from "./name-server";
import { createTcp, type TcpWorld } from "./tcp";
import { answerNtp } from "./time-server";
import { createUdp, type Datagram, type UdpWorld } from "./udp";
import { type Handler, WebServers } from "./web-servers";
import { createRadio, createWiFi, Station } from "./wifi";

export const SERVICES: readonly NetworkService[] = ["wifi", "dns", "ntp", "broker"];

/** What the time server says at power-up, unless it is set. */
const START = Date.UTC(2026, 0, 1, 12);
const MOST_MESSAGES = 10_000;
const MOST_DATAGRAMS = 64;
const MULTICAST_DNS = "224.0.0.251";

/** What `--network` puts in the place of the virtual broker, and around the board's listener. */
export interface Outside {
  /** The board has called a host that nothing here serves. */
  connect(connection: Connection, host: string, port: number): Peer;
  dropBroker(): void;
  onListening(port: number, isOpen: boolean): void;
}

/** Milliseconds since 1970, from themselves or from ISO 8601 text that names its zone. */
export function readMoment(time: string | number): number {
  const form = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;
  const day = form.exec(String(time))?.[1];
  const isDay = day && new Date(Date.parse(day) || 0).toISOString().startsWith(day);
  const ms = typeof time === "number" ? time : isDay ? Date.parse(time) : NaN;
  if (ms >= 0 && ms < 2 ** 32 * 1000) return ms;
  throw new InputError(`${quoteWord(String(time))} is not a time such as 2026-03-29T00:59:50Z`);
}

export function checkTopic(topic: string): string {
  if (typeof topic === "string" && /^[^+#]+$/.test(topic)) return topic;
  throw new InputError(`${quoteWord(String(topic))} is not a topic; name one, with no + or #`);
}

/** All that lies beyond the board's radio, and the SDK's modules that reach it. */
export class VirtualNetwork implements SimulatedNetwork {
  readonly modules: Record<string, { default: object }>;
  readonly messages: MqttMessage[] = [];
  /** All that there have been: `messages` is bounded. */
  messageCount = 0;
  outside: Outside | undefined = undefined;
  readonly lan: Lan;
  readonly station: Station;
  /** The newest that the board has sent. */
  readonly datagrams: Datagram[] = [];
  /** How long the time server takes over a request. */
  ntpHoldMs = 0;
  readonly #listeners: TcpWorld["listeners"] = new Map();
  readonly #udpPorts: UdpWorld["ports"] = new Map();
  readonly #web: WebServers;
  readonly #nameServer = new NameServer();
  readonly #broker: Broker;
  readonly #wires = new Set<MqttWire>();
  #utcMsAtPowerUp = START;

  constructor({ cpu }: { cpu: Cpu }) {
    const lan = (this.lan = new Lan(cpu));
    this.station = new Station(lan);
    this.#web = new WebServers(cpu.timeline);
    this.#broker = new Broker(({ topic, payload, retain }) => {
      const message = { topic, text: toText(payload), retain, timeUs: cpu.timeline.now / US };
      this.messageCount++;
      if (this.messages.push(message) > MOST_MESSAGES) this.messages.shift();
    });
    const tcp: TcpWorld = {
      listeners: this.#listeners,
      connections: new Set(),
      answer: (connection, address, port) => this.#answerTcp(connection, address, port),
      onListening: (port, isOpen) => this.outside?.onListening(port, isOpen),
    };
    const udp: UdpWorld = { ports: this.#udpPorts, onSent: (sent) => this.#answerUdp(sent) };
    const { TCP, Listener } = createTcp(lan, tcp, "sdk");
    const ours = createTcp(lan, tcp, "ours");
    const get = (name: string): unknown => {
      cpu.call();
      if (name === "DNS") return lan.isJoined ? [...lan.nameServers] : [];
      return name === "IP" && lan.isJoined ? lan.address : undefined;
    };
    this.modules = {
      "embedded:io/socket/listener": { default: Listener },
      "embedded:io/socket/tcp": { default: TCP },
      "embedded:io/socket/udp": { default: createUdp(lan, udp, "sdk") },
      "embedded:network/interface/wifi": { default: createWiFi(lan, this.station) },
      "faceplate/native/radio": { default: createRadio(lan, this.station) },
      "faceplate/native/socket/listener": { default: ours.Listener },
      "faceplate/native/socket/tcp": { default: ours.TCP },
      "faceplate/native/socket/udp": { default: createUdp(lan, udp, "ours") },
      net: { default: { get } },
    };
  }

  /** What the time server says now. */
  get utcMs(): number {
    return this.#utcMsAtPowerUp + this.lan.cpu.timeline.now / MS;
  }

  get hotspot(): Lan["hotspot"] {
    return this.lan.hotspot;
  }

  addWiFi(name: string, password = ""): void {
    this.station.broadcast(name, password);
  }

  serve(url: string, answer: Handler | "down"): void {
    this.#web.serve(url, answer);
  }

  setTime(time: string | number): void {
    this.#utcMsAtPowerUp += readMoment(time) - this.utcMs;
  }

  drop(service: NetworkService): void {
    this.lan.dropped.add(checkService(service));
    if (service === "wifi") this.station.lose();
    if (service !== "broker") return;
    for (const wire of [...this.#wires]) wire.hangUp();
    this.outside?.dropBroker();
  }

  restore(service: NetworkService): void {
    this.lan.dropped.delete(checkService(service));
  }

  publish(topic: string, text: string, { retain = false } = {}): void {
    if (this.lan.dropped.has("broker"))
      throw new InputError("The broker is down, so nothing can be published; restore it first");
    this.#broker.publish({ topic: checkTopic(topic), payload: toBytes(String(text)), retain });
  }

  retained(topic: string): string | undefined {
    const payload = this.#broker.retained.get(topic);
    return payload && toText(payload);
  }

  request(request: HttpRequest): HttpResponse {
    if (!/^\/\S*$/.test(request?.path))
      throw new InputError('A request needs a path, as in { path: "/command" }');
    const exchange = new Exchange();
    const host = request.hotspot ? "198.51.100.1" : this.lan.address;
    this.connect(exchange, request.port, request.hotspot).send(writeRequest(request, host));
    return exchange;
  }

  /** Opens a connection to the board. If nothing listens, `peer` hears it end. */
  connect(peer: Peer, port = [...this.#listeners.keys()][0], hotspot = false): Connection {
    const connection = new Connection(this.lan, callerAddress(hotspot), hotspot);
    connection.peer = peer;
    if (!(this.lan.isUp(hotspot) && this.#listeners.get(port)?.(connection))) connection.close();
    return connection;
  }

  /** Sends a datagram to a port of the board's, or with `to`, of a multicast group. */
  sendDatagram(
    bytes: Uint8Array,
    boardPort: number,
    { hotspot = false, fromPort = 50_000, to = "" } = {},
  ): void {
    const datagram = { bytes, address: callerAddress(hotspot), port: fromPort, boardPort };
    this.lan.later(() => this.lan.isUp(hotspot) && this.#udpPorts.get(boardPort)?.(datagram, to));
  }

  /** The processor has restarted. */
  reset(): void {
    this.station.reset();
    for (const resource of [...this.lan.resources]) resource.forget();
  }

  /** The broker is wherever no web server is, and hangs up on anyone who does not speak MQTT. */
  #answerTcp(connection: Connection, address: string, port: number): Peer | undefined {
    const host = this.#nameServer.nameAt(address) ?? address;
    if (this.#web.knows(host, port)) return this.#web.answer(connection, host, port);
    if (this.outside)
      return host.startsWith(SUBNET) ? undefined : this.outside.connect(connection, host, port);
    if (this.lan.dropped.has("broker")) return undefined;
    const wire: MqttWire = new MqttWire(this.lan, connection, (login, client) => {
      const session = this.#broker.open(login, client);
      this.#wires.add(wire);
      return {
        ...session,
        end: (saidGoodbye) => {
          this.#wires.delete(wire);
          session.end(saidGoodbye);
        },
      };
    });
    return wire;
  }

  /** A time server is at every address, and a name server at the router and every public one. */
  #answerUdp(sent: Datagram): void {
    const { bytes, address, port, boardPort } = sent;
    const { lan } = this;
    if (this.datagrams.push(sent) > MOST_DATAGRAMS) this.datagrams.shift();
    const isMulticast = address === MULTICAST_DNS && port === 5353 && boardPort !== port;
    const isServer = port === 53 && (address === ROUTER || !address.startsWith(SUBNET));
    const service = isMulticast || isServer ? "dns" : port === 123 ? "ntp" : undefined;
    if (!service || !lan.isJoined || lan.dropped.has(service)) return;
    const heldMs = service === "ntp" ? this.ntpHoldMs : 0;
    const asked = isMulticast ? "multicast" : address === ROUTER ? "router" : "public";
    const answer =
      service === "ntp"
        ? answerNtp(bytes, this.utcMs, heldMs)
        : this.#nameServer.answer(bytes, asked);
    if (!answer) return;
    const reply = { ...sent, bytes: lan.tamper?.(service, answer) ?? answer };
    lan.later(() => lan.isJoined && this.#udpPorts.get(boardPort)?.(reply), heldMs);
  }
}

function checkService(service: NetworkService): NetworkService {
  if (SERVICES.includes(service)) return service;
  throw new InputError(`The service is ${String(service)}; use one of ${SERVICES.join(", ")}`);
}
