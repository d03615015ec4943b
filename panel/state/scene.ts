import type { Matrix } from "../../display/matrix";
import type { NumberFormat } from "../../display/segments/number";
import type { SegmentDisplay } from "../../display/segments/segment-display";

/**
 * A screen of your own. Each method is called when the screen comes on show, with a dark display.
 * It may return a function, which is called when the screen is hidden, to stop its timers and
 * zones. A display with no method goes on with what it was showing.
 */
export interface PanelScreen {
  /** Draws on the LED matrix. The panel flushes once it returns; later drawing needs `flush()`. */
  matrix?(matrix: Matrix): (() => void) | void;
  /** Called for each row of seven-segment digits. */
  digits?(digits: SegmentDisplay): (() => void) | void;
}

/** What a display shows. It is data: the displays know how to draw each kind. */
export interface Scene {
  readonly kind: Kind;
  readonly words?: string;
  /** Of a slide. Its words can change while it is on show. */
  readonly name?: string;
  /** A notice's passes. */
  readonly times?: number;
  /** Whether a notice is the answer to a key. */
  readonly isRemark?: boolean;
  readonly value?: number;
  readonly format?: NumberFormat;
  readonly blink?: boolean;
  readonly screen?: PanelScreen;
}

type OfMeter = "graph" | "value" | "history";
/** These ask for attention, so the alarm does not flash them. */
type Passing = "test" | "typing" | "alert" | "notice";
type Kind = OfMeter | Passing | "dark" | "words" | "number" | "timer" | "clock" | "pattern" | "own";

/** Whether `next` can take over from `scene` without starting again, at most with other words. */
export function carriesOn(scene: Scene, next: Scene): boolean {
  if (scene === next) return true;
  const { kind, name } = next;
  if (kind !== scene.kind || name !== scene.name || next.blink !== scene.blink) return false;
  if (name !== undefined || kind === "timer") return true;
  return (kind === "words" || kind === "alert") && next.words === scene.words;
}
