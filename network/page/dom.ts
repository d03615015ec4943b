export function $<Type extends HTMLElement = HTMLInputElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Strings become text nodes, so nothing from the panel is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const sleep = (ms: number): Promise<void> => new Promise((wake) => setTimeout(wake, ms));
export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A screen reader would read out even a text that is written again. */
export function write(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

const drawn = new WeakMap<Element, string>();

/** Draws only a list that has changed, so that the focus stays in it. */
export function list<Item>(
  target: Element,
  items: readonly Item[],
  draw: (item: Item) => Node,
): void {
  const key = JSON.stringify(items);
  if (drawn.get(target) !== key) target.replaceChildren(...items.map(draw));
  drawn.set(target, key);
}

/** Says `text` in the field or the card that `place` is in. */
export function say(place: Element, text: string, isError = false): void {
  const box = place.closest(".field, .card, header")!;
  const note = box.querySelector(":scope > output") ?? box.appendChild(element("output", {}));
  note.className = isError ? "note error" : "note";
  write(note, text.replace(/^[a-z]+\b(?!\.)/, capitalise));
  if (isError) note.scrollIntoView({ block: "nearest" });
}

/** It may give words to say. */
export type Work = () => Promise<string | void>;

/** Does `work`, and says beside `place` what came of it. */
export async function attempt(place: Element, work: Work): Promise<void> {
  const card = place.closest(".card") ?? place;
  say(place, "");
  card.classList.add("busy");
  try {
    say(place, (await work()) ?? "");
  } catch (error) {
    say(place, (error as Error).message, true);
  }
  card.classList.remove("busy");
}

export function button(content: Node | string, work: Work, className = ""): HTMLButtonElement {
  const made = element("button", { type: "button", className }, content);
  // Its own work may take the button away, so the note goes by what is around it.
  made.onclick = () => attempt(made.closest(".field, .card")!, work);
  return made;
}

export function onClick(id: string, work: Work): void {
  $(id).onclick = () => attempt($(id), work);
}

/** `work` gets the value of the button that was used. */
export function onSubmit(form: HTMLElement, work: (choice: string) => ReturnType<Work>): void {
  form.onsubmit = (event) => {
    event.preventDefault();
    const choice = (event.submitter ?? form.querySelector("button")) as HTMLButtonElement;
    if (!form.classList.contains("busy")) attempt(form, () => work(choice.value));
  };
}
