import type { KeyEvent } from "faceplate/keys";
import { openTouch } from "faceplate/panel/touch";
import config from "mc/config";

/** One for each of the chip's duties. */
const LEVELS = 8;

/** A bar of LEDs that grows and brightens with the level. Hold a pad to keep dimming. */
export default function main(): void {
  const map = { touch: { 1: "dimmer", 2: "brighter", 3: "power" } };
  const { chip } = openTouch(config.panel, { map, onKey });
  let level = LEVELS / 2;
  let on = true;

  function show(): void {
    for (let led = 0; led < LEVELS; led++) chip.setLed(led, led < level);
    chip.configure({ on, brightness: 2 * level - 1 });
  }

  function onKey({ name, type }: KeyEvent): void {
    if (name === "power" && type === "down") on = !on;
    if (on && (type === "down" || type === "repeat")) {
      if (name === "dimmer") level = Math.max(level - 1, 1);
      if (name === "brighter") level = Math.min(level + 1, LEVELS);
    }
    show();
  }

  show();
}
