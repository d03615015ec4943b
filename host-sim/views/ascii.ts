import type { DigitsView, PanelView } from "../panel-view";

const LABEL_WIDTH = 8;

export function outputsRow(outputs: readonly boolean[]): string {
  return outputs.map((high) => (high ? "#" : ".")).join("");
}

function digitRows(digits: DigitsView): string[] {
  const blinking = digits.blinking.flatMap((blinks, position) => (blinks ? [position] : []));
  return [`"${digits.text}"${blinking.length ? `  blinking: ${blinking.join(" ")}` : ""}`];
}

/** What is lit, as plain text: each display's name, and beside it rows of `#` and `.`, or its text. */
export function asciiArt(view: PanelView): string {
  const displays: [string, string[] | undefined][] = [
    ["matrix", view.matrix?.rows],
    ["digits", view.digits && digitRows(view.digits)],
    ["keypad", view.keypad && digitRows(view.keypad)],
    ["touch", view.touch?.rows],
    ["leds", view.leds?.rows],
    ["outputs", view.outputs && [outputsRow(view.outputs)]],
  ];
  return displays
    .flatMap(([name, rows = []]) => rows.map((row, y) => (y ? "" : name).padEnd(LABEL_WIDTH) + row))
    .join("\n");
}
