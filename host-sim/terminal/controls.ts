import type { Key } from "node:readline";
import type { KeySource } from "../circuit/panel-view";
import type { Simulator } from "../circuit/simulator";

export type KeyGroup = KeySource | "gpio";

/** A terminal reports no releases, so a key is down, then up, for long enough that its chip sees it. */
const TAP_MS: Record<KeyGroup, { down: number; up: number }> = {
  keypad: { down: 100, up: 70 },
  touch: { down: 350, up: 200 },
  button: { down: 100, up: 70 },
  gpio: { down: 100, up: 70 },
};
/** Auto-repeat outruns the taps; beyond this many waiting, more are dropped. */
const MOST_WAITING = 16;
const VOLT_STEPS = new Map([
  ["up", 0.1],
  ["down", -0.1],
  ["right", 0.01],
  ["left", -0.01],
]);
/** For the buttons on plain GPIOs, in the order that the firmware opens them. */
const GPIO_LEGENDS = "1234567890abcdefghijklmnop";
const SCROLL_LINES = 3;
const SUPPLY_VOLTS = 3.3;

interface PanelKey {
  source: KeyGroup;
  key: number;
  legend: string;
}

/** Turns typing into presses, volts and console commands. */
export class Controls {
  readonly #simulator: Simulator;
  readonly #onSend: (line: string) => void;
  readonly keys: PanelKey[] = [];
  focus: KeyGroup | "console" | undefined;
  /** The console command being typed. */
  line = "";
  /** How many lines back the log is scrolled. */
  scroll = 0;
  quit = false;

  readonly #held = new Set<PanelKey>();
  readonly #waiting: PanelKey[] = [];
  readonly #history: string[] = [];
  #recalled = 0;
  #adcChoice = 0;
  #latest: PanelKey | undefined;
  #tapped: PanelKey | undefined;
  #busyUntilUs = 0;

  constructor(simulator: Simulator, onSend: (line: string) => void) {
    this.#simulator = simulator;
    this.#onSend = onSend;
    const { keypad, touch } = simulator.panel;
    const add = (source: KeySource, legends: string, code: (index: number) => number): number =>
      this.keys.push(
        ...[...legends].map((legend, index) => ({ source, key: code(index), legend })),
      );
    if (keypad) add("keypad", keypad.layout, (index) => 8 * (index >> 2) + (index & 3));
    if (touch && touch.touchMode !== "off") add("touch", "12345678", (index) => index + 1);
    if (touch) add("button", "12345678", (index) => index + 1);
    // The console never starts with the focus: there the arrows and Q would not work.
    this.focus = this.keys[0]?.source;
  }

  get focuses(): (KeyGroup | "console")[] {
    const groups = [...new Set(this.keys.map((key) => key.source))];
    return this.#simulator.panel.console ? [...groups, "console"] : groups;
  }

  /** Whether anything reads the volts that the arrows move. */
  get hasVolts(): boolean {
    return !!this.#simulator.panel.meter || this.#simulator.adcPins.length > 0;
  }

  /** The ADC pin that the arrows move, where the firmware reads several. */
  get adcPin(): number | undefined {
    const pins = this.#simulator.adcPins;
    return pins.length > 1 ? pins[this.#adcChoice % pins.length] : undefined;
  }

  isDown(key: PanelKey): boolean {
    return key === this.#tapped || this.#held.has(key);
  }

  type(text: string | undefined, { name = "", ctrl, meta, shift }: Key): void {
    if (ctrl && (name === "c" || name === "d")) this.quit = true;
    else if (name === "pageup") this.scroll += SCROLL_LINES;
    else if (name === "pagedown") this.scroll = Math.max(0, this.scroll - SCROLL_LINES);
    else if (name === "tab") this.#moveFocus(shift ? -1 : 1);
    else if (this.focus === "console")
      this.#edit(ctrl || meta ? undefined : text, ctrl ? `^${name}` : name);
    else if (!ctrl && !meta) this.#operate(text, name);
  }

  /** Moves the taps on, and finds new buttons. Call it as virtual time passes. */
  update(): void {
    const simulator = this.#simulator;
    for (const { pin, mode } of simulator.gpios) if (mode === "input") this.#addButton(pin);
    if (simulator.timeUs < this.#busyUntilUs) return;
    const ending = this.#tapped;
    const key = ending ?? this.#waiting.shift();
    if (!key) return;
    this.#tapped = ending ? undefined : key;
    if (!this.#held.has(key)) simulator[ending ? "release" : "press"](key.source, key.key);
    this.#busyUntilUs = simulator.timeUs + 1000 * TAP_MS[key.source][ending ? "up" : "down"];
  }

  #addButton(pin: number): void {
    const buttons = this.keys.filter(({ source }) => source === "gpio");
    const legend = GPIO_LEGENDS[buttons.length];
    if (!legend || buttons.some(({ key }) => key === pin)) return;
    this.keys.push({ source: "gpio", key: pin, legend });
    this.focus ??= "gpio";
  }

  #moveFocus(by: number): void {
    const at = this.focus ? this.focuses.indexOf(this.focus) : -1;
    this.focus = this.focuses.at((at + by) % this.focuses.length);
  }

  #operate(text: string | undefined, name: string): void {
    const keys = this.keys.filter((key) => key.source === this.focus);
    const key =
      keys.find(({ legend }) => legend === text) ??
      keys.find(({ legend }) => legend.toLowerCase() === text?.toLowerCase());
    if (name === "space") this.#toggleHold();
    else if (key) this.#tap(key);
    else if (name === "q") this.quit = true;
    else if (name === "v") this.#adcChoice++;
    else if (name === "return" || name === "enter") {
      if (this.focuses.includes("console")) this.focus = "console";
    } else if (VOLT_STEPS.has(name)) this.#moveVolts(VOLT_STEPS.get(name)!);
  }

  #moveVolts(by: number): void {
    const simulator = this.#simulator;
    const pin = this.adcPin;
    const from = pin === undefined ? simulator.volts : simulator.voltsAt(pin);
    const volts = Math.round((from + by) * 100) / 100;
    simulator.setVolts(Math.max(0, Math.min(SUPPLY_VOLTS, volts)), pin);
  }

  #tap(key: PanelKey): void {
    this.#latest = key;
    if (this.#held.has(key)) this.#toggleHold();
    else if (this.#waiting.length < MOST_WAITING) this.#waiting.push(key);
  }

  #toggleHold(): void {
    const key = this.#latest;
    if (!key) return;
    const wasHeld = this.#held.delete(key);
    if (!wasHeld) this.#held.add(key);
    if (key !== this.#tapped) this.#simulator[wasHeld ? "release" : "press"](key.source, key.key);
  }

  #edit(text: string | undefined, name: string): void {
    const entered = name === "return" || name === "enter";
    if (entered && this.line) {
      this.#simulator.send(this.line);
      this.#onSend(this.line);
      this.#recalled = this.#history.push(this.line);
      this.line = "";
      this.scroll = 0;
    } else if (entered || name === "escape") this.focus = this.keys[0]?.source;
    else if (name === "backspace") this.line = [...this.line].slice(0, -1).join("");
    else if (name === "^u") this.line = "";
    else if (name === "up" || name === "down") {
      const wanted = this.#recalled + (name === "up" ? -1 : 1);
      this.#recalled = Math.max(0, Math.min(this.#history.length, wanted));
      this.line = this.#history[this.#recalled] ?? "";
    } else if (text && !/\p{Cc}/u.test(text)) this.line += text;
  }
}
