import Timer from "timer";
import type { DigitalPin } from "../drivers/shared/io";
import { Resources } from "../drivers/shared/resources";
import { Clock } from "./clock/clock";
import { MOST_SAVED_SLIDES } from "./config/schema";
import { NO_PIN } from "./config/rule";
import type { PanelConfig, Screen } from "./config/types";
import { Events } from "./events";
import { finish, freezeJobs, messageOf, type Job, type Jobs } from "./jobs";
import { meterSettings } from "./meter/check";
import { openParts, type PanelIO, type PartName, type Parts } from "./parts";
import { SaveTimer } from "./settings/save-timer";
import type { Outcome, Settings, Values } from "./settings/settings";
import { OF_METER } from "./show/choose";
import { Follower } from "./show/follower";
import { Show } from "./show/show";
import { State } from "./state/state";

/** The panel's core: it keeps the state in step with the settings, and the parts with the state. */
export class Panel {
  readonly events = new Events((warning) => this.warn([warning]));
  readonly clock = new Clock(() => this.refresh());
  /** What is wrong with each part now. */
  readonly faults: { [part in PartName]?: string } = {};
  readonly settings: Settings;
  readonly jobs: Jobs;
  readonly parts: Parts;
  readonly state: State;
  readonly show: Show;
  onKey: ((source: string, code: number, down: boolean) => void) | undefined;
  readonly print: (line: string) => void;
  readonly #saveTimer = new SaveTimer(() => this.jobs.add(this.settings.save()));
  readonly #follower: Follower;
  #signal: DigitalPin | undefined;
  #staleTimer: Timer | undefined;
  #isRefreshDue = false;
  /** What the display chips were last told. */
  #drive: { brightness: number; refreshMs: number; maxMilliamps: number | false };

