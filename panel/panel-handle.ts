import type { PanelBoard } from "./board/board";
import type { Backup } from "./board/restore";
import type { PanelCommand } from "./commands/commands";
import type { PanelConfig, Screen } from "./config/types";
import type { PanelEvents } from "./events";
import type { Job } from "./jobs";
import type { PartName } from "./parts";
import type { Values } from "./settings/settings";
import type { PanelScreen } from "./state/scene";
import type { PanelSlide } from "./state/slides";

/** What the displays show now. */
export interface Picture {
  /** False while every display is dark. */
  on: boolean;
  /** `columns` is `Matrix.bytes`, with commas between. */
  matrix?: { width: number; height: number; columns: string };
  /** For each row of digits, its segments from the left. */
  digits: number[][];
}

/** What `startPanel` returns, for firmware that builds on the panel. */
export interface PanelHandle {
  /** What is wrong with the configuration. If there is anything, the panel is stopped. */
  readonly errors: readonly string[];
  /** The settings in force, secrets included. Change them with `run("set …")`. */
  readonly config: Readonly<PanelConfig>;
  /** The screen on show, unless a message covers it. */
  readonly screen: Screen;
  /** The screens that this panel's parts can show. */
  readonly screens: readonly Screen[];
  /** The words on show, or an empty string. */
  readonly words: string;
  /** The meter's reading: ±Infinity out of range, and NaN if there is none. */
  readonly reading: number;
  /** Whether the reading has reached `meter.alarm`. */
  readonly alarming: boolean;
  /** What is wrong with each part now. */
  readonly faults: Readonly<{ [part in PartName]?: string }>;
  /** What may not work as its owner expects, as `status` lists it. */
  readonly warnings: readonly string[];
  /** The slides that have names, in their order. */
  readonly slides: readonly PanelSlide[];
  /** The alert's words, or an empty string. */
  readonly alertWords: string;
  /** What the timer has left, or 0. */
  readonly timerMs: number;
  /** Whether the clock has been set. */
  readonly isTimeKnown: boolean;
  /** Runs one console line. The reply's last line starts with `ok` or `error`; it never rejects. */
  run(line: string): Promise<string[]>;
  /** Adds a command to the console, to `run` and to `help`. */
  addCommand(name: string, command: PanelCommand): void;
  /** Calls `listener` at each such event, until the function that it returns is called. */
  on<Name extends keyof PanelEvents>(event: Name, listener: PanelEvents[Name]): () => void;
  /** Gives a reading to a meter whose `pin` is `false`. It stands until the next. */
  feed(value: number): void;
  /** Shows a screen of your own until a command replaces it. With none, it goes back to `screen`. */
  show(screen?: PanelScreen): void;
  /**
   * Shows words a few times, 3 by default, after any notices that wait. With no display it does
   * nothing, and with no room it warns.
   */
  notify(words: string, times?: number): void;
  /** Adds or changes a slide, which expires after `keepMs`. With no words, it removes the slide. */
  setSlide(name: string, words: string, keepMs?: number): void;
  /** Shows words until they are dismissed. */
  alert(words: string): void;
  /** Ends an alert, and the flashing at a timer's end. */
  dismiss(): void;
  /** Starts the countdown, or with 0 stops it. */
  setTimer(ms: number): void;
  /** Sets the clock, in milliseconds since 1970 UTC. */
  setTime(utcMs: number): void;
  /** Prints a line on the console, if there is one. */
  print(line: string): void;

  /** @internal */
  readonly board: PanelBoard;
  /**
   * As `addCommand`, but a program's own command of that name takes its place.
   *
   * @internal
   */
  addBuiltIn(name: string, command: PanelCommand): void;
  /**
   * The network's own words, until it gives none. They take turns as a slide does, or if urgent stand
   * over all but the lamp test. They may hold a password, so they are not in `words` or `slides`.
   *
   * @internal
   */
  advise(words: string, isUrgent?: boolean): void;
  /**
   * Sets several live keys as one change. It replies as `run` does. A job that reads them is done in
   * the same turn.
   *
   * @internal
   */
  change(values: Values | Job<Values>): Promise<string[]>;
  /** @internal */
  restore(reading: Job<Backup>): Promise<string[]>;
  /** @internal */
  isChanged(key: string): boolean;
  /** @internal */
  warn(warning: string): void;
  /** @internal */
  picture(): Picture;
}
