import Digital from "embedded:io/digital";
import Timer from "timer";

const BOUNCE_MS = 30;
/**
 * A hold goes through these in turn. It resets only if it ends while `armed`, because a serial
 * monitor or a jammed case can hold this pin low for hours.
 */
const STAGES = Object.freeze(["pressed", "held", "armed", "stuck"] as const);
const STAGE_MS: readonly number[] = Object.freeze([3000, 7000, 10_000]);

export type Stage = (typeof STAGES)[number];

interface Listener {
  onStage(stage: Stage | undefined): void;
  onRelease(stage: Stage): void;
}

/** Watches the board's own button, which leads to ground. Throws if its pin is in use. */
export function watchButton(pin: number, { onStage, onRelease }: Listener): void {
  let stage: Stage | undefined;
  let bounce: Timer | undefined;
  let hold: Timer | undefined;

  function enter(index: number): void {
    hold = index < STAGE_MS.length ? Timer.set(() => enter(index + 1), STAGE_MS[index]) : undefined;
    onStage((stage = STAGES[index]));
  }

  function onSettled(): void {
    const ended = stage;
    bounce = undefined;
    if (!button.read()) return ended ? undefined : enter(0);
    if (!ended) return;
    Timer.clear(hold);
    onStage((stage = hold = undefined));
    onRelease(ended);
  }

  const button = new Digital({
    pin,
    mode: Digital.InputPullUp,
    edge: Digital.Rising | Digital.Falling,
    onReadable: () => void (bounce ??= Timer.set(onSettled, BOUNCE_MS)),
  });
}
