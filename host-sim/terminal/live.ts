import type { Simulator } from "../circuit/simulator";
import { BAR, including } from "../views/light";
import { LoadMeter } from "../views/load";
import { describeCrash, violationLine } from "../views/report";
import type { Secrets } from "../views/secrets";
import { Controls } from "./controls";
import { Ink } from "./ink";
import { drawScreen, type LogLine } from "./screen";
import { takeTerminal } from "./take";

const FRAME_MS = 25;
/** After a longer pause than this, virtual time falls behind rather than race to catch up. */
const LONGEST_STEP_MS = 100;
const LOG_LINES = 200;
const START_VOLTS = 1.3;
/** Of an error: more would push its first line, which says most, out of a small window. */
const ERROR_LINES = 2;

/** A board from its power-up, and what the view has learnt of it. */
class Board {
  controls: Controls;
  readonly meter: LoadMeter;
  touchExtent = BAR;
  violations = 0;

  constructor(
    readonly simulator: Simulator,
    readonly secrets: Secrets,
    readonly log: LogLine[],
  ) {
    this.meter = new LoadMeter(simulator);
    const onSend = (line: string): void => {
      secrets.learn(line);
      this.note(`> ${line}`, "faint");
    };
    this.controls = new Controls(simulator, onSend);
    simulator.on("rewired", () => (this.controls = new Controls(simulator, onSend)));
    for (const warning of simulator.warnings) this.note(`warning: ${warning}`, "alarm");
    simulator.on("console", (line) => this.note(line));
    simulator.on("trace", (line) => this.note(`trace: ${line}`, "faint"));
    simulator.on("violation", (violation, excused) => {
      if (!excused) this.violations++;
      this.note(violationLine(violation), "alarm");
    });
  }

  note(text: string, style?: LogLine["style"]): void {
    if (this.log.push({ text: this.secrets.hide(text), style }) > LOG_LINES) this.log.shift();
  }
}

/** Runs a panel at real time in the terminal. */
export class LiveView {
  /** What the firmware threw, or the simulator refused, to stop the board that is on show. */
  stopped: { error: unknown } | undefined;
  readonly #ink = new Ink(process.stdout.getColorDepth());
  #board: Board;
  #reloaded = false;
  #problem: string | undefined;
  #shown: string[] = [];

  constructor(simulator: Simulator, secrets: Secrets) {
    simulator.setVolts(START_VOLTS);
    this.#board = new Board(simulator, secrets, []);
  }

  /** Shows another board in place of this one. The log and the input's voltage carry over. */
  reload(simulator: Simulator, secrets: Secrets): void {
    const old = this.#board;
    old.note("The project changed, so the board starts again.", "faint");
    simulator.setVolts(old.simulator.volts);
    this.#board = new Board(simulator, secrets, old.log);
    this.#board.controls.quit = old.controls.quit;
    this.#reloaded = true;
    this.stopped = undefined;
  }

  note(text: string): void {
    this.#board.note(text);
  }

  /** Why the latest edit does not build; undefined once it does. */
  showProblem(problem: string | undefined): void {
    if (problem === this.#problem) return;
    this.#problem = problem;
    if (problem === undefined) this.#board.note("The project builds again.", "faint");
    else this.#noteError("The edit does not build", problem);
  }

  /** Until the user quits, or the first board stops. After an edit, it waits for the next one. */
  async run(): Promise<void> {
    const redraw = (): void => void (this.#shown = []);
    const giveBack = takeTerminal(
      (text, key) => this.#board.controls.type(text, key),
      () => (this.#board.controls.quit = true),
    );
    process.stdout.on("resize", redraw);
    try {
      let before = performance.now();
      while (!this.#board.controls.quit && (this.#reloaded || !this.stopped)) {
        await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
        const now = performance.now();
        this.#runBoard(({ controls, simulator }) => {
          controls.update();
          simulator.advance(Math.min(now - before, LONGEST_STEP_MS));
        });
        before = now;
        this.#draw();
      }
      this.#runBoard(({ simulator }) => simulator.finish());
    } finally {
      process.stdout.off("resize", redraw);
      giveBack();
    }
  }

  #runBoard(work: (board: Board) => void): void {
    if (this.stopped) return;
    try {
      work(this.#board);
    } catch (error) {
      this.stopped = { error };
      this.#noteError("Stopped until the next edit", describeCrash(error));
    }
  }

  #noteError(title: string, detail: string): void {
    for (const line of `${title}: ${detail}`.split("\n", ERROR_LINES))
      this.#board.note(line, "alarm");
  }

  #draw(): void {
    const { stdout } = process;
    const board = this.#board;
    const { simulator, controls, violations, log } = board;
    const view = simulator.view();
    board.touchExtent = including(board.touchExtent, view.touch?.rows);
    const adcPins = controls.adcPin === undefined ? [] : simulator.adcPins;
    const scene = {
      view,
      touchExtent: board.touchExtent,
      volts: simulator.volts,
      inputs: adcPins.map((pin) => ({ pin, volts: simulator.voltsAt(pin) })),
      lamps: simulator.gpios.filter(({ mode }) => mode === "output"),
      load: board.meter.read(),
      violations,
      controls,
      log,
    };
    // A terminal that has not been told its size reports 0.
    const lines = drawScreen(scene, this.#ink, stdout.columns || 80, stdout.rows || 24);
    const update = (line: string, y: number): string =>
      line === this.#shown[y] ? "" : `\x1b[${y + 1}H${line}\x1b[K`;
    stdout.write(lines.map(update).join(""));
    this.#shown = lines;
  }
}
