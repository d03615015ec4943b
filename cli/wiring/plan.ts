import { BOARDS } from "../../panel/config/boards";
import { NO_PIN } from "../../panel/config/rule";
import type { ConsoleConfig, PanelConfig } from "../../panel/config/types";
import { usbMilliamps } from "../boards";
import { matrixSheet } from "./max7219";
import { meterSheets } from "./meter";
import { Processor } from "./processor";
import type { Sheet, Wiring } from "./sheet";
import { touchSheets } from "./tm1649";
import { keypadSheets } from "./zlg7289";

function consoleSheet(console: ConsoleConfig, config: PanelConfig, processor: Processor): Sheet {
  const title = "The console";
  const terminal = `serial terminal at ${console.baud} baud`;
  const { transmit, receive } = BOARDS[config.board].uart0;
  const isOnBridge =
    config.usb === "bridge" && console.transmit === transmit && console.receive === receive;
  if (isOnBridge || (console.usb && [NO_PIN, transmit].includes(console.transmit)))
    return {
      title,
      wires: [],
      notes: [
        `It needs no wires. Open the board's own USB socket in a ${terminal}. A debug build has no console.`,
      ],
    };
  const device = "USB serial adapter";
  const pins = {
    transmit: console.transmit !== NO_PIN && console.transmit,
    receive: console.receive !== NO_PIN && console.receive,
  };
  return {
    title,
    wires: [
      ...processor.signal("console", pins, ["transmit"], { device, pin: "RX" }),
      ...processor.signal("console", pins, ["receive"], { device, pin: "TX" }),
      processor.power("GND", { device, pin: "GND" }),
    ],
    notes: [
      `Set the adapter to 3.3 V, leave its VCC pin open, and open it in a ${terminal}. The panel also runs without one.`,
    ],
  };
}

/** Every connection that a checked configuration needs on that target. */
export function planWiring(config: PanelConfig, platform: string): Wiring {
  const processor = new Processor(config.board, platform);
  const { matrix, keypad, touch, meter, console } = config;
  const sheets = [
    ...(matrix ? [matrixSheet(matrix, processor, usbMilliamps(!!config.network))] : []),
    ...(keypad ? keypadSheets(keypad, processor) : []),
    ...(touch ? touchSheets(touch, processor) : []),
    ...(meter ? meterSheets(meter, processor) : []),
    ...(console ? [consoleSheet(console, config, processor)] : []),
  ];
  const notes = [
    ...processor.objections,
    `Wire with the power off. No ${processor.name} GPIO takes 5 V.`,
    ...processor.markings,
  ];
  return { title: `Wiring for ${platform}`, notes, sheets };
}
