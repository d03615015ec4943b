import UDP, { type Datagram } from "faceplate/native/socket/udp";
import Time from "time";
import { lookUp } from "./dns";
import { Retry } from "./retry";
import type { Closable } from "./sdk";

const EVERY_MS = 3_600_000;
const REPLY_MS = 2000;
const TRIES = 5;
const LONGEST_WAIT_MS = 64_000;

const PORT = 123;
const PACKET_BYTES = 48;
const VERSION_4_CLIENT = 0x23;
/** Places in a packet (RFC 5905). */
const ORIGIN = 24;
const RECEIVE = 32;
const TRANSMIT = 40;
const FROM_SERVER = 4;
const UNSYNCHRONISED = 3;

const SECONDS_BEFORE_1970 = 2_208_988_800;
/** 2024. A server that says less has not been set, as a router just after a power cut. */
const EARLIEST_MS = 1_704_067_200_000;

/** The count of seconds starts again in 2036, so a small one is taken to be later than that. */
function readTimestamp(reply: DataView, at: number): number {
  const seconds = reply.getUint32(at);
  // Zero stands for no time at all.
  const era = seconds > 0 && seconds < 2 ** 31 ? 2 ** 32 : 0;
  return (seconds + era - SECONDS_BEFORE_1970 + reply.getUint32(at + 4) / 2 ** 32) * 1000;
}

/** The time now by a sound reply to the request that held `mark`, or else 0. */
function timeIn(datagram: Datagram, mark: number, roundTripMs: number): number {
  if (datagram.byteLength < PACKET_BYTES) return 0;
  const reply = new DataView(datagram);
  const flags = reply.getUint8(0);
  const stratum = reply.getUint8(1);
  if ((flags & 7) !== FROM_SERVER || flags >> 6 === UNSYNCHRONISED) return 0;
  if (stratum < 1 || stratum > 15 || reply.getInt32(ORIGIN + 4) !== mark) return 0;
  const utcMs = readTimestamp(reply, TRANSMIT);
  const heldMs = utcMs - readTimestamp(reply, RECEIVE);
  if (utcMs < EARLIEST_MS || Math.abs(heldMs) > roundTripMs + 1) return 0;
  return Math.round(utcMs + (roundTripMs - heldMs) / 2);
}

interface Options {
  server: string;
  onTime(utcMs: number): void;
  onStatus(status: string): void;
}

/** Asks a time server now and every hour. */
export class TimeSync {
  readonly #options: Options;
  readonly #retry = new Retry(() => this.lookUp(), LONGEST_WAIT_MS);
  /** The look-up, and then the socket. */
  #open: Closable | undefined;

  constructor(options: Options) {
    this.#options = options;
    this.lookUp();
  }

  close(): void {
    this.#retry.cancel();
    this.#open?.close();
    this.#open = undefined;
  }

  private lookUp(): void {
    this.#open = lookUp(this.#options.server, (address) => this.ask(address, TRIES));
  }

  private ask(address: string | undefined, tries: number): void {
    if (!address || !tries) return this.finish(0);
    this.close();
    this.#retry.after(REPLY_MS, () => this.ask(address, tries - 1));
    // Sent in the place of our own time. A true reply has it too.
    const mark = (Math.random() * 2 ** 32) | 1;
    const request = new DataView(new ArrayBuffer(PACKET_BYTES));
    request.setUint8(0, VERSION_4_CLIENT);
    request.setInt32(TRANSMIT + 4, mark);
    let sentTicks = 0;
    try {
      const udp = new UDP({
        onReadable: () => {
          const reply = udp.read()!;
          if (reply.address !== address || reply.port !== PORT) return;
          const utcMs = timeIn(reply, mark, (Time.ticks - sentTicks) | 0);
          if (utcMs) this.finish(utcMs);
        },
      });
      this.#open = udp;
      sentTicks = Time.ticks;
      udp.write(new Uint8Array(request.buffer), address, PORT);
    } catch {
      // As if it were lost on the way.
    }
  }

  private finish(utcMs: number): void {
    const { server, onTime, onStatus } = this.#options;
    if (utcMs) onTime(utcMs);
    this.close();
    onStatus(utcMs ? `set from ${server}` : `no good answer from ${server}`);
    if (!utcMs) return this.#retry.backOff();
    this.#retry.forgetFailures();
    this.#retry.after(EVERY_MS, () => this.lookUp());
  }
}
