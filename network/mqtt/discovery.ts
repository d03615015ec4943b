/** Home Assistant's MQTT discovery: one retained message for each thing that this panel has. */
import { NO_PIN } from "../../panel/config/rule";
import type { PanelHandle } from "../../panel/handle";

/** Gives an entity's options, or `false` if the panel lacks it. `base` starts the panel's topics. */
type Describe = (panel: PanelHandle, base: string) => object | false;
type Entity = readonly [component: string, title: string, describe: Describe, needsWords: boolean];

const WEEK_MINUTES = 7 * 24 * 60;

const fromState = (base: string, key: string): object => ({
  state_topic: `${base}state`,
  value_template: `{{ value_json.${key} }}`,
});

const toCommand = (base: string, command: string): object => ({
  command_topic: `${base}command`,
  command_template: `${command} {{ value }}`,
});

const setting = (base: string, key: string, options: object): object => ({
  ...toCommand(base, `set ${key}`),
  ...fromState(base, key),
  ...options,
});

const look = (base: string, key: string, options: object): object =>
  setting(base, key, { ...options, entity_category: "config" });

const entity = (component: string, title: string, describe: Describe): Entity =>
  Object.freeze([component, title, describe, false] as const);

/** One that only a panel with a matrix or digits has. */
const forWords = (component: string, title: string, describe: Describe): Entity =>
  Object.freeze([component, title, describe, true] as const);

/** A title, in lower case, is the entity's id. Home Assistant knows it by that for good. */
const ENTITIES: readonly Entity[] = Object.freeze([
  forWords("text", "Text", (_, base) => ({
    command_topic: `${base}text`,
    ...fromState(base, "text"),
  })),
  forWords("notify", "Notify", (_, base) => toCommand(base, "notify")),
  forWords("select", "Screen", ({ screens }, base) => ({
    ...toCommand(base, "screen"),
    ...fromState(base, "screen"),
    options: screens,
  })),
  entity(
    "number",
    "Brightness",
    ({ config }, base) =>
      (config.matrix || config.touch) && setting(base, "brightness", { min: 0, max: 15 }),
  ),
  entity(
    "sensor",
    "Reading",
    ({ config: { meter } }, base) =>
      meter && {
        device_class: meter.unit === "V" ? "voltage" : undefined,
        unit_of_measurement: meter.unit || undefined,
        suggested_display_precision: meter.decimals,
        state_class: "measurement",
        state_topic: `${base}reading`,
      },
  ),
  entity(
    "binary_sensor",
    "Alarm",
    ({ config }, base) => config.meter && { state_topic: `${base}alarm` },
  ),
  entity(
    "event",
    "Key",
    ({ config: { keypad, touch, actions } }, base) =>
      Boolean(keypad || touch || actions.length) && {
        state_topic: `${base}key`,
        event_types: ["down", "up"],
        device_class: "button",
      },
  ),
  entity("binary_sensor", "Fault", (_, base) => ({
    state_topic: `${base}faults`,
    json_attributes_topic: `${base}faults`,
    value_template: "{{ 'ON' if value_json else 'OFF' }}",
    device_class: "problem",
    entity_category: "diagnostic",
  })),
  entity("switch", "Display", (_, base) => ({
    command_topic: `${base}command`,
    payload_on: "display on",
    payload_off: "display off",
    ...fromState(base, "display"),
    state_on: "on",
    state_off: "off",
  })),
  forWords("text", "Alert", (_, base) => ({
    command_topic: `${base}alert`,
    ...fromState(base, "alert"),
  })),
  forWords("button", "Dismiss", (_, base) => ({
    command_topic: `${base}command`,
    payload_press: "dismiss",
  })),
  forWords("number", "Timer", (_, base) => ({
    command_topic: `${base}command`,
    command_template: "timer {{ value ~ 'min' if value else 'stop' }}",
    ...fromState(base, "timerMinutes"),
    min: 0,
    max: WEEK_MINUTES,
    unit_of_measurement: "min",
    mode: "box",
  })),
  forWords("event", "Finished", (_, base) => ({
    state_topic: `${base}finished`,
    event_types: ["notice", "alert", "timer"],
  })),
  // A reading may lie beyond the scale, and Home Assistant refuses what is beyond these.
  entity(
    "number",
    "Feed",
    ({ config: { meter } }, base) =>
      meter &&
      meter.pin === NO_PIN && {
        ...toCommand(base, "feed"),
        min: -1e6,
        max: 1e6,
        step: 0.001,
        mode: "box",
      },
  ),
  forWords("number", "Speed", (_, base) => look(base, "speed", { min: 1, max: 100 })),
  forWords("number", "Slide time", (_, base) =>
    look(base, "slideSeconds", { min: 1, max: 3600, unit_of_measurement: "s" }),
  ),
  forWords("select", "Alignment", (_, base) =>
    look(base, "align", { options: ["left", "centre", "right"] }),
  ),
  forWords("select", "Font", (_, base) => look(base, "font", { options: ["standard", "narrow"] })),
]);

/**
 * The topics and payloads that announce a panel, made singly to spare the heap. An empty payload
 * withdraws an entity that it lacks, as it does all of them if there is no `panel`.
 */
export class Discovery {
  readonly #prefix: string;
  readonly #name: string;
  readonly #panel: PanelHandle | undefined;
  #next = 0;

  constructor(prefix: string, name: string, panel?: PanelHandle) {
    this.#prefix = prefix;
    this.#name = name;
    this.#panel = panel;
  }

  /** The next topic and payload, until there are no more. */
  take(): [topic: string, text: string] | undefined {
    if (this.#next === ENTITIES.length) return undefined;
    const [component, title, describe, needsWords] = ENTITIES[this.#next++];
    const panel = this.#panel;
    const name = this.#name;
    const base = `faceplate/${name}/`;
    const device = `faceplate_${name}`;
    const id = title.toLowerCase().replace(" ", "_");
    const options = panel && (!needsWords || panel.screens.length > 0) && describe(panel, base);
    const message = options && {
      name: title,
      unique_id: `${device}_${id}`,
      availability_topic: `${base}availability`,
      device: { identifiers: [device], name, model: "Faceplate", sw_version: panel.board.version },
      ...options,
    };
    return [
      `${this.#prefix}/${component}/${device}/${id}/config`,
      message ? JSON.stringify(message) : "",
    ];
  }
}
