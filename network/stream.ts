import TCP from "faceplate/native/socket/tcp";
import Timer from "timer";
import type { Source } from "./payload";

/** Bounds both a callback's length and the memory that a connection holds. */
const READ_EACH_TURN = 512;
const SEGMENT_BYTES = 1436;
/** Between two turns, so that a flood leaves time for keys and scrolling. */
const PAUSE_MS = 2;

export interface StreamListener {
  /** Returns how many it has used. The rest come again in the next turn, or after `wake()` if it used none. */
  onData(bytes: Uint8Array): number;
  /** Comes after all the data. Unless it `isLost`, the peer may still be listening. */
  onEnd(isLost: boolean): void;
  /** All has been sent, and at most one segment of it is not yet acknowledged. */
  onSent?(): void;
}

/** A TCP connection that is read and written a little in each callback. Only opening it can throw. */
export class Stream {
  readonly #listener: StreamListener;
  readonly #unsent: Source[] = [];
  #tcp: TCP | undefined;
  #timer: Timer | undefined;
  #readable = 0;
  #unused: Uint8Array | undefined;
  #room = 0;
  #mostRoom = 0;
  #isSending = false;
  /** What the listener has yet to be told. */
  #ending: "ended" | "lost" | undefined;

  constructor(to: { from: object } | { address: string; port: number }, listener: StreamListener) {
    this.#listener = listener;
    this.#tcp = new TCP({
      ...to,
      target: this,
      onReadable: Stream.onReadable,
      onWritable: Stream.onWritable,
      onEnd: Stream.onEnd,
      onError: Stream.onError,
    });
  }

  // All streams share these, since four closures for each would fill much of a small heap.
  private static onReadable(this: TCP, count: number): void {
    const stream = this.target as Stream;
    stream.#readable = count;
    if (!stream.#timer) stream.turn();
  }

  private static onWritable(this: TCP, room: number): void {
    const stream = this.target as Stream;
    stream.#room = room;
    stream.#mostRoom ||= room;
    if (stream.#isSending && !stream.#timer) stream.turn();
  }

  private static onEnd(this: TCP): void {
    (this.target as Stream).end("ended");
  }

  private static onError(this: TCP): void {
    (this.target as Stream).end("lost");
  }

  get peer(): string {
    return this.#tcp?.remoteAddress ?? "";
  }

  /** Whether some of what it was given has yet to fit the socket's buffer. */
  get isBehind(): boolean {
    return this.#unsent.length > 0;
  }

  /** How many bytes that is. */
  get unsent(): number {
    return this.#unsent.reduce((sum, { left }) => sum + left, 0);
  }

  send(source: Source): void {
    if (source.left) this.#unsent.push(source);
    this.#isSending = true;
    this.wake();
  }

  wake(ms = 0): void {
    if (this.#tcp) this.#timer ??= Timer.set(() => this.turn(), ms);
  }

  /** The listener hears no more. */
  close(discardsUnsent = false): void {
    Timer.clear(this.#timer);
    this.#tcp?.close(discardsUnsent);
    this.#tcp = this.#timer = this.#unused = undefined;
    this.#unsent.length = 0;
  }

  private end(ending: "ended" | "lost"): void {
    this.#ending = ending;
    this.wake();
  }

  private turn(): void {
    this.#timer = undefined;
    if (this.#isSending) this.write();
    if (this.#tcp && (this.#unused || this.#readable)) this.read();
    const ending = this.#ending;
    if (!this.#tcp || !ending || this.#unused || this.#readable) return;
    this.#ending = undefined;
    this.#listener.onEnd(ending === "lost");
  }

  private read(): void {
    let bytes = this.#unused;
    if (!bytes) {
      bytes = new Uint8Array(this.#tcp!.read(Math.min(this.#readable, READ_EACH_TURN)));
      this.#readable -= bytes.length;
    }
    const used = this.#listener.onData(bytes);
    this.#unused = used < bytes.length ? bytes.subarray(used) : undefined;
    if (used && (this.#unused || this.#readable)) this.wake(PAUSE_MS);
  }

  private write(): void {
    const unsent = this.#unsent;
    try {
      for (let share = SEGMENT_BYTES; unsent.length && this.#room;) {
        if (share <= 0) return this.wake(PAUSE_MS);
        const bytes = unsent[0].take(Math.min(this.#room, SEGMENT_BYTES));
        if (!unsent[0].left) unsent.shift();
        this.#room = this.#tcp!.write(bytes);
        share -= bytes.length;
      }
    } catch {
      this.#isSending = false;
      unsent.length = 0;
      return this.end("lost");
    }
    if (unsent.length || this.#room < this.#mostRoom - SEGMENT_BYTES) return;
    this.#isSending = false;
    this.#listener.onSent?.();
  }
}
