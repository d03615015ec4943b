import { checkInteger, checkNumber } from "../common/check";
import type { Board } from "./board/board";
import { restore, type Backup } from "./board/restore";
import { byteLength } from "./bytes";
import type { Commands, PanelCommand } from "./commands/commands";
import { LONGEST_MS } from "./commands/duration";
import { addWarnings } from "./commands/reply";
import {
  change,
  needWords,
  NOTIFY_TIMES,
  raiseAlert,
  startTimer,
  wordsOf,
} from "./commands/showing";
import { listWarnings } from "./commands/status";
import type { PanelConfig, Screen } from "./config/types";
import { NO_ROOM, QUEUE_BYTES, TOO_LONG } from "./console/input";
import { MAX_LINE_BYTES } from "./console/line";
import type { PanelEvents } from "./events";
import { freezeJobs, messageOf, type Job } from "./jobs";
import type { Panel } from "./panel";
import type { PanelHandle, Picture } from "./panel-handle";
import type { Values } from "./settings/settings";
import type { PanelScreen } from "./state/scene";
import type { PanelSlide } from "./state/slides";

export type { PanelHandle };

/** With `QUEUE_BYTES`, this lets 16 short lines wait. */
const LEAST_LINE_COST = 256;
const MOST_TIMES = 1000;
/** The end of the year 9999. */
const LATEST_MS = 253_402_300_799_999;

/** XS holds 32 bytes of slots for each item while it joins: 64 KB for the longest chain at once. */
const JOINED_AT_ONCE = 64;

function joinBytes(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += JOINED_AT_ONCE)
    pieces.push(bytes.subarray(at, at + JOINED_AT_ONCE).join());
  return pieces.join();
}

/** JSON escapes just those, with quotes and backslashes, and is far quicker than a loop. */
function hasControlCharacter(text: string): boolean {
  return JSON.stringify(text.replaceAll("\\", "").replaceAll('"', "")).includes("\\");
}

function checkWords(method: string, words: string): string {
  if (typeof words === "string") return words;
  throw new TypeError(`${method}() takes a string`);
}

/** The way in for a program, and for the network. */
export class Handle implements PanelHandle {
  readonly errors: readonly string[] = [];
  readonly board: Board;
  readonly #panel: Panel;
  readonly #commands: Commands;
  #queuedBytes = 0;

  constructor(panel: Panel, commands: Commands, board: Board) {
    this.#panel = panel;
    this.#commands = commands;
    this.board = board;
  }

  get config(): PanelConfig {
    return this.#panel.config;
  }

  get screen(): Screen {
    return this.#panel.state.screen;
  }

  get screens(): Screen[] {
    return this.#panel.screens;
  }

