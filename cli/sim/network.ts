/** `sim --network`: real hosts for the board's own calls, and a port on loopback for its listener. */
import { randomBytes } from "node:crypto";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import type { Simulator } from "../../host-sim/circuit/simulator";
import { InputError } from "../../host-sim/errors/input-error";
import type { Connection, Peer } from "../../host-sim/network/connection";
import type { Outside, VirtualNetwork } from "../../host-sim/network/network";
import type { NetworkAction } from "../../host-sim/scenario/network/lines";
import type { Step } from "../../host-sim/scenario/step";

const LOOPBACK = "127.0.0.1";
const MQTT_CONNECT = 0x10;

const LISTEN_PROBLEMS: Record<string, string> = {
  EACCES: "needs more rights",
  EADDRINUSE: "is in use",
};

/** The free port that took the place of each, so that a browser's tab outlasts a restart. */
const substitutes = new Map<number, number>();

const peerFor = (socket: Socket): Peer => ({
  onData: (bytes) => socket.write(bytes),
  onEnd: () => socket.destroySoon(),
  onDrained: () => socket.resume(),
});

type Tell = (line: string) => void;

class RealNetwork implements Outside {
  readonly #network: VirtualNetwork;
  readonly #tell: Tell;
  readonly #servers = new Map<number, Server>();
  readonly #sockets = new Set<Socket>();
  readonly #brokers = new WeakSet<Socket>();

  constructor(network: VirtualNetwork, tell: Tell) {
    this.#network = network;
    this.#tell = tell;
  }

  connect(connection: Connection, host: string, port: number): Peer {
    const socket = connect({ host, port, noDelay: true });
    let hasSpoken = false;
    this.#carry(socket, connection);
    return {
      ...peerFor(socket),
      onData: (bytes) => {
        if (!hasSpoken && bytes[0] === MQTT_CONNECT) this.#brokers.add(socket);
        hasSpoken = true;
        if (this.#network.lan.dropped.has("broker")) this.dropBroker();
        socket.write(bytes);
      },
    };
  }

  dropBroker(): void {
    for (const socket of this.#sockets) if (this.#brokers.has(socket)) socket.destroy();
  }

  onListening(port: number, isOpen: boolean): void {
    this.#servers.get(port)?.close();
    this.#servers.delete(port);
    if (!isOpen) return;
    const network = this.#network;
    const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
      this.#carry(socket, network.connect(peerFor(socket), port, network.hotspot !== undefined)),
    );
    let preface = "The board";
    server.once("error", ({ code = "" }: NodeJS.ErrnoException) => {
      server.on("error", ({ message }) =>
        this.#tell(`warning: cannot listen on ${LOOPBACK}: ${message}`),
      );
      preface = `warning: port ${port} ${LISTEN_PROBLEMS[code] ?? `gives ${code}`} here, so the board`;
      if (this.#servers.get(port) === server) server.listen(0, LOOPBACK);
    });
    server.once("listening", () => {
      const taken = (server.address() as AddressInfo).port;
      substitutes.set(port, taken);
      this.#tell(`${preface} answers at http://${LOOPBACK}:${taken}/`);
    });
    this.#servers.set(port, server.listen(substitutes.get(port) ?? port, LOOPBACK));
  }

  /** As when a board loses power: the broker gets no goodbye, and publishes the will. */
  async close(): Promise<void> {
    this.#network.outside = undefined;
    for (const socket of this.#sockets) socket.destroy();
    const servers = [...this.#servers.values()];
    this.#servers.clear();
    await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
  }

  /** Bytes pass as they are, so that the firmware's own limits meet the real peer. */
  #carry(socket: Socket, connection: Connection): void {
    this.#sockets.add(socket);
    socket.on("data", (bytes) => {
      socket.pause();
      connection.send(bytes);
    });
    socket.on("error", () => connection.reset());
    socket.on("end", () => connection.end());
    socket.on("close", () => {
      this.#sockets.delete(socket);
      connection.abandon();
    });
  }
}

/** Two simulators on one broker would otherwise share a client id, and evict each other. */
const MAC = `02${randomBytes(5).toString("hex").replace(/../g, ":$&")}`;

/** Call it before time first advances. Node's event loop must run between advances. */
export function connectNetwork(
  { network }: Pick<Simulator, "network">,
  tell: Tell = (line) => process.stderr.write(`${line}\n`),
): { close(): Promise<void> } {
  const real = new RealNetwork(network, tell);
  network.outside = real;
  network.lan.address = LOOPBACK;
  network.station.mac = MAC;
  network.setTime(Date.now());
  return real;
}

/** Refuses the lines that work only with the virtual broker. */
export function checkRealNetwork(steps: readonly Step[]): void {
  for (const step of steps) {
    const { does } = step as Partial<NetworkAction>;
    if (does === "publish" || does === "retain" || does === "message")
      throw new InputError(
        `${step.file}:${step.line}: this line needs the virtual broker. ` +
          "With --network, use a real client such as mosquitto_pub.",
      );
  }
}
