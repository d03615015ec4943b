/** Where typing belongs to the control that has the focus. */
const TEXT_ENTRY = "input[type=text], select";
/** A finger may be starting to scroll the page. It counts once it has stayed this long, or lifts. */
const SCROLL_GRACE_MS = 150;

/**
 * Makes `element` a key that is down while a pointer, Space or Enter, or its shortcut holds it.
 * It comes up whenever the page could miss the release.
 */
export function holdable(
  element: HTMLElement,
  isShortcut: (event: KeyboardEvent) => boolean,
  change: (down: boolean) => void,
): void {
  /** Pointer ids and key codes. */
  const holders = new Set<number | string>();

  function update(edit: () => void): void {
    const wasDown = holders.size > 0;
    edit();
    const down = holders.size > 0;
    if (down === wasDown) return;
    element.classList.toggle("down", down);
    change(down);
  }
  const hold = (holder: number | string): void => update(() => holders.add(holder));
  const letGo = (holder: number | string): void => update(() => holders.delete(holder));
  const letAllGo = (): void => update(() => holders.clear());

  const landing = new Set<number>();
  const land = (pointer: number): void => void (landing.delete(pointer) && hold(pointer));
  element.addEventListener("pointerdown", ({ button, pointerId, pointerType }) => {
    if (button !== 0) return;
    if (pointerType !== "touch") return hold(pointerId);
    landing.add(pointerId);
    setTimeout(land, SCROLL_GRACE_MS, pointerId);
  });
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  // A screen reader sends a bare click.
  element.addEventListener("click", (event) => {
    if (event.detail > 0) return;
    hold("click");
    letGo("click");
  });
  addEventListener("pointerup", ({ pointerId }) => {
    land(pointerId);
    letGo(pointerId);
  });
  addEventListener("pointercancel", ({ pointerId }) => {
    landing.delete(pointerId);
    letGo(pointerId);
  });

  addEventListener("keydown", (event) => {
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (modified || (event.target as Element).matches(TEXT_ENTRY)) return;
    const activated = event.target === element && (event.key === " " || event.key === "Enter");
    if (!activated && !isShortcut(event)) return;
    event.preventDefault();
    if (!event.repeat) hold(event.code);
  });
  // macOS sends no other keyup while Command is down.
  addEventListener("keyup", (event) => (event.key === "Meta" ? letAllGo() : letGo(event.code)));
  addEventListener("blur", letAllGo);
}
