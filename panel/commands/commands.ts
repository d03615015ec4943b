import Timer from "timer";
import type { Board } from "../board/board";
import { nearest, quote } from "../config/keys";
import { freezeJobs, messageOf, type Job } from "../jobs";
import type { Panel } from "../panel";
import { BUILT_IN, command, type Command, type Surroundings } from "./built-in";
import { withoutSecrets } from "./secrets";
import { listStatus } from "./status";
import { splitWord } from "./words";

/** A command of your own. */
export interface PanelCommand {
  /** What follows its name, as `help` shows it. Without this, the command takes nothing. */
  takes?: string;
  /** The rest of its line in `help`. */
  does: string;
  /**
   * Gets what follows the name, and may return lines to print before `ok`. Throw to refuse. If it
   * returns a promise, the reply waits for that, for up to 30 s.
   */
  run(words: string): Lines | Promise<Lines>;
}

/** What a command prints before `ok`. */
type Lines = string | readonly string[] | void;

const LONGEST_ERROR = 400;
const HELP_COLUMN = 15;
const LONGEST_WAIT_MS = 30_000;
/** A program's own command takes the place of any other built-in one, which it may be older than. */
const RESERVED =
  " text notify number meter effect pattern time set status save defaults selftest help ";

/** Stands aside until `promise` settles, and gives its value or throws its error. */
function* awaiting(promise: Promise<Lines>): Job<Lines> {
  let outcome = (): Lines => {
    throw new Error(`the command gave no answer in ${LONGEST_WAIT_MS / 1000} s`);
  };
  let timer: Timer | undefined;
  yield new Promise<void>((resolve) => {
    timer = Timer.repeat(() => resolve(), LONGEST_WAIT_MS);
    const fail = (error: unknown) => (): never => {
      throw error;
    };
    promise.then((lines) => () => lines, fail).then((settled) => resolve(void (outcome = settled)));
  });
  Timer.clear(timer);
  return outcome();
}

function* runOwn(own: PanelCommand, words: string, reply: string[]): Job {
  const result = own.run(words);
  const lines = result instanceof Promise ? yield* awaiting(result) : result;
  if (typeof lines === "string") reply.push(lines);
  else if (Array.isArray(lines)) for (const line of lines) reply.push(String(line));
}

function* restart(panel: Panel, _rest: string, _reply: string[], { board }: Surroundings): Job {
  yield* panel.save();
  board.restart();
}

const ALL_BUILT_IN: readonly Command[] = Object.freeze(
  BUILT_IN.concat(
    command("status", "", "list the parts and settings", (panel, _, reply, { board }) =>
      listStatus(panel, board, reply),
    ),
    command("configure", "[JSON]", "store wiring, or print it", (_, json, reply, { board }) =>
      board.configure(json, reply),
    ),
    command("restart", "", "save, and start again", restart),
    command("help", "", "list the commands", (_, __, reply, { all }) => {
      for (const { name, takes, does } of all)
        reply.push(`${`${name} ${takes} `.padEnd(HELP_COLUMN)}${does}`);
    }),
  ),
);

/** The one control language. It knows no wire. */
export class Commands implements Surroundings {
  readonly board: Board;
  readonly #panel: Panel;
  /** Built-in ones that are not always there, such as the network's. */
  readonly #extra: Command[] = [];
  readonly #own: Command[] = [];

  constructor(panel: Panel, board: Board) {
    this.#panel = panel;
    this.board = board;
  }

  get all(): Command[] {
    const own = this.#own;
    return ALL_BUILT_IN.concat(this.#extra)
      .filter(({ name }) => !own.some((other) => other.name === name))
      .concat(own);
  }

  add(given: string, own: PanelCommand, isBuiltIn = false): void {
    const name = typeof given === "string" ? given.toLowerCase() : "";
    if (!name || name.includes(" "))
      throw new RangeError(`a command cannot be called ${quote(given)}; use one word`);
    if (
      !isBuiltIn &&
      (RESERVED.includes(` ${name} `) || this.#own.some((other) => other.name === name))
    )
      throw new RangeError(`there is a command called ${name} already; use another name`);
    if (typeof own?.run !== "function")
      throw new TypeError(`the command ${name} has nothing to run; pass { does, run(words) {} }`);
    const { takes = "", does = "" } = own;
    const list = isBuiltIn ? this.#extra : this.#own;
    list.push({ name, takes, does, run: (_, words, reply) => runOwn(own, words, reply) });
  }

  /** The reply to one line. The last of it starts with `ok` or `error`. */
  run(line: string): Job<string[]> {
    return this.answer(line, (reply) => {
      const [word, rest] = splitWord(line);
      if (!word && !rest) return;
      const { name, takes, run } = this.find(word);
      if (rest && !takes)
        throw new Error(`${name} takes nothing after it; drop the rest of the line`);
      return run(this.#panel, rest, reply, this);
    });
  }

  /** Does `work`, draws what it changed, and gives its reply. `line` is what asked for it. */
  *answer(line: string, work: (reply: string[]) => Job | void): Job<string[]> {
    const reply: string[] = [];
    let closing = "ok";
    try {
      try {
        const job = work(reply);
        if (job) yield* job;
      } finally {
        yield;
        yield* this.#panel.draw();
      }
    } catch (error) {
      const reason = messageOf(error).slice(0, LONGEST_ERROR).replaceAll("\n", " ");
      closing = `error ${withoutSecrets(reason, line)}`;
    }
    reply.push(closing);
    return reply;
  }

  /** By search, and not by look-up: XS would keep an unknown word for good, as a property key. */
  private find(word: string): Command {
    const lower = word.toLowerCase();
    const isNamed = ({ name }: Command): boolean => name === lower;
    const found =
      this.#own.find(isNamed) ?? ALL_BUILT_IN.find(isNamed) ?? this.#extra.find(isNamed);
    if (found) return found;
    const guess = nearest(
      word,
      ALL_BUILT_IN.concat(this.#extra, this.#own).map(({ name }) => name),
    );
    // Anything but a short word may be a password that was pasted at the wrong moment.
    const isWord =
      lower.length <= 12 && Array.from(lower).every((letter) => letter >= "a" && letter <= "z");
    throw new Error(
      `unknown command${isWord ? ` "${word}"` : ""}; ${guess ? `did you mean ${guess}?` : "try help"}`,
    );
  }
}

freezeJobs(Commands, awaiting, runOwn, restart);