  get words(): string {
    return wordsOf(this.#panel);
  }

  get reading(): number {
    return this.#panel.state.isStale ? NaN : (this.#panel.parts.meter?.volts ?? NaN);
  }

  get alarming(): boolean {
    return this.#panel.parts.meter?.alarming ?? false;
  }

  get faults(): PanelHandle["faults"] {
    return this.#panel.faults;
  }

  get warnings(): string[] {
    return listWarnings(this.#panel, this.board);
  }

  get slides(): PanelSlide[] {
    return this.#panel.state.slides.named;
  }

  get alertWords(): string {
    return this.#panel.state.alert?.words ?? "";
  }

  get timerMs(): number {
    return this.#panel.state.timer.leftMs;
  }

  get isTimeKnown(): boolean {
    return !Number.isNaN(this.#panel.clock.localMs);
  }

  run(given: string): Promise<string[]> {
    const refuse = (reason: string): Promise<string[]> => Promise.resolve([`error ${reason}`]);
    if (typeof given !== "string") return refuse("a command is a string");
    if (given.length > MAX_LINE_BYTES + 2) return refuse(TOO_LONG.reason);
    const line = given.trim().replaceAll("\t", " ").replaceAll("\r", " ").replaceAll("\n", " ");
    if (hasControlCharacter(line)) return refuse("the line has a control character; drop it");
    const bytes = byteLength(line);
    if (bytes > MAX_LINE_BYTES) return refuse(TOO_LONG.reason);
    const cost = Math.max(bytes, LEAST_LINE_COST);
    if (this.#queuedBytes + cost > QUEUE_BYTES) return refuse(NO_ROOM.reason);
    return this.ask(this.#commands.run(line), cost);
  }

  change(values: Values | Job<Values>): Promise<string[]> {
    const work = (reply: string[]): Job => this.changeAndTell(values, reply);
    return this.ask(this.#commands.answer("", work), 0);
  }

  restore(reading: Job<Backup>): Promise<string[]> {
    const readings = [reading];
    const work = (reply: string[]): Job => restore(this.#panel, this.board, readings, reply);
    return this.ask(this.#commands.answer("", work), 0);
  }

  addCommand(name: string, command: PanelCommand): void {
    this.#commands.add(name, command);
  }

  addBuiltIn(name: string, command: PanelCommand): void {
    this.#commands.add(name, command, true);
  }

  on<Name extends keyof PanelEvents>(event: Name, listener: PanelEvents[Name]): () => void {
    return this.#panel.events.on(event, listener);
  }

  feed(value: number): void {
    this.#panel.feed(value);
  }

  show(screen?: PanelScreen): void {
    if (screen !== undefined && !screen?.matrix && !screen?.digits)
      throw new TypeError("a screen draws nothing; give it a matrix() or a digits() method");
    // In its turn, since a command that was run just before may put up a message too.
    this.#panel.jobs.add(this.cover(screen));
  }

  notify(words: string, times = NOTIFY_TIMES): void {
    checkWords("notify", words);
    checkInteger("times", times, 1, MOST_TIMES);
    try {
      if (this.#panel.show.displays.length) this.#panel.state.notify(words, times);
    } catch (error) {
      this.warn(messageOf(error));
    }
    this.#panel.refresh();
  }

  setSlide(name: string, words: string, keepMs?: number): void {
    if (keepMs !== undefined) checkInteger("keepMs", keepMs, 1, LONGEST_MS);
    needWords(this.#panel);
    this.#panel.state.slides.set(name, checkWords("setSlide", words), keepMs);
    this.#panel.refresh();
  }

  alert(words: string): void {
    raiseAlert(this.#panel, checkWords("alert", words));
    this.#panel.refresh();
  }

  dismiss(): void {
    if (this.#panel.state.dismiss()) this.#panel.refresh();
  }

  setTimer(ms: number): void {
    startTimer(this.#panel, checkInteger("ms", ms, 0, LONGEST_MS));
    this.#panel.refresh();
  }

  advise(words: string, isUrgent = false): void {
    if (this.#panel.state.advise(words, isUrgent)) this.#panel.refresh();
  }

  setTime(utcMs: number): void {
    this.#panel.clock.set(checkNumber("utcMs", utcMs, 0, LATEST_MS));
  }

  print(line: string): void {
    this.#panel.print(String(line));
  }

  warn(warning: string): void {
    this.#panel.warn([warning]);
  }

  isChanged(key: string): boolean {
    return this.#panel.settings.isChanged(key);
  }

  picture(): Picture {
    const { isOn, matrix: display, digits } = this.#panel.show;
    const matrix = display?.matrix;
    return {
      on: isOn,
      matrix: matrix && {
        width: matrix.width,
        height: matrix.height,
        columns: joinBytes(matrix.bytes),
      },
      digits: digits.map((row) => row.digits.segments),
    };
  }

  private ask(job: Job<string[]>, cost: number): Promise<string[]> {
    this.#queuedBytes += cost;
    return new Promise((resolve) => this.#panel.jobs.add(this.answer(job, cost, resolve)));
  }

  private *answer(job: Job<string[]>, cost: number, resolve: (reply: string[]) => void): Job {
    const reply = yield* job;
    this.#queuedBytes -= cost;
    // In a step of its own, since the caller's work follows at once.
    yield;
    resolve(reply);
  }

  private *changeAndTell(given: Values | Job<Values>, reply: string[]): Job {
    const values = "next" in given ? yield* given : given;
    addWarnings(reply, yield* change(this.#panel, values));
  }

  private *cover(screen: PanelScreen | undefined): Job {
    const { state } = this.#panel;
    if (!screen) state.uncover();
    if (screen?.matrix) state.messages.matrix = { kind: "own", screen };
    if (screen?.digits) state.messages.digits = { kind: "own", screen };
    yield* this.#panel.draw();
  }
}

freezeJobs(Handle);
