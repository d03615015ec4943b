import { bytesOf } from "../bytes";
import type { Wire } from "./wire";

const QUEUE_BYTES = 3072;
/** Enough for most replies, which come a few lines at a time. */
const USUAL_BYTES = 384;

/** A bounded queue in front of the wire. */
export class Output {
  /** The bytes that are waiting. */
  length = 0;
  readonly #wire: Pick<Wire, "write" | "cureForLoss">;
  /** It is larger only for as long as it must be. */
  #bytes = new Uint8Array(USUAL_BYTES);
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
    if (end > this.#bytes.length) {
      const waiting = this.#bytes;
      this.#bytes = new Uint8Array(Math.min(end + USUAL_BYTES, QUEUE_BYTES));
      this.#bytes.set(waiting);
    }
    this.#bytes.set(bytes, this.length);
    this.length = end;
    this.send();
    return true;
  }

  onWritable(): void {
    this.send();
    if (!this.#lostLines || this.length) return;
    this.print(`warning: ${this.#lostLines} lines were lost; ${this.#wire.cureForLoss}`);
    this.#lostLines = 0;
  }

  private send(): void {
    const count = this.length && this.#wire.write(this.#bytes, this.length);
    if (!count) return;
    this.#bytes.copyWithin(0, count, this.length);
    this.length -= count;
    if (!this.length && this.#bytes.length > USUAL_BYTES) this.#bytes = new Uint8Array(USUAL_BYTES);
  }
}
