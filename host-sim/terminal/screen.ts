import stringWidth from "string-width";
import type { GpioState } from "../circuit/gpio-state";
import type { DotsView, PanelView } from "../circuit/panel-view";
import { outputDots } from "../views/ascii";
import { type Extent, gpioDuty, TINTS } from "../views/light";
import { describeLoad, type Load } from "../views/load";
import { plainText } from "../views/plain-text";
import { counted } from "../views/report";
import type { Controls, KeyGroup } from "./controls";
import { digitsBlock, dotsBlock, SMALLEST } from "./displays";
import { type Block, clip, flow, type Ink, wrap } from "./ink";

const FEWEST_LOG_LINES = 3;
const GROUP_NAMES: Record<KeyGroup, string> = {
  keypad: "keypad",
  touch: "touch",
  button: "buttons",
  gpio: "GPIO",
};

export interface LogLine {
  text: string;
  style?: "faint" | "alarm";
}

interface Scene {
  view: PanelView;
  /** How much of the TM1649's grid to draw. */
  touchExtent: Extent;
  volts: number;
  /** The ADC pins, where the firmware reads several. */
  inputs: { pin: number; volts: number }[];
  /** The plain GPIOs that the firmware drives. */
  lamps: GpioState[];
  load?: Load;
  violations: number;
  controls: Controls;
  log: readonly LogLine[];
}

function cropped(dots: DotsView, { columns, rows }: Extent): DotsView {
  return { rows: dots.rows.slice(0, rows).map((row) => row.slice(0, columns)), duty: dots.duty };
}

function lampBlock(gpio: GpioState, ink: Ink): Block {
  const label = ` GPIO ${gpio.pin}`;
  const lamp = ink.led(TINTS.leds, gpioDuty(gpio), gpio.level ? "●" : "·");
  return { width: 1 + label.length, lines: [lamp + ink.style("faint", label)] };
}

function displays(scene: Scene, ink: Ink, size: number, columns: number): Block[] {
  const { view, touchExtent, lamps } = scene;
  const { matrix, digits, keypad, touch, leds, outputs } = view;
  // One row of dots is no taller when it is drawn large.
  const dots = (shown: DotsView, name: keyof typeof TINTS): Block =>
    dotsBlock(shown, TINTS[name], ink, shown.rows.length > 1 ? size : 0, columns);
  return [
    matrix && dots(matrix, "matrix"),
    digits && digitsBlock(digits, TINTS.digits, ink, size, columns),
    keypad && digitsBlock(keypad, TINTS.keypad, ink, size, columns),
    touch && dots(cropped(touch, touchExtent), "touch"),
    leds && dots(leds, "leds"),
    outputs && dots(outputDots(outputs), "outputs"),
    ...lamps.map((lamp) => lampBlock(lamp, ink)),
  ].filter((block) => block !== undefined);
}

function header(scene: Scene, ink: Ink, columns: number): string {
  const { view, volts, inputs, violations, controls } = scene;
  const facts = [
    ...(inputs.length || !controls.hasVolts ? [] : [`${volts.toFixed(2)} V`]),
    `${(view.timeUs / 1e6).toFixed(1)} s`,
    counted(violations, "violation"),
  ];
  if (view.milliamps !== undefined) facts.push(`matrix ${Math.round(view.milliamps)} mA`);
  const title = columns >= 60 ? "Faceplate   " : "";
  const text = clip(facts.join("   "), columns - title.length);
  return ink.style("bold", title) + (violations ? ink.style("alarm", text) : text);
}

function loadLine({ load }: Scene, ink: Ink, columns: number): string {
  if (!load) return "";
  const text = (source?: string): string =>
    plainText(`${load.mips} MIPS: ${describeLoad({ ...load, source })}`);
  // Where there is no room for both, the file and line say more than the folders.
  const whole = text(load.source);
  const shown = stringWidth(whole) <= columns ? whole : text(load.source?.split(/[\\/]/).at(-1));
  return ink.style("faint", clip(shown, columns));
}

/** Brackets mark the pin that the arrows move. */
function inputBlock({ pin, volts }: Scene["inputs"][number], chosen: boolean, ink: Ink): Block {
  const [open, close] = chosen ? "[]" : "  ";
  const text = `${open}GPIO ${pin} ${volts.toFixed(2)} V${close}`;
  return { width: text.length, lines: [ink.style(chosen ? "bold" : "faint", text)] };
}

