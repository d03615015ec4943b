import { meterSettings } from "./config/meter";
import type { PanelConfig } from "./config/types";
import { Controls } from "./controls";
import {
  openKeypad,
  openLeds,
  openMatrix,
  openMeter,
  openTouch,
  type PanelIO,
  type Parts,
} from "./parts";
import { Screens } from "./screens/screens";
import { Settings } from "./settings/settings";

/** The running panel: its parts, settings, displays and keys, joined up. */
export class Panel {
  /** To the console, if there is one. */
  readonly print: (line: string) => void;
  readonly parts: Parts = {};
  /** What is wrong with each part now. */
  readonly problems: { [part in keyof Parts]?: string } = {};
  readonly settings: Settings;
  readonly screens: Screens;
  readonly #controls: Controls;

  constructor(config: PanelConfig, io: PanelIO, print: (line: string) => void) {
    this.print = print;
    this.settings = new Settings(config, {
      onChange: (now, before) => {
        this.#configureParts(now);
        this.screens.configure(now, before);
      },
      onWarning: (warning) => this.warn(warning),
    });
    this.#openParts(this.settings.config, io);
    this.#configureParts(this.settings.config);
    this.screens = new Screens(this.parts, this.settings.config);
    this.#controls = new Controls(this);
  }

  warn(warning: string): void {
    this.#report(`warning: ${warning}`);
  }

  /** Also to the debugger, for a panel with no console. */
  #report(line: string): void {
    trace(`${line}\n`);
    this.print(line);
  }

  #onFault(part: keyof Parts, problem: string | undefined): void {
    this.problems[part] = problem;
    this.#report(problem ? `fault ${part}: ${problem}` : `recovered ${part}`);
  }

  #openParts({ matrix, keypad, touch, meter }: PanelConfig, io: PanelIO): void {
    type OnFault = (problem: string | undefined) => void;
    const open = <P extends keyof Parts>(part: P, make: (onFault: OnFault) => Parts[P]): void => {
      try {
        this.parts[part] = make((problem) => this.#onFault(part, problem));
      } catch (error) {
        this.#onFault(part, (error as Error).message);
      }
    };
    const from = (source: string) => (code: number, down: boolean) =>
      this.#controls.keys.input(source, code, down);

    if (matrix) open("matrix", () => openMatrix(matrix, io));
    if (keypad)
      open("keypad", (onFault) => openKeypad(keypad, io, { onKey: from("keypad"), onFault }));
    if (touch)
      open("touch", (onFault) =>
        openTouch(touch, io, { onTouch: from("touch"), onButton: from("button"), onFault }),
      );
    if (!meter) return;
    open("meter", (onFault) =>
      openMeter(meter, io, { onSample: () => this.screens.onSample(), onFault }),
    );
    if (meter.leds.length) open("leds", () => openLeds(meter, io));
  }

  #configureParts({ brightness, refreshMs, matrix, meter }: PanelConfig): void {
    const { parts } = this;
    if (matrix)
      parts.matrix?.configure({ brightness, refreshMs, maxMilliamps: matrix.maxMilliamps });
    parts.keypad?.configure({ refreshMs });
    parts.touch?.configure({ brightness, refreshMs });
    if (meter) parts.meter?.configure(meterSettings(meter));
  }
}
