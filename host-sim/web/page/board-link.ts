import type { Command, Problem, Report } from "../protocol";

/** Counted in ticks, not by the clock, so that a sleeping computer does not trip it. */
const WATCHDOG_SECONDS = 10;

const ENDLESS_LOOP: Problem = {
  title: "The firmware is stuck in an endless loop",
  detail:
    `It kept the processor for ${WATCHDOG_SECONDS} s without returning to the event loop, and was ` +
    "stopped. Look for a loop that never ends; to wait for something, use a Timer.",
};

/** The page's line to the worker that runs the board. After a problem, the worker is gone. */
export class BoardLink {
  readonly #worker: Worker;
  readonly #onReport: (report: Report) => void;
  #watchdog: number | undefined;
  #stopped = false;

  constructor(script: string, onReport: (report: Report) => void) {
    this.#onReport = onReport;
    this.#worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    this.#worker.onmessage = (event: MessageEvent<Report>) => this.#receive(event.data);
    this.#worker.onerror = ({ message }) =>
      this.#receive({
        kind: "problem",
        problem: { title: "The simulator stopped", detail: message ?? "Its worker did not start." },
      });
  }

  /** No answer is outstanding, and the board is still there to ask. */
  get ready(): boolean {
    return this.#watchdog === undefined && !this.#stopped;
  }

  post(command: Command): void {
    this.#worker.postMessage(command);
    if (command.kind !== "start" && command.kind !== "run") return;
    let seconds = 0;
    this.#watchdog = setInterval(() => {
      if (++seconds >= WATCHDOG_SECONDS) this.#receive({ kind: "problem", problem: ENDLESS_LOOP });
    }, 1000);
  }

  #receive(report: Report): void {
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
    if (report.kind === "problem") {
      this.#stopped = true;
      this.#worker.terminate();
    }
    this.#onReport(report);
  }
}
