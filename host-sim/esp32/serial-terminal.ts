import type { PanelConfig } from "../../panel/config/types";
import type { Hardware, Report } from "./io/hardware";
import { byteTime, type Uart } from "./io/uart";
import { LineGatherer } from "./lines";
import { UsbPort } from "./native/usb";
import type { Appointment, Timeline } from "../signals/timeline";

/** How far two baud rates can differ before the last bit of a byte is sampled in the wrong place. */
const BAUD_TOLERANCE = 0.04;

/** What an Improv packet starts with. A type, a length, the data, a checksum and a newline follow. */
const IMPROV = "IMPROV\x01";
const AFTER_DATA = 2;

interface Listener {
  onConsole(line: string): void;
  onSerial(byte: number): void;
}

/** The computer at the other end of the console's wires. It types only once the port is open. */
export class Terminal {
  readonly usb: UsbPort;
  readonly #timeline: Timeline;
  readonly #panel: PanelConfig;
  readonly #report: Report;
  readonly #lines: LineGatherer;
  readonly #onSerial: Listener["onSerial"];
  #queue: number[] = [];
  #sent = 0;
  #sending: Appointment | undefined = undefined;
  #listener: Uart | undefined = undefined;
  #talker: Uart | undefined = undefined;
  #byteTime = 0;
  #isUsbRead = true;
  /** What has come of a packet, after its start. */
  #packet: number[] | undefined = undefined;

  constructor(hardware: Hardware, panel: PanelConfig, { onConsole, onSerial }: Listener) {
    this.#timeline = hardware.cpu.timeline;
    this.#panel = panel;
    this.#report = hardware.report;
    this.#lines = new LineGatherer(onConsole);
    this.#onSerial = onSerial;
    this.usb = new UsbPort(hardware, {
      isReading: () => this.#isOnUsb && this.#isUsbRead,
      onByte: (byte) => this.#hear(byte),
    });
  }

  get unsent(): number {
    return this.#queue.length - this.#sent + this.usb.unsent;
  }

  set isUsbRead(isRead: boolean) {
    this.#isUsbRead = isRead;
    this.usb.awaitFrame();
  }

  /** Joins up a UART, if it is on the console's pins. Returns the way to part from it. */
  connect(uart: Uart, baud: number, transmit?: number, receive?: number): (() => void) | undefined {
    const config = this.#panel.console;
    if (!config || this.#isOnUsb) return undefined;
    if (transmit !== config.transmit && receive !== config.receive) return undefined;
    if (Math.abs(baud / config.baud - 1) > BAUD_TOLERANCE)
      return void this.#report("uart-baud", `${baud} baud`, `the console's ${config.baud} baud`);
    if (transmit === config.transmit) {
      this.#talker = uart;
      uart.onByte = (byte) => this.#hear(byte);
    }
    if (receive !== config.receive) return undefined;
    this.#listener = uart;
    this.#byteTime = byteTime(config.baud);
    this.#sendNext();
    return () => {
      this.#timeline.cancel(this.#sending);
      this.#listener = this.#sending = undefined;
    };
  }

  send(bytes: ArrayLike<number>): void {
    if (this.#isOnUsb) return this.usb.send(bytes);
    for (let index = 0; index < bytes.length; index++) this.#queue.push(bytes[index]);
    this.#sendNext();
  }

  /** The ESP32 has reset, perhaps in the middle of a line. */
  interrupt(): void {
    this.#talker?.reset();
    this.#packet = undefined;
    this.#lines.flush();
  }

  /** A console that has both is reached by the board's socket. */
  get #isOnUsb(): boolean {
    const { console, usb } = this.#panel;
    return console && console.usb && (usb === "native" || console.transmit < 0);
  }

  /** Improv's packets are no lines, and one of them holds the token. */
  #hear(byte: number): void {
    this.#onSerial(byte);
    const packet = this.#packet;
    if (!packet) {
      this.#lines.add(byte);
      if (byte === 1 && this.#lines.dropIfIs(IMPROV)) this.#packet = [];
    } else if (packet.push(byte) === 2 + packet[1] + AFTER_DATA) this.#packet = undefined;
  }

  #sendNext(): void {
    if (this.#sending || !this.#listener || !this.#queue.length) return;
    this.#sending = this.#timeline.after(this.#byteTime, this.#deliver);
  }

  readonly #deliver = (): void => {
    const byte = this.#queue[this.#sent++];
    // Dropping the sent half now and then keeps a long paste from taking quadratic time.
    if (2 * this.#sent >= this.#queue.length) {
      this.#queue = this.#queue.slice(this.#sent);
      this.#sent = 0;
    }
    this.#sending = undefined;
    this.#sendNext();
    this.#listener!.receive(byte);
  };
}
