import { Keys, type KeyEvent } from "../drivers/keys/keys";
import { MAX_BRIGHTNESS } from "../drivers/shared/settings";
import type { Screen } from "./config/types";
import { Editor } from "./editor";
import type { Parts } from "./parts";
import type { Screens } from "./screens/screens";
import type { Settings } from "./settings/settings";

/** What the keys act on. */
interface Controlled {
  readonly parts: Parts;
  readonly screens: Screens;
  readonly settings: Settings;
  print(line: string): void;
  warn(warning: string): void;
}

/** Touch keys and buttons 1 to 8 do the same. */
// prettier-ignore
const ACTIONS = Object.freeze([
  undefined, "screen", "style", "dimmer", "brighter", "peak", "range", "cancel", "meter",
]);

const SCREENS: readonly Screen[] = Object.freeze(["graph", "value", "history"]);
const PEAK_HOLD_MS = 1000;

function keypadMap(layout: string): Record<number, string> {
  return Object.fromEntries(Array.from(layout, (legend, at) => [8 * (at >> 2) + (at & 3), legend]));
}

/** Reports every key event on the console, and acts on those that mean something. */
export class Controls {
  readonly keys: Keys;
  readonly #panel: Controlled;
  readonly #editor: Editor | undefined;

  constructor(panel: Controlled) {
    const { screens, settings, parts } = (this.#panel = panel);
    const { keypad } = settings.config;
    this.keys = new Keys({
      map: { keypad: keypad ? keypadMap(keypad.layout) : {}, touch: ACTIONS, button: ACTIONS },
      onEvent: (event) => this.#onEvent(event),
    });
    if (screens.keypad && parts.meter)
      this.#editor = new Editor(screens.keypad, settings, (reason) => panel.warn(reason));
  }

  #onEvent({ type, source, code, name }: KeyEvent): void {
    this.#panel.print(`key ${source} ${code} ${type}`);
    const repeats = name === "dimmer" || name === "brighter";
    if (!name || (type !== "down" && !(type === "repeat" && repeats))) return;
    if (source === "keypad") this.#editor?.press(name);
    else if (repeats) this.#stepBrightness(name === "dimmer" ? -1 : 1);
    else if (this.#panel.parts.meter) this.#act(name);
  }

  #stepBrightness(step: number): void {
    const { settings } = this.#panel;
    const brightness = settings.config.brightness + step;
    if (brightness >= 0 && brightness <= MAX_BRIGHTNESS) settings.set("brightness", brightness);
  }

  #act(action: string): void {
    const { settings, screens } = this.#panel;
    const { screen, meter } = settings.config;
    if (!meter) return;
    switch (action) {
      case "screen":
        settings.set("screen", SCREENS[(SCREENS.indexOf(screen) + 1) % SCREENS.length]);
        break;
      case "style":
        settings.set("meter.style", meter.style === "bar" ? "dot" : "bar");
        break;
      case "peak":
        settings.set("meter.peakHoldMs", meter.peakHoldMs ? 0 : PEAK_HOLD_MS);
        screens.announce(meter.peakHoldMs ? "Peak off" : "Peak on");
        break;
      case "range":
        screens.announce(`${meter.low} to ${+meter.high.toFixed(3)} V`);
        break;
      case "cancel":
        this.#editor?.cancel();
        break;
      case "meter":
        this.#editor?.cancel();
        screens.showMeter();
    }
  }
}
