import { encodeUtf8 } from "./utf8";

const QUEUE_BYTES = 3072;
/** Free for the longest reply before a command is run. */
const REPLY_BYTES = 2048;
/** Kept back from all other lines, so that a closing reply always fits. */
const CLOSING_BYTES = 512;

/** A bounded queue in front of the UART, which throws if it is given more than it has room for. */
export class Output {
  readonly #write: (bytes: Uint8Array) => void;
  readonly #bytes = new Uint8Array(QUEUE_BYTES);
  #length = 0;
  #uartRoom = 0;
  #lostLines = 0;

  constructor(write: (bytes: Uint8Array) => void) {
    this.#write = write;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get hasRoomForReply(): boolean {
    return QUEUE_BYTES - this.#length >= REPLY_BYTES;
  }

  /** A line that does not fit is dropped whole, and counted. */
  print(line: string): void {
    if (!this.#append(line, QUEUE_BYTES - CLOSING_BYTES)) this.#lostLines++;
  }

  printClosing(word: "ok" | "error", detail?: string): void {
    if (!detail || !this.#append(`${word} ${detail}`, QUEUE_BYTES)) this.#append(word, QUEUE_BYTES);
  }

  onWritable(room: number): void {
    this.#uartRoom = room;
    this.#send();
    if (!this.#lostLines || this.#length) return;
    this.print(`warning: ${this.#lostLines} lines were lost; raise console.baud`);
    this.#lostLines = 0;
  }

  #append(line: string, limit: number): boolean {
    const end = encodeUtf8(`${line}\r\n`, this.#bytes, this.#length, limit);
    if (end < 0) return false;
    this.#length = end;
    this.#send();
    return true;
  }

  #send(): void {
    const count = Math.min(this.#length, this.#uartRoom);
    if (!count) return;
    this.#write(this.#bytes.subarray(0, count));
    this.#bytes.copyWithin(0, count, this.#length);
    this.#length -= count;
    this.#uartRoom -= count;
  }
}
