import { InputError } from "../../host-sim/errors/input-error";
import { BOARDS } from "../../panel/config/boards";
import type { Tree } from "../../panel/config/keys";
import type { Board } from "../../panel/config/types";
import { headerOf, STRAPS } from "../boards";
import { targetPins } from "../target-pins";

/** The meter is first, because few pins have an ADC. */
const PIN_KEYS = {
  meter: ["pin"],
  matrix: ["clock", "data", "select"],
  keypad: ["select", "clock", "data", "sense", "key"],
  touch: ["select", "clock", "data", "sense", "touchClock", "touchData"],
};

export type Section = keyof typeof PIN_KEYS;

/** The GPIOs that the board brings out, with strapping pins, and those that it has a use for, last. */
function usablePins(board: Board, platform: string): number[] {
  const { gpios, flash, usb, psram, debugger: uart0 } = BOARDS[board];
  const spoken = [...flash, ...usb, ...psram, ...uart0];
  const pins = (headerOf(platform) ?? gpios).filter((pin) => !spoken.includes(pin));
  const own = targetPins(platform);
  const straps = Object.values(STRAPS[board]).flat();
  const rank = (pin: number): number => (own.has(pin) ? 2 : +straps.includes(pin));
  return pins.sort((a, b) => rank(a) - rank(b));
}

/**
 * Each section's pins: those of the `reference` panel on this target, or free ones where it has
 * none, or the board does not leave them free.
 */
export function assignPins(
  sections: Section[],
  reference: Tree,
  platform: string,
): Partial<Record<Section, Tree>> {
  const board = reference.board as Board;
  const free = new Set(usablePins(board, platform));
  const wanted = (Object.keys(PIN_KEYS) as Section[])
    .filter((section) => sections.includes(section))
    .flatMap((section) => PIN_KEYS[section].map((key) => ({ section, key })));
  if (wanted.length > free.size)
    throw new InputError(
      `Those parts need ${wanted.length} GPIOs, and ${platform} has ${free.size} free. Leave a part out.`,
    );

  const take = (pin: unknown): number | undefined =>
    free.delete(pin as number) ? (pin as number) : undefined;
  const takeUsual = (pin: unknown): number | undefined =>
    targetPins(platform).has(pin as number) ? undefined : take(pin);
  const { adc1 } = BOARDS[board];
  const usual = wanted.map(
    ({ section, key }) =>
      takeUsual((reference[section] as Tree)[key]) ??
      (section === "meter" ? take([...free].find((pin) => adc1.includes(pin))) : undefined),
  );
  const pins: Partial<Record<Section, Tree>> = {};
  wanted.forEach(({ section, key }, at) => {
    (pins[section] ??= {})[key] = usual[at] ?? take([...free][0]);
  });
  return pins;
}
