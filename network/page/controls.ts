/** A control for each kind of rule in the table of keys. */
import type { Group, Rule } from "../../panel/config/rule";
import { button, capitalise, element } from "./dom";

export interface Control {
  input: HTMLElement;
  /** The panel checks it, so what cannot be read here is passed on as it was typed. */
  read(): unknown;
}

/** Each key's comment in `PanelConfig`, put in as the page is packed. */
declare const HINTS: Record<string, string>;

export const hintFor = (key: string): string => HINTS[key] ?? "";

const ACRONYMS = /\b(ssid|ntp|mqtt|http|usb|psram|spi|rms|rset)\b/g;

/** `peakHoldMs` is "Peak hold (ms)". */
export function labelOf(key: string): string {
  const words = key
    .split(".")
    .pop()!
    .replace(/[A-Z]+/g, " $&")
    .toLowerCase();
  const units = words.replace(/ ms$/, " (ms)").replace(/ mhz$/, " (MHz)").replace(/\bhz$/, "Hz");
  return capitalise(units.replace(ACRONYMS, (word) => word.toUpperCase()));
}

const wordFor = (value: unknown): string =>
  value === false ? "off" : value === true ? "on" : String(value ?? "");

function toggle(value: unknown): Control {
  const input = element("input", { type: "checkbox", checked: Boolean(value) });
  input.setAttribute("role", "switch");
  return { input, read: () => input.checked };
}

function choose(values: readonly unknown[], value: unknown): Control {
  if (values.every((each) => typeof each === "boolean")) return toggle(value);
  const options = values.map((each) => new Option(wordFor(each)));
  const input = element("select", { className: "short" }, ...options);
  input.selectedIndex = values.indexOf(value);
  return { input, read: () => values[input.selectedIndex] };
}

/** An empty box stands for the rule's other value, such as `false` or `auto`. */
function type(
  rule: Rule,
  value: unknown,
  show: () => string,
  parse: (text: string) => unknown,
): Control {
  const other = rule.type === "pin" && rule.mayBeNone ? false : rule.or;
  const isEmpty = value === undefined || value === other || (rule.type === "pin" && value === -1);
  const input = element("input", {
    value: isEmpty ? "" : show(),
    placeholder: rule.type === "pin" && other === undefined ? "GPIO" : wordFor(other),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  return { input, read: () => (input.value || other === undefined ? parse(input.value) : other) };
}

function parseList(text: string): unknown {
  const items = text.trim().replace(/([\d\]])[\s;]+(?=[-\d[])/g, "$1,");
  try {
    const list = JSON.parse(`[${items}]`);
    return list.length === 1 && Array.isArray(list[0]) ? list[0] : list;
  } catch {
    return text;
  }
}

/** A phone's keypad may have a decimal comma, but 1,000 could be either. */
function parseNumber(text: string): unknown {
  const typed = /,\d{3}$/.test(text) ? text : text.replace(",", ".").replace("−", "-");
  return typed.trim() ? (Number.isFinite(Number(typed)) ? Number(typed) : text) : undefined;
}

function record(key: string, { fields }: Group, item: Record<string, unknown> = {}): Control {
  const input = element("div", { className: "stack" });
  const readers = Object.entries(fields).map(([name, rule]) => {
    const control = controlFor(`${key}.${name}`, rule, item[name] ?? rule.fallback);
    const hint = element("small", {}, hintFor(`${key}.${name}`));
    input.append(element("label", { className: "field" }, labelOf(name), control.input, hint));
    return () => [name, control.read()];
  });
  return { input, read: () => Object.fromEntries(readers.map((read) => read())) };
}

/** A list of objects or of texts, with a box for each. */
function boxes(key: string, rule: Rule, values: unknown[]): Control {
  const readers = new Map<Element, () => unknown>();
  const more = button("Add one", async () => add(undefined).querySelector("input")?.focus());
  const input = element("div", { className: "stack" }, more);
  input.setAttribute("role", "group");
  function add(item: unknown): HTMLElement {
    const control =
      rule.type === "group" ? record(key, rule, item as never) : controlFor(key, rule, item);
    if (rule.type !== "group") control.input.setAttribute("aria-label", "Words");
    const remove = button("Remove", async () => {
      readers.delete(box);
      box.remove();
      more.focus();
      input.dispatchEvent(new Event("change"));
    });
    const className = rule.type === "group" ? "stack" : "row";
    const box = element(
      className === "row" ? "div" : "fieldset",
      { className },
      control.input,
      remove,
    );
    readers.set(box, control.read);
    return input.insertBefore(box, more);
  }
  values.forEach(add);
  return { input, read: () => [...readers.values()].map((read) => read()) };
}

export function controlFor(key: string, rule: Rule, value: unknown): Control {
  switch (rule.type) {
    case "group":
      return toggle(value);
    case "choice":
      return choose(rule.or === undefined ? rule.values : [rule.or, ...rule.values], value);
    case "list":
      if (rule.item.type === "group" || rule.item.type === "text")
        return boxes(key, rule.item, (value || []) as []);
      return type(rule, value, () => JSON.stringify(value).slice(1, -1), parseList);
    case "pin":
    case "integer":
    case "number": {
      const control = type(rule, value, () => String(value), parseNumber);
      control.input.className = "short";
      // A phone's keypad for numbers has no minus sign.
      if (rule.type === "pin" || rule.min >= 0) control.input.inputMode = "decimal";
      return control;
    }
    default:
      return type(rule, value, () => String(value), String);
  }
}
