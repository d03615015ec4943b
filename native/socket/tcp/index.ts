declare function native<Signature>(name: string): Signature;
declare function Native<Class>(destructor: string): Class;

type Method<Result = void> = (this: object, ...given: unknown[]) => Result;

/** What a TCP socket is opened with. */
interface TcpOptions {
  /** What a listener's `read()` gave, in the place of an address and a port. */
  from?: object;
  /** Four numbers with dots between them. */
  address?: string;
  /** The peer's port. */
  port?: number;
  /** Becomes the socket's `target`, for callbacks that many sockets share. */
  target?: unknown;
  /** Bytes have come. Any more are told of once all of these have been read. */
  onReadable?(this: TCP, count: number): void;
  /** It has connected, or there is more room. */
  onWritable?(this: TCP, room: number): void;
  /** The peer will send no more, but may still listen. Without this, that counts as an error. */
  onEnd?(this: TCP): void;
  /** The connection has failed, and all that came before has been read. */
  onError?(this: TCP): void;
}

/**
 * An ECMA-419 TCP socket. The SDK's own panics the board if the peer resets the connection at the
 * wrong moment, so give its clients this one, as `socket: { io: TCP }`.
 */
export default class TCP extends Native<new () => object>("faceplate_socket_destroy") {
  /** With `"number"`, one byte is read or written at a time. */
  format: "buffer" | "number" = "buffer";

  /** What it was opened with. */
  declare readonly target: unknown;

  /** Throws if the board has no network, or no memory for it. */
  constructor(options: TcpOptions) {
    super();
    const { from, address, port, target, onReadable, onWritable, onEnd, onError } = options;
    Object.assign(this, { target, onReadable, onWritable, onEnd: onEnd ?? onError, onError });
    if (from) native<Method>("faceplate_socket_accept").call(this, from);
    else native<Method>("faceplate_socket_connect").call(this, address, port);
  }

  /** A connection that has been reset has none. */
  get remoteAddress(): string | undefined {
    return native<Method<string>>("faceplate_socket_peer").call(this);
  }

  /** Takes no more bytes than are readable. Given a buffer, it fills that. */
  read<Result = ArrayBuffer>(wanted?: number | Uint8Array): Result {
    const isNumber = this.format === "number";
    return native<Method<Result>>("faceplate_socket_read").call(this, wanted, isNumber);
  }

  /** Returns how much more fits. Throws if this does not, or if the connection has failed. */
  write(data: Uint8Array | ArrayBuffer | number): number {
    const bytes = typeof data === "number" ? Uint8Array.of(data) : data;
    return native<Method<number>>("faceplate_socket_write").call(this, bytes);
  }

  /** Unless it `discardsUnsent`, lwIP goes on sending for as long as the peer makes it wait. */
  close(discardsUnsent?: boolean): void {
    native<Method>("faceplate_socket_close").call(this, discardsUnsent);
  }
}
