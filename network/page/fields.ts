/** A setting's label, control, hint and error. */
import type { Setting } from "../http/views";
import { controlFor, hintFor, labelOf, type Control } from "./controls";
import { button, element, onSubmit, say } from "./dom";
import { change, changeToken, restart, run } from "./panel";
import { ruleFor, zoneOf } from "./zone";

interface Field extends Control {
  box: HTMLElement;
  /** Says a refusal, in the label's words. */
  refuse(message: string): void;
}

let fieldCount = 0;

function fieldFor({ key, rule, value }: Setting): Field {
  const { input, read } = controlFor(key, rule, value ?? rule.fallback);
  const id = (input.id = `field-${++fieldCount}`);
  const label = element("label", { htmlFor: id, id: `${id}-label`, title: key }, labelOf(key));
  const hint = element("small", { id: `${id}-hint` }, hintFor(key));
  const note = element("output", { id: `${id}-note`, className: "note" });
  const box = element("div", { className: "field" }, label, input, note, hint);
  input.dataset.key = key;
  input.setAttribute("aria-labelledby", label.id);
  input.setAttribute("aria-describedby", `${note.id} ${hint.id}`);
  input.oninput = () => input.removeAttribute("aria-invalid");
  function refuse(message: string): void {
    input.setAttribute("aria-invalid", "true");
    say(input, message.startsWith(key) ? labelOf(key) + message.slice(key.length) : message, true);
  }
  return { input, read, box, refuse };
}

export const zoneName = (): string =>
  Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");

/** A time zone, by default the browser's, as the clock's rule, and a warning if none can follow it. */
export function browserZone(timeZone?: string): [rule: string, warning: string] {
  const zone = zoneOf(new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
  const { rule, wrongFrom } = ruleFor(zone, Date.now() / 1000);
  const day = wrongFrom && new Date(1000 * wrongFrom).toLocaleDateString();
  return [rule, day ? `This zone follows no fixed rule. Set it again on ${day}.` : ""];
}

/** A phone's keyboard adds a space to a host's name, and people know their zone by its name. */
function asMeant({ key, rule }: Setting, typed: unknown): unknown {
  if (typeof typed !== "string" || rule.secret || !/^(network|clock)\./.test(key)) return typed;
  const text = typed.trim();
  try {
    return key === "clock.timezone" && text.includes("/") ? browserZone(text)[0] : text;
  } catch {
    return text;
  }
}

/** It is saved as soon as it changes. */
export function liveField(setting: Setting): HTMLElement {
  const { key, rule, isSet } = setting;
  const { input, read, box, refuse } = fieldFor(setting);
  const isToken = key === "network.http.token";
  async function save(value = asMeant(setting, read() ?? "")): Promise<string> {
    const reply = await (isToken ? changeToken(String(value)) : change({ [key]: value }));
    if (rule.secret) Object.assign(input, { value: "", placeholder: value ? "set" : "not set" });
    input.removeAttribute("aria-invalid");
    return reply || "Saved.";
  }
  input.onchange = () =>
    save().then(
      (reply) => say(input, reply),
      (error) => refuse(error.message),
    );
  if (rule.secret) {
    const placeholder = isSet ? "set" : "not set";
    Object.assign(input, {
      type: "password",
      autocomplete: "new-password",
      value: "",
      placeholder,
    });
    if (isSet && !isToken) box.append(button("Clear it", () => save("")));
  }
  if (key === "clock.timezone")
    box.append(
      button(`Use ${zoneName()}`, async () => {
        const [value, warning] = browserZone();
        Object.assign(input, { value });
        return `${await save()} ${warning}`;
      }),
    );
  return box;
}

/**
 * Wiring is stored all at once, since a part needs all its pins. A part's fields show while its
 * switch is on. `onDone` follows the restart, or comes at once if nothing has changed.
 */
export function wiringForm(
  settings: Setting[],
  action: string,
  onDone: () => Promise<void>,
): HTMLElement {
  const form = element("form", { className: "card" });
  const groups = new Map<string, HTMLElement>();
  const fields = settings.map((setting) => {
    const { key, rule } = setting;
    const field = fieldFor(setting);
    (groups.get(key.slice(0, key.lastIndexOf("."))) ?? form).append(field.box);
    if (rule.type === "group") {
      const inner = element("fieldset", { className: "stack", hidden: !field.read() });
      inner.setAttribute("aria-label", labelOf(key));
      field.input.onchange = () => (inner.hidden = !field.read());
      field.box.after(inner);
      groups.set(key, inner);
    } else if (key.includes(".") && !groups.has(key.slice(0, key.lastIndexOf("."))))
      field.box.firstChild!.textContent = labelOf(key.replace(".", " "));
    const before = setting.value === undefined ? rule.fallback : field.read();
    return { ...field, key, rule, before: JSON.stringify(before) };
  });
  form.append(element("button", { className: "main" }, action));

  onSubmit(form, async () => {
    const shown = fields.filter(({ box }) => !box.closest("fieldset[hidden]"));
    const changes: Record<string, unknown> = {};
    for (const { key, rule, read, before, input } of shown) {
      say(input, "");
      input.removeAttribute("aria-invalid");
      if (JSON.stringify(read()) === before) continue;
      changes[key] = rule.type === "group" ? read() && {} : (read() ?? "");
    }
    if (!Object.keys(changes).length) return onDone();
    // Wiring is checked without the saved settings, and they win over it, so these go to both.
    const live = Object.fromEntries(
      shown.filter(({ rule }) => rule.live).map(({ key, read }) => [key, read()]),
    );
    try {
      await run(`configure ${JSON.stringify({ ...changes, ...live })}`);
    } catch (error) {
      const { message } = error as Error;
      const named: string[] = message.match(/[\w.]*\w/g) ?? [];
      const blamed = shown.filter(({ key }) => named.includes(key));
      const field = blamed.find(({ key }) => key in changes) ?? blamed[0];
      if (!field) throw error;
      field.refuse(message);
      return field.input.focus();
    }
    say(form, "Restarting…");
    await restart();
    await change(live);
    await onDone();
  });
  return form;
}
