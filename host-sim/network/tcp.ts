/** TCP sockets and listeners over lwIP: the SDK's, and those of `faceplate/native/socket`. */
import { INSTRUCTIONS } from "../esp32/instructions";
import { InputError } from "../errors/input-error";
import {
  bytesOf,
  initialise,
  invalidHandle,
  optionalCallback,
  type Options,
  requireInteger,
} from "../esp32/io/host-object";
import { isAddress } from "./bytes";
import { Connection, type Peer, SEGMENT_BYTES, type SocketEvent } from "./connection";
import type { Lan, Resource } from "./lan";

/** CONFIG_LWIP_MAX_ACTIVE_TCP. */
const MOST_CONNECTIONS = 16;
const FORMATS = ["buffer", "number"];

const FREED_TWICE =
  "The peer reset a connection before it was accepted, or after ending it. The SDK's TCP socket " +
  'then panics a board. Use TCP from "faceplate/network", or close a socket as soon as it fails.';

type Callback = (this: object, count?: number) => void;

export interface TcpWorld {
  /** Who answers when the board connects, or nobody. */
  answer(connection: Connection, address: string, port: number): Peer | undefined;
  onListening(port: number, isOpen: boolean): void;
  /** What takes a new connection, for each port on which the board listens. */
  listeners: Map<number, (connection: Connection) => boolean>;
  /** Those that firmware holds. */
  connections: Set<Connection>;
}

export function requirePort(value: unknown): number {
  const port = requireInteger(value);
  if (port < 0 || port > 65_535) throw new RangeError("invalid port");
  return port;
}

