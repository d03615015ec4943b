import type { DigitalClass } from "../../drivers/shared/io";
import { Resources } from "../../drivers/shared/resources";
import type { ConsoleConfig } from "../config/types";
import { Input, MAX_LINE_BYTES, NO_ROOM, OVERRUN, TOO_LONG } from "./input";
import { Output } from "./output";

/** `embedded:io/serial`, or a class like it. */
export type SerialClass = new (options: never) => object;

export interface Serial {
  read(buffer: Uint8Array): number | undefined;
  write(buffer: Uint8Array): void;
  close(): void;
}

/** Runs a command. What it returns follows `ok`, and the message that it throws follows `error`. */
export type LineHandler = (line: string) => string | void;

export const FIFO_BYTES = 128;
/**
 * `onReadable` comes only when the FIFO is nearly full or the line falls idle, too late if a bus
 * transfer is under way. At 115200 baud the FIFO fills in 11 ms.
 */
const POLL_MS = 5;

/**
 * Call before the UART is opened, which sets no pull. With no adapter, the receive pin would float
 * and take noise, or the panel's own output, for commands. The pull outlasts `close()`.
 */
export function pullUp(io: DigitalClass, receive: number): void {
  new Resources("the console").input("receive", io, receive).close();
}

/** The serial console: one closing reply for each line, and one line for each callback. */
export class ConsolePort {
  readonly #serial: Serial;
  readonly #received = new Uint8Array(FIFO_BYTES);
  readonly #input = new Input();
  readonly #output = new Output((bytes) => this.#serial.write(bytes));
  readonly #onLine: LineHandler;

  constructor(config: ConsoleConfig, io: SerialClass, onLine: LineHandler) {
    const resources = new Resources("the console");
    this.#onLine = onLine;
    this.#serial = resources.open(`UART ${config.port}`, io, {
      ...config,
      format: "buffer",
      onReadable: () => this.#receive(),
      onWritable: (room: number) => this.#output.onWritable(room),
    });
    resources.repeat(() => this.#poll(), POLL_MS);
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
      this.#output.printClosing("ok", this.#onLine(line) ?? "");
    } catch (error) {
      this.#output.printClosing("error", (error as Error).message);
    }
  }
}
