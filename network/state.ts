import type { PanelHandle } from "../panel/handle";

/** The longest text that Home Assistant takes as a state. */
const MOST_CHARACTERS = 255;

export const minutesLeft = ({ timerMs }: PanelHandle): number => Math.ceil(timerMs / 60_000);

/** What a remote control shows of the panel. */
export function stateOf(panel: PanelHandle): object {
  const { words, config, alertWords } = panel;
  const { brightness, display, speed, slideSeconds, align, font } = config;
  return {
    text: words.slice(0, MOST_CHARACTERS),
    brightness,
    // Words may cover a screen, and choosing that screen again must then count as a change.
    screen: words ? "text" : panel.screen,
    display,
    alert: alertWords.slice(0, MOST_CHARACTERS),
    timerMinutes: minutesLeft(panel),
    speed,
    slideSeconds,
    align,
    font,
  };
}
