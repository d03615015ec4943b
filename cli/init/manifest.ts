import { randomBytes } from "node:crypto";
import { checkPanel } from "../../host-sim/circuit/config";
import { loadProject } from "../../host-sim/project/project";
import { BOARDS } from "../../panel/config/boards";
import type { Tree } from "../../panel/config/keys";
import { usbMilliamps } from "../boards";
import { type Choices, DEFAULT_TEXT, showsWords } from "./choices";
import { assignPins, type Section } from "./pins";

/** The simulator's virtual network answers to any name. */
export const PLACEHOLDER_SSID = "your-network";

const sectionsOf = ({ parts }: Choices): Section[] => [
  ...new Set(parts.map((part) => (part === "digits" ? "matrix" : part))),
];

function matrixSettings({ parts, ready, wifi }: Choices): Tree {
  const hasMatrix = parts.includes("matrix");
  return {
    ...(hasMatrix ? { columns: 4, wiring: "fc16" } : { columns: 0 }),
    ...(parts.includes("digits") && { digits: 8 }),
    // The console can light every LED, and most people have only USB to feed them.
    ...(ready && { maxMilliamps: usbMilliamps(wifi) }),
  };
}

/** With no words asked for, a meter or a clock has the display. */
function wordsOf({ parts, wifi, text }: Choices): string | undefined {
  return text ?? (wifi || parts.includes("meter") || !showsWords(parts) ? undefined : DEFAULT_TEXT);
}

function configOf(choices: Choices): Tree {
  const { platform, ready, wifi } = choices;
  const given = loadProject({ platform }).config.panel;
  const { board, usb, psram, matrix: usual } = checkPanel(given, undefined).config;
  const pins = assignPins(sectionsOf(choices), { ...(given as Tree), board }, platform);
  const { matrix, keypad, touch, meter } = pins;
  const onSocket = usb === "native" ? { usb: true } : BOARDS[board].uart0;
  // Two panels of one name would share their MQTT topics, and put each other off the broker.
  const name = `panel-${randomBytes(3).toString("hex")}`;
  const panel = {
    text: ready ? wordsOf(choices) : undefined,
    matrix: matrix && { port: usual && usual.port, ...matrix, ...matrixSettings(choices) },
    keypad,
    touch,
    meter: meter && { ...meter, low: 0, high: 2.4 },
    console: ready ? onSocket : undefined,
    ...(wifi && {
      clock: { timezone: "UTC0" },
      network: { ssid: PLACEHOLDER_SSID, name },
    }),
  };
  // Words that are too long are refused now, and not by the board.
  const whole = { ...panel, text: wordsOf(choices), board, usb, psram };
  checkPanel(JSON.parse(JSON.stringify(whole)), undefined);
  // The SDK animates the LED of some C3 boards, which takes time from a slow processor.
  return { ...(board === "esp32c3" && { led: { rainbow: false } }), panel };
}

/** A whole manifest, with each pin written out, so that it is there to change. */
export function manifestFor(choices: Choices): object {
  const parts = sectionsOf(choices).map((section) => `panel/${section}`);
  const folders = choices.wifi ? ["network"] : choices.ready ? ["panel"] : parts;
  // Other C3 targets have ESP-IDF settings of their own, which this would replace.
  if (choices.wifi && choices.platform === "esp32/esp32c3") folders.push("firmware/esp32c3");
  return {
    faceplate: { platform: choices.platform },
    include: folders.map((folder) => `./node_modules/faceplate/${folder}/manifest.json`),
    modules: { main: "./main" },
    preload: ["main"],
    config: configOf(choices),
  };
}