  constructor(settings: Settings, io: PanelIO, jobs: Jobs, print: (line: string) => void) {
    const { config } = (this.settings = settings);
    const { clock, events } = this;
    const refresh = (): void => this.refresh();
    this.jobs = jobs;
    this.print = print;
    const state = (this.state = new State(config, {
      onChange: refresh,
      onFinished: (what, words) => jobs.add(this.tell(what, words)),
    }));
    clock.configure(config.clock);
    this.#drive = this.wantedDrive;
    this.parts = openParts({ ...config, brightness: this.#drive.brightness }, io, {
      // What a chip at fault seems to say may be noise.
      onKey: (part, source, code, down) => this.onKey!(source, code, down && !this.faults[part]),
      onSample: (meter) => this.#follower.onSample(meter),
      onFault: (part, problem) => this.onFault(part, problem),
    });
    const warn = (warning: string): void => this.warn([warning]);
    this.show = new Show(this.parts, state, {
      meter: this.parts.meter,
      clock,
      warn,
      beforeWork: jobs.beforeWork,
      onPassEnd: refresh,
    });
    this.#follower = new Follower(this.show, state, {
      onReading: (volts) => events.emit("reading", volts),
      onAlarm: (isActive) => {
        state.isAlarming = isActive;
        this.refresh();
        events.emit("alarm", isActive);
      },
      beforeWork: jobs.beforeWork,
    });
    try {
      if (config.signal)
        this.#signal = new Resources("the panel").output(
          "signal",
          io.Digital,
          config.signal.pin,
          0,
        );
    } catch (error) {
      warn(messageOf(error));
    }
    if (config.slides.length) this.takeSavedSlides();
    this.awaitReading();
    finish(this.draw());
  }

  get config(): PanelConfig {
    return this.settings.config;
  }

  /** The values of `screen` that differ on this panel. */
  get screens(): Screen[] {
    const { displays, matrix } = this.show;
    if (!displays.length) return [];
    return OF_METER.slice(0, this.parts.meter ? (matrix ? undefined : 1) : 0).concat(
      "text",
      "clock",
    );
  }

  /** Why the matrix is dimmer than it is set to be, if it is. */
  get dimming(): string[] {
    const limit = this.parts.matrix?.brightnessLimit ?? Infinity;
    if (limit >= this.#drive.brightness) return [];
    return [
      `matrix.maxMilliamps holds the brightness at ${limit} for what is lit now; ` +
        "if the supply can give more, raise that setting or turn it off",
    ];
  }

  /** Also to the debugger, for a panel with no console. */
  report(line: string): void {
    trace(`${line}\n`);
    this.print(line);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.report(`warning: ${warning}`);
  }

  /** Brings every display and the signal pin in line with the state. */
  *draw(): Job {
    const { state, parts } = this;
    const { brightness, refreshMs, maxMilliamps } = this.wantedDrive;
    const before = this.#drive;
    this.#isRefreshDue = false;
    state.isNight = this.clock.isNight;
    this.#signal?.write(state.isSignalling ? 1 : 0);
    if (
      brightness !== before.brightness ||
      refreshMs !== before.refreshMs ||
      maxMilliamps !== before.maxMilliamps
    ) {
      this.#drive = { brightness, refreshMs, maxMilliamps };
      yield;
      parts.matrix?.configure(this.#drive);
      yield;
      parts.touch?.configure({ brightness, refreshMs });
      parts.keypad?.configure({ refreshMs });
    }
    yield* this.show.draw();
  }

  /** As `draw`, for code that is not a job. */
  refresh(): void {
    if (!this.#isRefreshDue) this.jobs.add(this.draw());
    this.#isRefreshDue = true;
  }

  /** Returns the warnings that the new values bring. Throws, and changes nothing, if one is refused. */
  *set(values: Values): Job<readonly string[]> {
    return yield* this.apply(yield* this.settings.set(values));
  }

  *reset(isAll: boolean): Job<readonly string[]> {
    return yield* this.apply(yield* this.settings.reset(isAll));
  }

  save(): Job {
    this.#saveTimer.cancel();
    return this.settings.save();
  }

  feed(value: number): void {
    const { meter } = this.config;
    if (!meter || meter.pin !== NO_PIN)
      throw new Error(
        'this panel has no meter to feed; give config.panel "meter": { "pin": false }',
      );
    this.parts.meter?.feed(value);
    if (!Number.isNaN(value)) this.awaitReading();
  }

  private get wantedDrive(): {
    brightness: number;
    refreshMs: number;
    maxMilliamps: number | false;
  } {
    const { brightness, refreshMs, clock, matrix } = this.config;
    const level = this.clock.isNight ? Math.min(brightness, clock.nightBrightness) : brightness;
    return { brightness: level, refreshMs, maxMilliamps: matrix && matrix.maxMilliamps };
  }

  private *apply({ keys, warnings, isUnsaved }: Outcome): Job<readonly string[]> {
    const { config, state } = this;
    const before = state.config;
    const changed = (section: string): boolean => keys.some((key) => key.section === section);
    if (isUnsaved) this.#saveTimer.start();
    if (!keys.length) return warnings;
    state.config = config;
    if (config.screen !== before.screen) state.screen = config.screen;
    if (config.slides !== before.slides) this.takeSavedSlides();
    if (changed("clock")) {
      yield;
      this.clock.configure(config.clock);
    }
    if (changed("meter") && config.meter && before.meter) {
      yield;
      const { meter } = this.parts;
      meter?.configure(meterSettings(config.meter, meter.settings));
      if (config.meter.staleSeconds !== before.meter.staleSeconds) this.awaitReading();
    }
    yield;
    for (const { name } of keys) this.events.emit("setting", name);
    return warnings;
  }

  /** In a job of its own, so that a listener never finds the displays half drawn. */
  private *tell(what: "notice" | "alert" | "timer", words: string): Job {
    yield;
    this.events.emit("finished", what, words);
  }

  private takeSavedSlides(): void {
    for (let at = 0; at < MOST_SAVED_SLIDES; at++)
      this.state.slides.setOwn(at, this.config.slides[at]);
  }

  /** A meter that is fed keeps its outputs when it goes stale, since nothing says that they should move. */
  private awaitReading(): void {
    const { meter } = this.config;
    const seconds = meter && meter.pin === NO_PIN && meter.staleSeconds;
    const mark = (problem?: string): void => {
      this.state.isStale = problem !== undefined;
      this.onFault("meter", problem);
      this.refresh();
    };
    if (this.state.isStale) mark();
    Timer.clear(this.#staleTimer);
    const problem = `no reading for ${seconds} s; feed it one`;
    this.#staleTimer = seconds ? Timer.set(() => mark(problem), 1000 * seconds) : undefined;
  }

  private onFault(part: PartName, problem: string | undefined): void {
    this.faults[part] = problem;
    this.report(problem ? `fault ${part}: ${problem}` : `recovered ${part}`);
    this.events.emit("fault", part, problem);
  }
}

freezeJobs(Panel);
