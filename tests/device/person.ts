import Time from "time";
import { sleep } from "./bench";
import type { Report } from "./report";
import type { Terminal } from "./terminal";

export type KeySource = "keypad" | "touch" | "button";
export type Answer = "yes" | "no" | "skip" | "silence";

/** A key that went down and came up again. */
interface Tap {
  source: KeySource;
  code: number;
}

type Reply = Answer | Tap;

const PATIENT_MS = 20_000;
/** After a question that no one answered, so that a run with no one there soon ends. */
const BRIEF_MS = 4000;
const HOLD_MS = 2000;
const STEP_MS = 400;
const POLL_MS = 50;

const since = (ticks: number): number => (Time.ticks - ticks) >>> 0;

function parse(line: string): Answer | undefined {
  const word = line.trim().toLowerCase();
  return (["yes", "no", "skip"] as const).find((answer) => word === answer || word === answer[0]);
}

/** Whoever is at the panel. They answer on the console, or tap a key, or hold one for "no". */
export class Person {
  readonly #terminal: Terminal;
  readonly #report: Report;
  #timeoutMs = PATIENT_MS;
  /** Absent between questions. */
  #replies: Reply[] | undefined;
  #held: (Tap & { since: number }) | undefined;

  constructor(terminal: Terminal, report: Report) {
    this.#terminal = terminal;
    this.#report = report;
    terminal.onLine = (line) => this.#onLine(line);
  }

  onKey(source: KeySource, code: number, down: boolean): void {
    const held = this.#held;
    if (down) this.#held = { source, code, since: Time.ticks };
    else if (held?.source === source && held.code === code) {
      this.#held = undefined;
      this.#replies?.push({ source, code });
    }
  }

  /** Any tap means yes. */
  async ask(question: string, draw: (step: number) => void): Promise<Answer> {
    const reply = await this.#prompt(`${question} (y/n)`, draw, () => true);
    return typeof reply === "string" ? reply : "yes";
  }

  /** Waits for a tap on one kind of key. Only the key itself can say yes. */
  askForTap(request: string, source: KeySource): Promise<Reply> {
    return this.#prompt(request, undefined, (reply) =>
      typeof reply === "string" ? reply !== "yes" : reply.source === source,
    );
  }

  async #prompt(
    text: string,
    draw: ((step: number) => void) | undefined,
    accepts: (reply: Reply) => boolean,
  ): Promise<Reply> {
    await this.#terminal.drain();
    // What was typed or pressed before the question is no answer to it.
    this.#held = undefined;
    const replies: Reply[] = (this.#replies = []);
    this.#report.note(text);

    const start = Time.ticks;
    let reply: Reply | undefined;
    for (let step = 0; !reply;) {
      if (since(start) >= step * STEP_MS) draw?.(step++);
      await sleep(POLL_MS);
      reply = replies.splice(0).find(accepts) ?? this.#replyByTime(start);
    }
    this.#replies = undefined;
    this.#timeoutMs = reply === "silence" ? BRIEF_MS : PATIENT_MS;
    return reply;
  }

  /** A key that is down keeps the question open. */
  #replyByTime(start: number): Answer | undefined {
    if (this.#held) return since(this.#held.since) >= HOLD_MS ? "no" : undefined;
    return since(start) >= this.#timeoutMs ? "silence" : undefined;
  }

  #onLine(line: string): void {
    const answer = parse(line);
    if (answer) this.#replies?.push(answer);
    else if (this.#replies && line.trim()) this.#report.note("Type y, n, or s to skip.");
  }
}
