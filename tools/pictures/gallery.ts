/** The sheets of docs/gallery.md. */
import { EFFECT_NAMES } from "../../display/effects/named";
import { ICONS } from "../../fonts/art/icons";
import { createFont } from "../../fonts/draw";
import { type Font, layOutText } from "../../fonts/font";
import { narrowFont } from "../../fonts/narrow";
import { standardFont } from "../../fonts/standard";
import type { SimulatedPanel } from "../../host-sim";
import type { DotsView } from "../../host-sim/circuit/panel-view";
import { command, FRAME_MS, type Pictures, readySign, runSource, SETTLE_MS } from "./board";
import { type Cell, drawSheet } from "./sheet";

const VARIANTS = ["scroll up", "scroll up-left", "wipe down", "wipe cursor", "scan dark"];
const CURTAINS = ["open cursor", "close cursor"];
/** An effect that takes more frames than this is sped up. */
const EFFECT_FRAMES = 42;
const REST_FRAMES = 12;

/** The frames from now until the matrix rests, fitted to one length. */
function watchEffect(board: SimulatedPanel): DotsView[] {
  const frames: DotsView[] = [];
  let moving = 0;
  while (frames.length < moving + EFFECT_FRAMES) {
    const { matrix } = board.view();
    if (JSON.stringify(matrix) !== JSON.stringify(frames.at(-1))) moving = frames.length;
    frames.push(matrix!);
    board.advance(FRAME_MS);
  }
  const pace = Math.max(1, moving / EFFECT_FRAMES);
  return Array.from(
    { length: EFFECT_FRAMES + REST_FRAMES },
    (_, frame) => frames[Math.min(moving, Math.round(frame * pace))],
  );
}

export function drawEffects(): Pictures {
  const order = (words: string): number => EFFECT_NAMES.indexOf(words.split(" ")[0]);
  const effects = [...EFFECT_NAMES.filter((name) => name !== "none"), ...VARIANTS, ...CURTAINS];
  const board = readySign({ text: "World", brightness: 15 });
  const cells = effects
    .sort((a, b) => order(a) - order(b))
    .map((label): Cell => {
      command(board, `effect ${label}`);
      watchEffect(board);
      const frames = ["Hello", "World"].flatMap((words) => {
        command(board, `text ${words}`);
        return watchEffect(board);
      });
      return { label, frames };
    });
  return { "effects.gif": drawSheet(cells, 4) };
}

const SPECIMEN_MODULES = 17;

/** Every character of a font, in lines that fit the specimen's matrix. */
function linesOf(font: Font, codes: Uint32Array, gap: string): string[] {
  const lines = [""];
  for (const code of codes) {
    const character = String.fromCodePoint(code) + gap;
    if (layOutText(lines.at(-1) + character, font).width > 8 * SPECIMEN_MODULES) lines.push("");
    lines[lines.length - 1] += character;
  }
  return lines;
}

function specimen(folder: string, name: string, font: Font, codes: Uint32Array, gap = ""): Buffer {
  const lines = linesOf(font, codes, gap);
  const source = `
    import { ${name} as font } from "faceplate/fonts";
    import { openMatrix } from "faceplate/panel/matrix";
    import config from "mc/config";
    import Timer from "timer";

    export default function () {
      const { matrix } = openMatrix(config.panel);
      const lines = ${JSON.stringify(lines)};
      Timer.repeat(() => {
        matrix.clear();
        matrix.text(lines.shift() ?? "", 0, 0, font);
        matrix.flush();
      }, ${SETTLE_MS});
    }`;
  const matrix = { clock: 18, data: 23, select: 21, columns: SPECIMEN_MODULES };
  const board = runSource(folder, source, { matrix, brightness: 15 });
  board.advance(SETTLE_MS / 2);
  const cells = lines.map((): Cell => {
    board.advance(SETTLE_MS);
    return { frames: [board.view().matrix!] };
  });
  return drawSheet(cells, 1);
}

export function drawFonts(folder: string): Pictures {
  const codesOf = (font: Font): Uint32Array => font.codePoints.subarray(1);
  const icons = codesOf(createFont(ICONS));
  const letters = codesOf(standardFont).filter((code) => !icons.includes(code));
  const ascii = letters.filter((code) => code < 0x80);
  return {
    "font-standard.gif": specimen(folder, "standardFont", standardFont, letters),
    "font-narrow.gif": specimen(folder, "narrowFont", narrowFont, ascii),
    "icons.gif": specimen(folder, "standardFont", standardFont, icons, " "),
  };
}

const SWING_SECONDS = 4;
const swing = (seconds: number): number =>
  1.25 - 1.05 * Math.cos((2 * Math.PI * seconds) / SWING_SECONDS);

const METER_VIEWS: [label: string, set: Record<string, unknown>, volts?: number][] = [
  ["bar", {}],
  ["dot", { "meter.style": "dot" }],
  ["peak hold", { "meter.peakHoldMs": 1000 }],
  ["zero centre", { "meter.zeroCentre": true }],
  ["value", { screen: "value" }],
  ["history", { screen: "history" }],
  ["under range", {}, 0],
  ["over range", {}, 3],
];

export function drawMeterViews(): Pictures {
  const cells = METER_VIEWS.map(([label, set, volts]): Cell => {
    const board = readySign({ meter: { pin: 36 }, brightness: 15, ...set });
    board.setVolts(volts ?? swing);
    // The history fills first.
    board.advance(2000 * SWING_SECONDS);
    const frames = Array.from({ length: (1000 * SWING_SECONDS) / FRAME_MS }, () => {
      board.advance(FRAME_MS);
      return board.view().matrix!;
    });
    return { label, frames };
  });
  return { "meter.gif": drawSheet(cells, 4) };
}
