import type { Action, Frame } from "../protocol";

/** A piece of the page that follows the simulation. */
export interface Widget {
  readonly element: Element;
  show?(frame: Frame): void;
}

export type Perform = (action: Action) => void;
