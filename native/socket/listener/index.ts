declare function native<Signature>(name: string): Signature;
declare function Native<Class>(destructor: string): Class;

type Method<Result = void> = (this: object, ...given: unknown[]) => Result;

/** An ECMA-419 listener on every interface, for our own TCP socket. */
export default class Listener extends Native<new () => object>("faceplate_socket_destroy") {
  constructor({ port, onReadable }: { port: number; onReadable(count: number): void }) {
    super();
    Object.assign(this, { onReadable });
    native<Method>("faceplate_socket_listen").call(this, port);
  }

  /** It holds one caller at a time, so it can stand for that as a socket's `from`. */
  read(): object {
    return this;
  }

  close(): void {
    native<Method>("faceplate_socket_close").call(this);
  }
}
