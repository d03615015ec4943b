import Usb from "faceplate/native/usb";
import Timer from "timer";
import { NO_PIN } from "../config/rule";
import type { ConsoleConfig } from "../config/types";
import { openUart, type Uart, type UartIO } from "./uart";

/** A computer that is reading takes a packet within a few frames. */
const UNREAD_MS = 100;

interface Listener {
  onReadable(): void;
  onWritable(): void;
}

/**
 * The UART, the processor's own USB port, or both. With both, one image suits a board whichever its
 * socket leads to: it answers where it was last spoken to, and on the UART while nobody reads USB.
 */
export class Wire {
  hasUsb = false;
  readonly uart: Uart | undefined;
  readonly #listener: Listener;
  #uartRoom = 0;
  #wasUartLast = false;
  #isUsbUnread = false;
  #hasUsbMoved = false;
  #patience: Timer | undefined;

  constructor(config: ConsoleConfig, io: UartIO, listener: Listener) {
    this.#listener = listener;
    const onWritable = (room: number): void => {
      this.#uartRoom = room;
      listener.onWritable();
    };
    if (config.transmit !== NO_PIN)
      this.uart = openUart(config, io, { onReadable: listener.onReadable, onWritable });
    if (config.usb) this.openUsb();
  }

  /** Whether output would wait for ever. */
  get isUnread(): boolean {
    return this.#isUsbUnread && !this.uart;
  }

  get cureForLoss(): string {
    return this.isOnUsb ? "keep the USB port open" : "raise console.baud";
  }

  /** Only USB can be made to wait until there is room. */
  read(buffer: Uint8Array, hasRoom: boolean): number {
    const fromUsb = this.hasUsb && hasRoom && Usb.read(buffer);
    if (!fromUsb) return this.heardUart(this.uart?.read(buffer) ?? 0);
    this.#wasUartLast = false;
    return fromUsb;
  }

  heardUart(count: number): number {
    if (count) this.#wasUartLast = true;
    return count;
  }

  /** Sends what it can of the first `length` bytes, and says how many. */
  write(bytes: Uint8Array, length: number): number {
    if (this.isOnUsb) return this.writeUsb(bytes.subarray(0, length));
    const count = length < this.#uartRoom ? length : this.#uartRoom;
    if (count) this.uart!.write(bytes.subarray(0, count));
    this.#uartRoom -= count;
    return count;
  }

  private get isOnUsb(): boolean {
    return this.hasUsb && !(this.uart && (this.#wasUartLast || this.#isUsbUnread));
  }

  private openUsb(): void {
    try {
      Usb.open(() => {
        this.#isUsbUnread = false;
        this.#listener.onReadable();
        this.#listener.onWritable();
      });
    } catch (error) {
      if (!this.uart) throw error;
      return trace(`fault console.usb: ${(error as Error).message}\n`);
    }
    this.hasUsb = true;
    // If nobody takes this line's end, the greeting goes to the UART whole.
    if (this.uart) Usb.write(Uint8Array.of(0x0d, 0x0a));
  }

  private writeUsb(bytes: Uint8Array): number {
    const count = Usb.write(bytes);
    if (count) this.#hasUsbMoved = true;
    else if (!this.#isUsbUnread && !this.#patience) {
      this.#hasUsbMoved = false;
      this.#patience = Timer.set(() => this.lookAgain(), UNREAD_MS);
    }
    return count;
  }

  private lookAgain(): void {
    // After a long callback, this timer comes before the port's own event.
    this.#listener.onWritable();
    this.#isUsbUnread = !this.#hasUsbMoved;
    this.#patience = undefined;
    this.#listener.onWritable();
  }
}
