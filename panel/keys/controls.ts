import { Keys, type KeyEvent } from "../../drivers/keys/keys";
import type { DigitalClass } from "../../drivers/shared/io";
import { MAX_BRIGHTNESS } from "../../drivers/shared/settings";
import type { Commands } from "../commands/commands";
import { change, showMeter } from "../commands/showing";
import type { MeterConfig } from "../config/types";
import { freezeJobs, messageOf, type Job } from "../jobs";
import { legendsOf } from "../keypad/open";
import type { Panel } from "../panel";
import { Editor } from "./editor";
import { watchButton } from "./gpio-button";

/** Touch keys and buttons 1 to 8 do the same. */
// oxfmt-ignore
const USUAL_JOBS = Object.freeze([
  undefined, "screen", "style", "dimmer", "brighter", "peak", "range", "cancel", "meter",
]);

const USUAL_PEAK_HOLD_MS = 1000;
const GPIO = "gpio ";

/** Reports every key event, and acts on those that mean something. */
export class Controls {
  readonly #panel: Panel;
  readonly #commands: Commands;
  readonly #editor: Editor | undefined;
  /** Keys that are down, and have done all that this press will do. */
  readonly #spent = new Set<string>();

  constructor(panel: Panel, commands: Commands, Digital: DigitalClass) {
    const { parts, config } = (this.#panel = panel);
    const keypad = config.keypad ? legendsOf(config.keypad) : {};
    const keys = new Keys({
      map: { keypad, touch: USUAL_JOBS, button: USUAL_JOBS },
      onEvent: (event) => {
        panel.print(`key ${event.source} ${event.code} ${event.type}`);
        panel.jobs.add(this.handle(event));
      },
    });
    this.#commands = commands;
    panel.onKey = keys.input.bind(keys);
    if (config.keypad && parts.keypad && parts.meter)
      this.#editor = new Editor(panel, config.keypad.digits);
    for (const { on } of config.actions) {
      const pin = Number(on.slice(GPIO.length));
      try {
        if (on.startsWith(GPIO)) watchButton(Digital, pin, (down) => keys.input("gpio", pin, down));
      } catch (error) {
        panel.warn([messageOf(error)]);
      }
    }
  }

  /** A key with a `hold` does its other job when it is let go, since only then is that known. */
  private *handle(event: KeyEvent): Job {
    const { type, source, code, name } = event;
    const panel = this.#panel;
    const key = `${source} ${code}`;
    panel.events.emit("key", event);
    const isTyping = source === "keypad" && this.#editor?.isOpen;
    // With no other display, typing hides an alert, which must not end unseen.
    const isHiding = isTyping && panel.show.displays.length === 1;
    if (type === "down" && !isHiding && panel.state.dismiss()) {
      this.#spent.add(key);
      return panel.refresh();
    }
    if (type === "up" ? this.#spent.delete(key) : this.#spent.has(key)) return;
    const action = isTyping ? undefined : panel.config.actions.find(({ on }) => on === key);
    const isPress = type === (action?.hold ? "up" : "down");
    const line = isPress ? action?.press : type === "long" && action?.hold;
    const repeats = type === "repeat" && !action && (name === "dimmer" || name === "brighter");
    if (type !== "up" && (line || isTyping)) this.#spent.add(key);
    if (line) {
      const closing = (yield* this.#commands.run(line)).at(-1)!;
      if (closing !== "ok") panel.warn([`the action of ${key} gave an ${closing}`]);
    } else if (name && (isPress || repeats)) {
      yield* source === "keypad" ? (this.#editor?.press(name) ?? []) : this.doUsualJob(name);
      yield* panel.draw();
    }
  }

  private *set(name: string, value: unknown): Job {
    this.#panel.warn(yield* change(this.#panel, [[name, value]]));
  }

  /** It passes over words that nobody has given, and a clock that nobody has asked for or set. */
  private *nextScreen(): Job {
    const { screens, state, show, config, settings, clock } = this.#panel;
    const hasClock = settings.manifest.config.screen === "clock" || !Number.isNaN(clock.localMs);
    const choices = screens.filter((screen) =>
      screen === "text" ? config.text : screen !== "clock" || hasClock,
    );
    // Behind a message, the change could not be seen.
    if (!choices.length || state.messages[show.displays[0].role.kind]) return;
    yield* this.set("screen", choices[(choices.indexOf(state.screen) + 1) % choices.length]);
  }

  /** The hold that it turns off is kept as a setting, so that it outlasts a restart. */
  private *togglePeak({ peakHoldMs, peakKeyMs }: MeterConfig): Job {
    const manifest = this.#panel.settings.manifest.config.meter as MeterConfig;
    const onMs = peakKeyMs === "auto" ? manifest.peakHoldMs || USUAL_PEAK_HOLD_MS : peakKeyMs;
    if (peakHoldMs && peakHoldMs !== onMs) yield* this.set("meter.peakKeyMs", peakHoldMs);
    yield* this.set("meter.peakHoldMs", peakHoldMs ? 0 : onMs);
    this.remark(peakHoldMs ? "Peak off" : "Peak on");
  }

  /** It is not worth covering the digits for, and takes the place of an earlier remark. */
  private remark(words: string): void {
    const { state, show } = this.#panel;
    const at = state.notices.findIndex(({ isRemark }) => isRemark);
    if (show.matrix)
      state.notices[at < 0 ? state.notices.length : at] = {
        kind: "notice",
        words,
        times: 1,
        isRemark: true,
      };
  }

  private *doUsualJob(name: string): Job {
    const panel = this.#panel;
    const { brightness, meter } = panel.config;
    if (name === "screen") return yield* this.nextScreen();
    if (name === "dimmer" || name === "brighter") {
      const level = brightness + (name === "dimmer" ? -1 : 1);
      if (level >= 0 && level <= MAX_BRIGHTNESS) yield* this.set("brightness", level);
    }
    if (!meter || !panel.parts.meter) return;
    if (name === "style") yield* this.set("meter.style", meter.style === "bar" ? "dot" : "bar");
    else if (name === "peak") yield* this.togglePeak(meter);
    else if (name === "range")
      this.remark(`${meter.low} to ${+meter.high.toFixed(3)} ${meter.unit}`);
    else if (name === "cancel") this.#editor?.cancel();
    else if (name === "meter") showMeter(panel);
  }
}

freezeJobs(Controls);
