import { joinBytes } from "./bytes";
import type { Lan } from "./lan";

/** lwIP's send buffer and receive window in ESP-IDF's defaults, and its segment. */
const BUFFER_BYTES = 5744;
export const SEGMENT_BYTES = 1436;

/** The program at the far end of a connection. */
export interface Peer {
  onData(bytes: Uint8Array): void;
  /** The board has closed or refused the connection. */
  onEnd(): void;
  /** All that it sent has left. */
  onDrained?(): void;
}

export type SocketEvent = "readable" | "writable" | "error";

/** One TCP connection. `send`, `end`, `abandon` and `reset` are the peer's side of it, and the rest is the board's. */
export class Connection {
  peer: Peer | undefined = undefined;
  onEvent: (event: SocketEvent) => void = () => {};
  /** Has reached the board, and is not yet read. */
  received: Uint8Array = new Uint8Array(0);
  room = BUFFER_BYTES;
  /** The peer's FIN has come. */
  hasEnded = false;
  wasReset = false;
  readonly #lan: Lan;
  readonly #waiting: Uint8Array[] = [];
  #written: Uint8Array[] = [];
  #isFlowing = false;
  #isEnding = false;
  #isAbandoned = false;
  #isSevered = false;

  constructor(
    lan: Lan,
    readonly peerAddress: string,
    readonly isOnHotspot = false,
  ) {
    this.#lan = lan;
  }

  send(bytes: Uint8Array): void {
    if (this.#isSevered || this.#isEnding || !bytes.length) return;
    this.#waiting.push(bytes);
    this.#flow();
  }

  /** Sends a FIN, which the board hears of after all that was sent. The peer still listens. */
  end(): void {
    this.#isEnding = true;
    this.#flow();
  }

  /** As a program that closes its socket: a FIN now, and a reset if the board sends any more. */
  abandon(): void {
    this.#isAbandoned = true;
    this.end();
  }

  /** Like any packet, it comes after the first segment that was sent just before. */
  reset(): void {
    this.peer = undefined;
    this.#lan.later(() => this.#takeReset());
  }

  /** The reset comes at once, as it seems to firmware that was busy meanwhile. */
  resetNow(): void {
    this.peer = undefined;
    this.#takeReset();
  }

  read(count: number): Uint8Array {
    const bytes = this.received.subarray(0, count);
    this.received = this.received.subarray(count);
    this.#flow();
    return bytes;
  }

  write(bytes: Uint8Array): void {
    this.room -= bytes.length;
    if (this.#written.push(Uint8Array.from(bytes)) === 1) this.#lan.later(() => this.#deliver());
  }

  /** With bytes unread, lwIP resets the connection, and what it had not sent is lost. */
  close(discardsUnsent = false): void {
    if (this.received.length || discardsUnsent) this.#written = [];
    this.onEvent = () => {};
    this.#lan.later(() => {
      if (!this.#isSevered) this.peer?.onEnd();
      this.sever();
    });
  }

  /** Nothing more passes, and neither end is told. */
  sever(): void {
    this.#isSevered = true;
    this.#waiting.length = 0;
  }

  #takeReset(): void {
    if (this.#isSevered) return;
    this.sever();
    this.wasReset = true;
    this.onEvent("error");
  }

  #deliver(): void {
    const bytes = joinBytes(...this.#written.splice(0));
    if (this.#isSevered || !bytes.length) return;
    if (this.#isAbandoned) return this.reset();
    this.peer?.onData(bytes);
    this.#lan.later(() => {
      if (this.wasReset) return;
      this.room += bytes.length;
      this.onEvent("writable");
    });
  }

  #flow(): void {
    if (this.#isFlowing || this.hasEnded || !(this.#waiting.length || this.#isEnding)) return;
    this.#isFlowing = true;
    this.#lan.later(() => {
      this.#isFlowing = false;
      if (this.#isSevered) return;
      if (this.#waiting.length) return this.#passSegment();
      this.hasEnded = true;
      this.onEvent("error");
    });
  }

  #passSegment(): void {
    const waiting = this.#waiting;
    let room = Math.min(SEGMENT_BYTES, BUFFER_BYTES - this.received.length);
    if (!room) return;
    while (room && waiting.length) {
      const part = waiting[0].subarray(0, room);
      this.received = joinBytes(this.received, part);
      room -= part.length;
      if (part.length < waiting[0].length) waiting[0] = waiting[0].subarray(part.length);
      else waiting.shift();
    }
    this.onEvent("readable");
    if (!waiting.length) this.peer?.onDrained?.();
    this.#flow();
  }
}
