import Time from "time";
import Timer from "timer";
import { BOARDS } from "../config/boards";
import type { ConsoleConfig, PanelConfig } from "../config/types";
import { freezeJobs, type Job, type Jobs } from "../jobs";
import { Backlog } from "./backlog";
import { Echo } from "./echo";
import { Improv } from "./improv";
import { Input, QUEUE_BYTES } from "./input";
import { Output } from "./output";
import { FIFO_BYTES, type UartIO } from "./uart";
import { Wire } from "./wire";

/** Gives the reply to a line. The last of it starts with `ok` or `error`. */
export type LineHandler = (line: string) => Job<string[]>;

/** At 115200 baud the FIFO fills in 11 ms, which leaves 6 ms for whatever delays a look at it. */
const WATCH_MS = 5;
/** Bytes this close together are a paste, and jobs wait for its end. */
const PASTE_GAP_MS = 2;
const LONGEST_WAIT_MS = 300;
const WAITING_BYTES = (QUEUE_BYTES * 3) / 4;
/** With this much waiting, one more packet from USB still fits, whatever it holds. */
const HOLDING_BYTES = QUEUE_BYTES / 4;
/** A reply goes into the output as that drains, which leaves room for lines that come unasked. */
const REPLY_BYTES = 256;

/** The serial console: one closing reply for each line, in order. */
export class ConsolePort {
  readonly improv: Improv;
  /** Empties the FIFO, at the least cost. Without a UART there is none. */
  readonly #look: (() => void) | undefined;
  readonly #wire: Wire;
  readonly #received = new Uint8Array(FIFO_BYTES);
  readonly #input: Input;
  readonly #backlog: Backlog;
  readonly #output: Output;
  readonly #jobs: Jobs;
  readonly #onLine: LineHandler;
  #isReading = false;
  #isAnswering = false;
  #reply: string[] = [];
  #watch: Timer | undefined;
  /** When the latest bytes came, and the first of their paste. */
  #lastTicks = Time.ticks - LONGEST_WAIT_MS;
  #firstTicks = 0;

  constructor(config: ConsoleConfig, io: UartIO, jobs: Jobs, onLine: LineHandler) {
    this.#jobs = jobs;
    this.#onLine = onLine;
    this.#wire = new Wire(config, io, {
      onReadable: () => this.receive(),
      onWritable: () => {
        this.#output.onWritable();
        this.carryOn();
      },
    });
    const { uart } = this.#wire;
    const received = this.#received;
    if (uart)
      this.#look = () => {
        const count = uart.read(received);
        if (count) this.take(this.#wire.heardUart(count));
      };
    this.#output = new Output(this.#wire);
    this.improv = new Improv(this.#output);
    this.#input = new Input(this.improv, () => this.carryOn());
    this.#backlog = new Backlog(this.#input, uart !== undefined);
    this.setEcho(config.echo);
    jobs.beforeWork = this.#look;
    jobs.mustWait = () => this.isPasting();
  }

  print(line: string): void {
    this.#output.print(line);
  }

  setEcho(isOn: boolean): void {
    this.#input.echo = isOn ? new Echo(this.#output) : undefined;
  }

  /**
   * `onReadable` comes when the line falls idle, or with 3 ms of room left in the FIFO. That is too
   * late for a panel that has longer callbacks, so such a panel also looks now and then.
   */
  watch(isWanted: boolean): void {
    if (!this.#look || isWanted === (this.#watch !== undefined)) return;
    Timer.clear(this.#watch);
    this.#watch = isWanted ? Timer.repeat(this.#look, WATCH_MS) : undefined;
  }

  /** Empties the FIFO. Call it between long pieces of work. */
  receive(): void {
    const hasRoom = !this.#backlog.length && this.#input.queuedBytes < HOLDING_BYTES;
    const count = this.#wire.read(this.#received, hasRoom);
    if (count) this.take(count);
  }

  private take(count: number): void {
    this.#backlog.add(this.#received, count);
    const ticks = Time.ticks;
    // A late look may leave a gap of its own in a paste.
    if ((ticks - this.#lastTicks) >>> 0 > 3 * WATCH_MS) this.#firstTicks = ticks;
    this.#lastTicks = ticks;
    // More may be coming, and an empty FIFO outlasts the longest delay.
    if (this.#watch) Timer.schedule(this.#watch, 1, WATCH_MS);
    if (!this.#isReading) this.#jobs.add(this.read());
    this.#isReading = true;
  }

  private *read(): Job {
    for (;;) {
      this.#backlog.passOn();
      this.carryOn();
      if (!this.#backlog.length) break;
      yield;
    }
    this.#isReading = false;
    if (this.#wire.hasUsb) this.receive();
  }

  private isPasting(): boolean {
    this.receive();
    const ticks = Time.ticks;
    return (
      (ticks - this.#lastTicks) >>> 0 <= PASTE_GAP_MS &&
      (ticks - this.#firstTicks) >>> 0 < LONGEST_WAIT_MS &&
      this.#input.queuedBytes < WAITING_BYTES
    );
  }

  private carryOn(): void {
    if (this.#isAnswering) return;
    const reply = this.#reply;
    const most = this.#wire.isUnread ? Infinity : REPLY_BYTES;
    while (reply.length && this.#output.length < most) this.#output.print(reply.shift()!);
    if (reply.length || !this.#input.hasLine) return;
    this.#isAnswering = true;
    this.#jobs.add(this.answer());
  }

  private *answer(): Job {
    const line = this.#input.take();
    this.#reply = typeof line === "string" ? yield* this.#onLine(line) : [`error ${line.reason}`];
    if (this.#reply.length > 1) yield;
    this.#isAnswering = false;
    this.carryOn();
    // A packet that was held back brings no second event.
    if (this.#wire.hasUsb) this.receive();
  }
}

/** A console that cannot be opened is left out, and the debugger is told why. */
export function openConsole(
  { console, board }: PanelConfig,
  io: UartIO,
  jobs: Jobs,
  onLine: LineHandler,
): ConsolePort | undefined {
  if (!console) return;
  try {
    return new ConsolePort(console, io, jobs, onLine);
  } catch (error) {
    const held = BOARDS[board].debugger;
    const reason =
      held.includes(console.transmit) || held.includes(console.receive)
        ? `a debug build keeps GPIO ${held.join(" and ")} for the debugger; flash a release build`
        : (error as Error).message;
    trace(`fault console: ${reason}\n`);
  }
}

freezeJobs(ConsolePort);
