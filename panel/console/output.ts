import { bytesOf } from "../bytes";
import type { Wire } from "./wire";

const QUEUE_BYTES = 3072;

/** A bounded queue in front of the wire. */
export class Output {
  /** The bytes that are waiting. */
  length = 0;
  readonly #wire: Pick<Wire, "write" | "cureForLoss">;
  readonly #bytes = new Uint8Array(QUEUE_BYTES);
  #lostLines = 0;

  constructor(wire: Pick<Wire, "write" | "cureForLoss">) {
    this.#wire = wire;
  }

  /** A line that does not fit is dropped whole, and counted. */
  print(line: string): void {
    if (!this.write(bytesOf(`${line}\r\n`))) this.#lostLines++;
  }

  /** Takes all of the bytes or none. */
  write(bytes: Uint8Array): boolean {
    const end = this.length + bytes.length;
    if (end > QUEUE_BYTES) return false;
    this.#bytes.set(bytes, this.length);
    this.length = end;
    this.#send();
    return true;
  }

  onWritable(): void {
    this.#send();
    if (!this.#lostLines || this.length) return;
    this.print(`warning: ${this.#lostLines} lines were lost; ${this.#wire.cureForLoss}`);
    this.#lostLines = 0;
  }

  #send(): void {
    const count = this.length && this.#wire.write(this.#bytes, this.length);
    if (!count) return;
    this.#bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }
}
