declare function native<Signature>(name: string): Signature;
declare function Native<Class>(destructor: string): Class;

type Method<Result = void> = (this: object, ...given: unknown[]) => Result;

export type Datagram = ArrayBuffer & { address: string; port: number };

/** An ECMA-419 UDP socket. The SDK's own queues a flood until the board has no memory left. */
export default class UDP extends Native<new () => object>("faceplate_socket_destroy") {
  /** Each callback brings one datagram. A `multicast` group is joined on the interfaces that there are. */
  constructor(options: { port?: number; multicast?: string; onReadable(): void }) {
    super();
    Object.assign(this, { onReadable: options.onReadable });
    native<Method>("faceplate_socket_bind").call(this, options.port ?? 0, options.multicast);
  }

  read(): Datagram | undefined {
    return native<Method<Datagram>>("faceplate_socket_receive").call(this);
  }

  write(bytes: Uint8Array, address: string, port: number): void {
    native<Method>("faceplate_socket_send").call(this, bytes, address, port);
  }

  close(): void {
    native<Method>("faceplate_socket_close").call(this);
  }
}
