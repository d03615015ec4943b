import { WORKING_UART } from "../../../panel/config/boards";
import type { Terminal } from "../serial-terminal";
import { INSTRUCTIONS } from "../instructions";
import { Handle, type Hardware } from "./hardware";
import {
  bytesOf,
  initialise,
  optionalCallback,
  requireInteger,
  requirePin,
  toInteger,
  type Options,
} from "./host-object";
import { Uart } from "./uart";

const FASTEST_BAUD = 20_000_000;
const FORMATS = ["buffer", "number"];

type Callback = (count: number) => void;

/** `embedded:io/serial`. */
export function createSerialClass(hardware: Hardware, terminal: Terminal | undefined): object {
  // ESP-IDF's log keeps UART0 itself, though a release build leaves its pins free.
  const portsInUse = new Set([0]);

  return class Serial {
    readonly #handle: Handle;
    readonly #uart: Uart;
    #format: string;

    constructor(options: Options) {
      hardware.cpu.call(INSTRUCTIONS.open);
      const [transmit, receive] = ["transmit", "receive"].map((name) =>
        name in options ? hardware.freePin(requirePin(options[name])) : undefined,
      );
      if (!transmit && !receive) throw new Error("invalid");
      const port = "port" in options ? requireInteger(options.port) : 0;
      if (port && !hardware.board.serialPorts.includes(port)) throw new RangeError("invalid port");
      const baud = toInteger(options.baud);
      if (baud <= 0 || baud > FASTEST_BAUD) throw new RangeError("invalid baud");
      const onReadable = optionalCallback<Callback>(options.onReadable)?.bind(this);
      const onWritable = optionalCallback<Callback>(options.onWritable)?.bind(this);
      this.#format = initialise(this, options, FORMATS);
      if (portsInUse.has(port)) throw new RangeError("port in use");
      if (transmit?.inputOnly) throw new Error("uart failed");
      if (port !== WORKING_UART)
        hardware.crash("uart-port", `port ${port}, which stays silent`, `port ${WORKING_UART}`);

      const uart = new Uart(hardware, baud, { onReadable, onWritable: transmit && onWritable });
      const disconnect = terminal?.connect(uart, baud, transmit?.number, receive?.number);
      const hold = (held: boolean): void => {
        portsInUse[held ? "add" : "delete"](port);
        for (const gpio of [transmit, receive]) if (gpio) gpio.inUse = held;
      };
      hold(true);
      this.#uart = uart;
      this.#handle = new Handle(hardware, () => {
        disconnect?.();
        uart.close();
        hold(false);
      });
    }

    get format(): string {
      return this.#format;
    }

    set format(format: string) {
      if (!FORMATS.includes(format)) throw new RangeError("unimplemented");
      this.#format = format;
    }

    read(request?: unknown): number | ArrayBufferLike | undefined {
      this.#handle.call(INSTRUCTIONS.serialRead);
      const { received } = this.#uart;
      if (!received.length) return undefined;
      if (this.#format === "number") return received.shift();
      if (typeof request === "object") {
        const bytes = bytesOf(request);
        if (!bytes.length) throw new Error("invalid");
        const taken = received.splice(0, bytes.length);
        bytes.set(taken);
        return taken.length;
      }
      const count = arguments.length ? toInteger(request) : received.length;
      if (count <= 0) throw new Error("invalid");
      // The SDK would read on past the end of the FIFO.
      if (count > received.length)
        hardware.crash(
          "uart-underflow",
          `${count} bytes asked for`,
          `at most the ${received.length} received`,
        );
      return Uint8Array.from(received.splice(0, count)).buffer;
    }

    write(data: unknown): void {
      this.#handle.call();
      this.#uart.transmit(this.#format === "number" ? [toInteger(data) & 0xff] : bytesOf(data));
    }

    close(): void {
      this.#handle.close();
    }
  };
}
