/** A panel whose configuration is wrong says why, and waits. Throwing would restart it for ever. */
import type { Board } from "./board/board";
import { Clock } from "./clock/clock";
import { splitWord } from "./commands/words";
import { isSound, type Inspection, type Section } from "./config/inspect";
import type { PanelConfig } from "./config/types";
import { openConsole } from "./console/port";
import type { PanelHandle } from "./panel-handle";
import { finish, freezeJobs, Jobs, messageOf, type Job } from "./jobs";
import { openParts, type PanelIO } from "./parts";
import { resolveSettings } from "./settings/resolve";
import { Store } from "./settings/store";
import { Show } from "./show/show";
import { State } from "./state/state";

/** Only the sound displays and console, with any wiring that was put right by `set`. */
function soundParts({ config, errors }: Inspection, words: string): PanelConfig {
  const ifSound = <S extends Section & keyof PanelConfig>(section: S): PanelConfig[S] | false =>
    isSound(section, errors) && config[section];
  const touch = ifSound("touch");
  const sound: PanelConfig = {
    ...config,
    matrix: ifSound("matrix"),
    keypad: ifSound("keypad"),
    touch: touch && touch.digits ? touch : false,
    console: ifSound("console"),
    meter: false,
  };
  const saved = new Map([...new Store().saved].filter(([name]) => name.startsWith("matrix.")));
  const inForce = finish(resolveSettings({ config: sound, errors: [], warnings: {} }, saved));
  return { ...inForce.config, screen: "text", text: words, display: "on" };
}

/** Stored wiring can put the configuration right, with no new build. */
function* answer(board: Board, line: string, refusal: string): Job<string[]> {
  const [word, json] = splitWord(line);
  const name = word.toLowerCase();
  const reply: string[] = [];
  try {
    if (name === "configure" && json) yield* board.store(json, reply);
    else if (name === "restart") board.restart();
    else return [refusal];
  } catch (error) {
    return [`error ${messageOf(error)}`];
  }
  return reply.concat("ok");
}

export function stopPanel(board: Board, io: PanelIO): PanelHandle {
  const manifest = board.inForce;
  const ignore = (): void => {};
  const jobs = new Jobs(ignore);
  const refuse = (): Promise<string[]> => Promise.resolve([refusal]);
  const { errors } = manifest;
  const refusal = `error the panel is stopped: ${errors[0]}`;
  const config = soundParts(manifest, `Config: ${errors[0]}`);
  const port = openConsole(config, io, jobs, (line) => answer(board, line, refusal));
  const print = (line: string): void => port?.print(line);
  const report = (line: string): void => {
    trace(`${line}\n`);
    print(line);
  };
  for (const error of errors) report(`config: ${error}`);
  const parts = openParts(config, io, {
    onFault: (part, problem) => problem && report(`fault ${part}: ${problem}`),
  });
  const state = new State(config, { onChange: ignore, onFinished: ignore });
  const sources = { meter: undefined, clock: new Clock(ignore), onPassEnd: ignore, warn: ignore };
  const show = new Show(parts, state, sources);
  finish(show.draw());
  board.attach(port);
  return {
    errors,
    config: manifest.config,
    screen: "text",
    screens: [],
    words: show.displays.length ? config.text : "",
    reading: NaN,
    alarming: false,
    faults: {},
    warnings: [],
    slides: [],
    alertWords: "",
    timerMs: 0,
    isTimeKnown: false,
    board,
    run: refuse,
    change: refuse,
    restore: refuse,
    isChanged: () => false,
    picture: () => ({ on: false, digits: [] }),
    addBuiltIn: ignore,
    setSlide: ignore,
    alert: ignore,
    dismiss: ignore,
    setTimer: ignore,
    advise: ignore,
    warn: ignore,
    addCommand: ignore,
    on: () => ignore,
    feed: ignore,
    show: ignore,
    notify: ignore,
    setTime: ignore,
    print,
  };
}

freezeJobs(answer);
