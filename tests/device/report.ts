import { sleep } from "./bench";
import type { Terminal } from "./terminal";
import { describe, type Wire } from "./wires";

/** In a TAP description, `#` would start a directive. */
function escape(text: string): string {
  return text.replaceAll("\\", "\\\\").replaceAll("#", "\\#").replaceAll("\n", " ");
}

/** The results, printed as TAP as they come. */
export class Report {
  passed = 0;
  failed = 0;
  skipped = 0;
  /** Those that the first failure to name any named. */
  suspects: readonly Wire[] = [];
  readonly #terminal: Terminal;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
    terminal.print("TAP version 14");
  }

  /** Passes if there is no `problem`, and returns whether it did. */
  check(name: string, problem: string | false | undefined, wires: readonly Wire[] = []): boolean {
    if (problem) this.fail(name, problem, wires);
    else {
      this.passed++;
      this.#point("ok", escape(name));
    }
    return !problem;
  }

  fail(name: string, problem: string, wires: readonly Wire[] = []): void {
    this.failed++;
    if (!this.suspects.length) this.suspects = wires;
    const where = wires.length ? `; look at ${wires.map(describe).join(", ")}` : "";
    this.#point("not ok", escape(`${name}: ${problem}${where}`));
  }

  skip(name: string, reason: string): void {
    this.skipped++;
    this.#point("ok", `${escape(name)} # SKIP ${escape(reason)}`);
  }

  note(text: string): void {
    this.#terminal.print(`# ${text}`);
  }

  /** Runs `work` in a new turn. An error, such as a pin in use, fails one test and no more. */
  async attempt<T>(name: string, work: () => Promise<T> | T): Promise<T | undefined> {
    await sleep(0);
    try {
      return await work();
    } catch (error) {
      this.fail(name, (error as Error).message);
    }
  }

  end(): void {
    const { passed, failed, skipped } = this;
    this.#terminal.print(`1..${passed + failed + skipped}`);
    this.note(
      `${failed ? "FAIL" : "PASS"}: ${passed} passed, ${failed} failed, ${skipped} skipped`,
    );
  }

  #point(status: string, text: string): void {
    this.#terminal.print(`${status} ${this.passed + this.failed + this.skipped} - ${text}`);
  }
}