/** The legends of one group of keys. Brackets mark the group that typing goes to. */
function keyGroup(controls: Controls, source: KeyGroup, ink: Ink): Block {
  const focused = controls.focus === source;
  const quiet = (text: string): string => ink.style(focused ? "bold" : "faint", text);
  const legends = controls.keys
    .filter((key) => key.source === source)
    .map((key, index) => {
      const legend = plainText(key.legend);
      const down = ink.coloured ? ink.style("inverse", legend) : "█";
      const shown = controls.isDown(key) ? down : quiet(legend);
      if (source === "gpio") return ` ${shown}${quiet(`=${key.key}`)}`;
      return (index % 4 ? "" : " ") + shown;
    });
  const [open, close] = focused ? "[]" : "  ";
  const line = quiet(open + GROUP_NAMES[source]) + legends.join("") + quiet(close);
  return { width: stringWidth(line), lines: [line] };
}

function prompt({ focus, line }: Controls, ink: Ink, columns: number): string {
  if (focus !== "console")
    return ink.style("faint", clip("> Enter to type a command, such as help", columns));
  const backwards = (text: string): string => [...text].reverse().join("");
  return `> ${backwards(clip(backwards(plainText(line)), columns - 3))}█`;
}

function help({ focus, focuses, keys, adcPin, hasVolts }: Controls, columns: number): string {
  const hints =
    focus === "console"
      ? ["Esc back", "Enter send", "↑↓ history", "PgUp PgDn scroll", "Ctrl-C quit"]
      : [
          keys.some(({ legend }) => /q/i.test(legend)) ? "Ctrl-C quit" : "Q quit",
          ...(hasVolts ? ["↑↓←→ volts"] : []),
          ...(adcPin === undefined ? [] : ["V next pin"]),
          ...(focuses.length > 1 ? ["Tab next group"] : []),
          ...(keys.length ? ["type a [key] to press it", "Space hold it"] : []),
        ];
  return clip(hints.join("  "), columns);
}

/** The end of the log, or an earlier part that the user has scrolled to, as exactly `rows` lines. */
function logLines({ log, controls }: Scene, ink: Ink, columns: number, rows: number): string[] {
  const lines: string[] = [];
  for (let at = log.length - 1; at >= 0 && lines.length < rows + controls.scroll; at--) {
    const { text, style } = log[at];
    lines.unshift(
      ...wrap(plainText(text), columns).map((line) => (style ? ink.style(style, line) : line)),
    );
  }
  // Only here is it known how far back the log goes.
  controls.scroll = Math.min(controls.scroll, Math.max(0, lines.length - rows));
  const end = lines.length - controls.scroll;
  return Array.from({ length: rows }, (_, index) => lines[end - rows + index] ?? "");
}

/** The whole screen, as at most `rows` lines of at most `columns`. */
export function drawScreen(scene: Scene, ink: Ink, columns: number, rows: number): string[] {
  const { controls } = scene;
  const inner = Math.max(1, columns - 2);
  const groups = controls.focuses
    .filter((focus) => focus !== "console")
    .map((source) => keyGroup(controls, source, ink));
  const inputs = scene.inputs.map((input) => inputBlock(input, input.pin === controls.adcPin, ink));
  const keyLines = flow(
    [...groups, ...inputs].filter((group) => group.width <= inner),
    inner,
    0,
  );
  const footer = [
    ...(controls.focuses.includes("console") ? [prompt(controls, ink, inner)] : []),
    ink.style("faint", help(controls, inner)),
  ];

  // The rest is the header, the load, a blank line and the rule above the log.
  const room = rows - keyLines.length - footer.length - FEWEST_LOG_LINES - 4;
  let panel: string[] = [];
  for (let size = 0; size <= SMALLEST; size++) {
    panel = flow(displays(scene, ink, size, inner), inner, 1);
    if (panel.length <= room) break;
  }
  if (panel.length > room) {
    panel = [
      ...panel.slice(0, Math.max(0, room - 1)),
      clip("… enlarge the window to see the rest", inner),
    ];
  }

  const top = [
    header(scene, ink, inner),
    loadLine(scene, ink, inner),
    ...panel,
    "",
    ...keyLines,
    ink.style("faint", "─".repeat(inner)),
  ];
  const log = logLines(scene, ink, inner, Math.max(0, rows - top.length - footer.length));
  return [...top, ...log, ...footer].slice(-rows).map((line) => ` ${line}`);
}
