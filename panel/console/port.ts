import Timer from "timer";
import type { ConsoleConfig } from "../config/types";
import { Input, MAX_LINE_BYTES, NO_ROOM, OVERRUN, TOO_LONG } from "./input";
import { Output } from "./output";
import { FIFO_BYTES, openUart, type Uart, type UartIO } from "./uart";

/** Runs a command. The message that it throws follows `error`. */
export type LineHandler = (line: string) => void;

/**
 * `onReadable` comes only when the FIFO is nearly full or the line falls idle, too late if a bus
 * transfer is under way. At 115200 baud the FIFO fills in 11 ms.
 */
const POLL_MS = 5;

/** The serial console: one closing reply for each line, and one line for each callback. */
export class ConsolePort {
  readonly #serial: Uart;
  readonly #received = new Uint8Array(FIFO_BYTES);
  readonly #input = new Input();
  readonly #output = new Output((bytes) => this.#serial.write(bytes));
  readonly #onLine: LineHandler;

  constructor(config: ConsoleConfig, io: UartIO, onLine: LineHandler) {
    this.#onLine = onLine;
    this.#serial = openUart(config, io, {
      onReadable: () => this.#receive(),
      onWritable: (room: number) => this.#output.onWritable(room),
    });
    Timer.repeat(() => this.#poll(), POLL_MS);
  }

  print(line: string): void {
    this.#output.print(line);
  }

  #receive(): void {
    const received = this.#received;
    const count = this.#serial.read(received) ?? 0;
    for (let index = 0; index < count; index++) this.#input.receive(received[index]);
    if (count === FIFO_BYTES) this.#input.noteOverrun();
  }

  #poll(): void {
    this.#receive();
    if (!this.#input.hasLine || !this.#output.hasRoomForReply) return;
    const line = this.#input.take();
    try {
      if (line === TOO_LONG)
        throw new Error(`the line is over ${MAX_LINE_BYTES} bytes; shorten it`);
      if (line === OVERRUN) throw new Error("the UART overflowed during this line; send it again");
      if (line === NO_ROOM) throw new Error("busy; wait for each reply");
      this.#onLine(line);
      this.#output.printClosing("ok");
    } catch (error) {
      this.#output.printClosing("error", (error as Error).message);
    }
  }
}
