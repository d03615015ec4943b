import { checkChoice } from "../common/check";
import type { KeyEvent } from "../drivers/keys/keys";
import type { PartName } from "./parts";

/** What a panel tells of, and the listener for each. */
export interface PanelEvents {
  /** A key of the keypad, a touch key or a button. The panel acts on it as well. */
  key(event: KeyEvent): void;
  /** The reading has changed. It comes at most about ten times a second. */
  reading(volts: number): void;
  /** The alarm has started or stopped. */
  alarm(isActive: boolean): void;
  /** A part has stopped working, or with `undefined` works again. */
  fault(part: PartName, problem: string | undefined): void;
  /** The setting with this dotted key has a new value in `config`. */
  setting(key: string): void;
  /** A notice has been shown, an alert has been dismissed, or the timer has run out. */
  finished(what: "notice" | "alert" | "timer", words: string): void;
}

type Name = keyof PanelEvents;
type Listener = (first: unknown, second: unknown) => void;

const NAMES: readonly Name[] = Object.freeze([
  "key",
  "reading",
  "alarm",
  "fault",
  "setting",
  "finished",
]);

export class Events {
  /** A list is replaced, never changed, so that a listener may come or go during an event. */
  readonly #listeners: Partial<Record<Name, readonly Listener[]>> = {};
  readonly #onError: (warning: string) => void;

  constructor(onError: (warning: string) => void) {
    this.#onError = onError;
  }

  on<N extends Name>(name: N, given: PanelEvents[N]): () => void {
    checkChoice("event", name, NAMES);
    if (typeof given !== "function") throw new TypeError(`on("${name}") needs a function to call`);
    const all = this.#listeners;
    const listener = given as Listener;
    all[name] = [...(all[name] ?? []), listener];
    return () => void (all[name] = all[name]!.filter((other) => other !== listener));
  }

  /** A listener that throws stops neither the panel nor the other listeners. */
  emit<N extends Name>(name: N, first: Parameters<PanelEvents[N]>[0], second?: string): void {
    const listeners = this.#listeners[name];
    for (let index = 0; listeners && index < listeners.length; index++)
      try {
        listeners[index](first, second);
      } catch (error) {
        this.#onError(`a listener for "${name}" threw ${error}`);
      }
  }
}
