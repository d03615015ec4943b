/** UDP sockets over lwIP: the SDK's, and those of `faceplate/native/socket`. */
import { INSTRUCTIONS } from "../esp32/instructions";
import {
  BufferFormat,
  bytesOf,
  initialise,
  invalidHandle,
  optionalCallback,
  type Options,
} from "../esp32/io/host-object";
import { isAddress } from "./bytes";
import type { Lan, Resource } from "./lan";
import { requirePort } from "./tcp";

/** lwIP's queue, and the one that ours has taken from it. The SDK's has no limit. */
const MOST_WAITING = 7;
const MOST_BYTES = 1500;
const FIRST_FREE_PORT = 49_152;

export interface Datagram {
  bytes: Uint8Array;
  /** The far end's. */
  address: string;
  port: number;
  boardPort: number;
}

export interface UdpWorld {
  onSent(datagram: Datagram): void;
  /** What takes a datagram, for each open port. `group` is where it was sent, if by multicast. */
  ports: Map<number, (datagram: Datagram, group?: string) => void>;
}

export function createUdp(lan: Lan, { onSent, ports }: UdpWorld, kind: "sdk" | "ours"): object {
  const { cpu } = lan;
  let opened = 0;

  return class UDP extends BufferFormat {
    readonly #packets: ArrayBuffer[] = [];
    readonly #onReadable: ((this: object, count: number) => void) | undefined;
    readonly #resource: Resource = {
      forget: () => lan.resources.delete(this.#resource) && ports.delete(this.#port),
    };
    readonly #port: number;

    constructor(options: Options) {
      super();
      cpu.call(INSTRUCTIONS.socketOpen);
      initialise(this, options, ["buffer"]);
      this.#onReadable = optionalCallback(options.onReadable);
      this.#port = requirePort(options.port ?? 0);
      if (ports.has(this.#port)) throw new Error("socket bind");
      while (!this.#port || ports.has(this.#port))
        this.#port = FIRST_FREE_PORT + (opened++ % 16_384);
      ports.set(this.#port, (datagram, group) => {
        if (!group || group === options.multicast) this.#receive(datagram);
      });
      lan.resources.add(this.#resource);
    }

    close(): void {
      cpu.call(INSTRUCTIONS.socketClose);
      this.#resource.forget();
    }

    read(): ArrayBuffer | undefined {
      this.#call(INSTRUCTIONS.socketRead);
      return this.#packets.shift();
    }

    write(data: ArrayBuffer, address: string, port: number): void {
      this.#call(INSTRUCTIONS.socketWrite);
      if (!isAddress(String(address))) throw new RangeError("invalid IP address");
      if (!lan.isJoined && !lan.hotspot) throw new Error("UDP send failed");
      const bytes = Uint8Array.from(bytesOf(data));
      requirePort(port);
      lan.later(() => onSent({ bytes, address, port, boardPort: this.#port }));
    }

    get #isOpen(): boolean {
      return lan.resources.has(this.#resource);
    }

    #call(instructions: number): void {
      cpu.call(instructions);
      if (!this.#isOpen) throw invalidHandle();
    }

    #receive({ bytes, address, port }: Datagram): void {
      const packets = this.#packets;
      if (kind === "ours" && (packets.length >= MOST_WAITING || bytes.length > MOST_BYTES)) return;
      packets.push(Object.assign(Uint8Array.from(bytes).buffer, { address, port }));
      cpu.messages.push(() => {
        const count = kind === "ours" ? 1 : packets.length;
        if (this.#isOpen && packets.length) this.#onReadable?.call(this, count);
      });
    }
  };
}
