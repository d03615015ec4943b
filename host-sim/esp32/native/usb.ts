import { MS } from "../../signals/timeline";
import { Handle, type Hardware } from "../io/hardware";
import { bytesOf } from "../io/host-object";

const PACKET_BYTES = 64;
/** An assumption: the computer moves one packet each way in a frame of full-speed USB. */
const FRAME = 1 * MS;

interface Computer {
  isReading(): boolean;
  onByte(byte: number): void;
}

/** The processor's own USB port, as `faceplate/native/usb` works it, and the cable to a computer. */
export class UsbPort {
  readonly #hardware: Hardware;
  readonly #computer: Computer;
  /** What the computer has yet to send, and the packet in each of the port's FIFOs. */
  readonly #waiting: number[] = [];
  #received: number[] = [];
  #sending: number[] = [];
  #onEvent: (() => void) | undefined = undefined;
  #isFrameDue = false;

  constructor(hardware: Hardware, computer: Computer) {
    this.#hardware = hardware;
    this.#computer = computer;
  }

  get unsent(): number {
    return this.#waiting.length;
  }

  send(bytes: ArrayLike<number>): void {
    for (let index = 0; index < bytes.length; index++) this.#waiting.push(bytes[index]);
    this.awaitFrame();
  }

  createModule(): object {
    const hardware = this.#hardware;
    const { cpu, board } = hardware;
    return {
      open: (onEvent: () => void) => {
        cpu.call();
        if (!board.usb.length) throw new Error("this processor has no USB port of its own");
        if (this.#onEvent) throw new Error("the USB port is in use");
        this.#onEvent = onEvent;
        new Handle(hardware, () => (this.#onEvent = undefined));
        this.awaitFrame();
      },
      read: (buffer: Uint8Array) => {
        cpu.call();
        const taken = this.#received.splice(0, buffer.length);
        bytesOf(buffer).set(taken);
        if (taken.length) this.awaitFrame();
        return taken.length;
      },
      write: (bytes: Uint8Array) => {
        cpu.call();
        if (this.#sending.length) return 0;
        this.#sending = [...bytesOf(bytes).subarray(0, PACKET_BYTES - 1)];
        this.awaitFrame();
        return this.#sending.length;
      },
    };
  }

  awaitFrame(): void {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    this.#hardware.cpu.timeline.after(FRAME, () => this.#exchange());
  }

  #exchange(): void {
    this.#isFrameDue = false;
    const taken = this.#computer.isReading() ? this.#sending.splice(0) : [];
    const onEvent = this.#onEvent;
    const isSending = onEvent && this.#waiting.length && !this.#received.length;
    if (isSending) this.#received = this.#waiting.splice(0, PACKET_BYTES);
    if (onEvent && (isSending || taken.length)) this.#hardware.cpu.messages.push(onEvent);
    for (const byte of taken) this.#computer.onByte(byte);
  }
}