export function createTcp(
  lan: Lan,
  world: TcpWorld,
  kind: "sdk" | "ours",
): { TCP: object; Listener: object } {
  const { cpu } = lan;
  const { listeners, connections } = world;
  /** From a listener, until firmware makes a socket of it. */
  let accepted: Connection | undefined;

  class TCP {
    #connection: Connection | undefined;
    #format = "buffer";
    #isReady = true;
    #hasFailed = false;
    /** What ours has told of: the room, the rest of one segment, and the peer's FIN. */
    readonly #told = { room: 0, segment: 0, end: false };
    readonly #events = new Set<SocketEvent>();
    readonly #callbacks: Partial<Record<SocketEvent | "end", Callback>>;
    readonly #resource: Resource = {
      sever: (isHotspot) => this.#connection?.isOnHotspot === isHotspot && this.#connection.sever(),
      forget: () => this.#release()?.sever(),
    };

    constructor(options: Options = {}) {
      cpu.call(INSTRUCTIONS.socketOpen);
      this.#format = initialise(this, options, FORMATS);
      this.#callbacks = {
        readable: optionalCallback(options.onReadable),
        writable: optionalCallback(options.onWritable),
        end: optionalCallback(options.onEnd ?? options.onError),
        error: optionalCallback(options.onError),
      };
      const from = options.from as TCP | undefined;
      if (from) from.#open();
      const connection = from ? from.#release()! : (accepted ?? this.#connect(options));
      accepted = undefined;
      this.#connection = connection;
      connections.add(connection);
      lan.resources.add(this.#resource);
      connection.onEvent = (event) => this.#raise(event);
      if (!from) return;
      this.#raise("writable");
      this.#raise("readable");
      if (connection.hasEnded || connection.wasReset) this.#raise("error");
    }

    get format(): string {
      return this.#format;
    }

    set format(format: string) {
      this.#open();
      if (!FORMATS.includes(format)) throw new RangeError("unimplemented");
      this.#format = format;
    }

    get remoteAddress(): string | undefined {
      const { wasReset, peerAddress } = this.#open();
      return wasReset ? undefined : peerAddress;
    }

    close(discardsUnsent?: boolean): void {
      cpu.call(INSTRUCTIONS.socketClose);
      const connection = this.#release();
      if (kind === "sdk" && connection?.hasEnded && connection.wasReset)
        cpu.refuse(new InputError(FREED_TWICE));
      connection?.close(kind === "ours" && discardsUnsent);
    }

    read(wanted?: number | ArrayBuffer): ArrayBuffer | number | undefined {
      const connection = this.#open(INSTRUCTIONS.socketRead);
      const available = kind === "ours" ? this.#told.segment : connection.received.length;
      if (!available) return undefined;
      const into = typeof wanted === "object" ? bytesOf(wanted) : undefined;
      const isNumber = this.#format === "number";
      const count = isNumber ? 1 : (into?.length ?? (wanted as number) ?? available);
      if (!(count > 0 && count <= available)) throw new Error("invalid");
      const bytes = connection.read(count);
      // An error waits until all has been read.
      if (kind === "ours") this.#told.segment -= count;
      if (count === available && (this.#hasFailed || kind === "ours")) this.#raise("error");
      if (isNumber) return bytes[0];
      into?.set(bytes);
      return into ? count : bytes.slice().buffer;
    }

    write(data: ArrayBuffer | number): number {
      const connection = this.#open(INSTRUCTIONS.socketWrite);
      if (!this.#isReady || connection.wasReset) throw new Error("not ready");
      const bytes = this.#format === "number" ? Uint8Array.of(data as number) : bytesOf(data);
      if (bytes.length > connection.room) throw new Error("would block");
      connection.write(bytes);
      return (this.#told.room = connection.room);
    }

    #open(instructions?: number): Connection {
      cpu.call(instructions);
      if (!this.#connection) throw invalidHandle();
      return this.#connection;
    }

    #release(): Connection | undefined {
      const connection = this.#connection;
      connections.delete(connection!);
      this.#connection = undefined;
      lan.resources.delete(this.#resource);
      return connection;
    }

    #connect(options: Options): Connection {
      const address = String(options.address);
      if (!isAddress(address)) throw new Error("invalid address");
      const port = requirePort(options.port);
      if (connections.size >= MOST_CONNECTIONS) throw new RangeError("no socket");
      if (!lan.isJoined) throw new Error("connect error");
      const connection = new Connection(lan, address);
      this.#isReady = false;
      lan.later(() => {
        if (!lan.isJoined || !this.#connection) return;
        connection.peer = world.answer(connection, address, port);
        if (!connection.peer) return connection.reset();
        this.#isReady = true;
        this.#raise("writable");
      });
      return connection;
    }

    /** Events that come before the event loop's next turn arrive together. */
    #raise(event: SocketEvent): void {
      if (!this.#events.size)
        cpu.messages.push(() => (kind === "ours" ? this.#deliverOne() : this.#deliver()));
      this.#events.add(event);
    }

    /** Ours makes one callback in a turn. */
    #deliverOne(): void {
      this.#events.clear();
      if (!this.#connection || this.#hasFailed) return;
      const { room, received, hasEnded, wasReset } = this.#connection;
      const told = this.#told;
      const tell = (event: SocketEvent | "end", count?: number): void => {
        this.#raise("readable");
        this.#callbacks[event]?.call(this, count);
      };
      if (this.#isReady && !wasReset && room > told.room)
        return tell("writable", (told.room = room));
      if (told.segment) return;
      told.segment = Math.min(received.length, SEGMENT_BYTES);
      if (told.segment) return tell("readable", told.segment);
      if (!wasReset && told.end === hasEnded) return;
      told.end = true;
      this.#hasFailed = wasReset;
      tell(wasReset ? "error" : "end");
    }

    #deliver(): void {
      const events = new Set(this.#events);
      const { readable, writable, error } = this.#callbacks;
      this.#events.clear();
      if (events.has("error")) {
        this.#hasFailed = true;
        this.#isReady = false;
      }
      const unread = this.#connection?.received.length;
      if (events.has("readable") && unread) readable?.call(this, unread);
      const connection = this.#connection;
      if (!connection) return;
      if (!this.#hasFailed) {
        if (events.has("writable")) writable?.call(this, connection.room);
      } else if (!connection.received.length) error?.call(this);
    }
  }

  class Listener {
    readonly format = "socket/tcp";
    readonly port: number;
    readonly #pending: Connection[] = [];
    readonly #resource: Resource = { forget: () => this.#stop() };

    constructor(options: Options) {
      cpu.call();
      initialise(this, options, [this.format]);
      const onReadable = optionalCallback<Callback>(options.onReadable);
      const pending = this.#pending;
      this.port = requirePort(options.port ?? 0) || 49_152 + listeners.size;
      if (listeners.has(this.port)) throw new Error("socket bind");
      lan.resources.add(this.#resource);
      listeners.set(this.port, (connection) => {
        if (connections.size + pending.length >= MOST_CONNECTIONS) return false;
        pending.push(connection);
        const count = (): number => (kind === "ours" ? 1 : pending.length);
        cpu.messages.push(() => pending.length && onReadable?.call(this, count()));
        return true;
      });
      world.onListening(this.port, true);
    }

    read(): TCP | undefined {
      accepted = this.#pending.shift();
      if (kind === "sdk" && accepted?.wasReset) cpu.refuse(new InputError(FREED_TWICE));
      return accepted && new TCP();
    }

    close(): void {
      cpu.call();
      this.#stop();
    }

    #stop(): void {
      if (!lan.resources.delete(this.#resource)) return;
      for (const connection of this.#pending.splice(0)) connection.close();
      listeners.delete(this.port);
      world.onListening(this.port, false);
    }
  }

  return { TCP, Listener };
}
