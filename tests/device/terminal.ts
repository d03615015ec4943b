import type { ConsoleConfig } from "../../panel/config/types";
import { Improv } from "../../panel/console/improv";
import { Input } from "../../panel/console/input";
import { Output } from "../../panel/console/output";
import { FIFO_BYTES, type UartIO } from "../../panel/console/uart";
import { Wire } from "../../panel/console/wire";
import { sleep } from "./bench";

const POLL_MS = 10;

/**
 * Prints through `trace`, and on the console once that is open. The firmware's own port would not
 * do: it answers each line with `ok`, which TAP takes for a test.
 */
export class Terminal {
  onLine: ((line: string) => void) | undefined;
  hasReceived = false;
  #wire: Wire | undefined;
  #output: Output | undefined;
  /** Lines wait here for the UART, since a report must lose none. */
  readonly #waiting: string[] = [];

  get isOpen(): boolean {
    return this.#output !== undefined;
  }

  open(config: ConsoleConfig, io: UartIO): void {
    const received = new Uint8Array(FIFO_BYTES);
    const takeLines = (): void => {
      while (input.hasLine) {
        const line = input.take();
        this.hasReceived = true;
        if (typeof line === "string") this.onLine?.(line);
      }
    };
    const wire = new Wire(config, io, {
      onReadable: () => {
        input.receive(received, wire.read(received, true));
        takeLines();
      },
      onWritable: () => {
        output.onWritable();
        this.#feed();
      },
    });
    const output = new Output(wire);
    const input = new Input(new Improv(output), takeLines);
    this.#wire = wire;
    this.#output = output;
  }

  print(line: string): void {
    trace(`${line}\n`);
    if (!this.#output) return;
    this.#waiting.push(line);
    this.#feed();
  }

  /** Lets a slow console catch up, so that a time-out does not start before its question shows. */
  async drain(): Promise<void> {
    while (this.#output?.length && !this.#wire!.isUnread) await sleep(POLL_MS);
  }

  #feed(): void {
    const output = this.#output;
    while (this.#waiting.length && output?.length === 0) output.print(this.#waiting.shift()!);
  }
}
