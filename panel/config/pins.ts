import { BOARDS, WORKING_UART, type BoardPins } from "./boards";
import type { PinClaim } from "./rules";
import type { PanelConfig } from "./types";

/** On the ESP32, this pin high at reset selects 1.8 V flash and the board does not boot. */
const FLASH_VOLTAGE_STRAP = 12;

function objection(board: BoardPins, { pin, use }: PinClaim): string | undefined {
  if (!board.gpios.includes(pin)) return `which the ${board.name} does not have`;
  if (board.flash.includes(pin)) return `which holds the ${board.name}'s flash`;
  if (board.debugger.includes(pin)) return "which the SDK holds for UART0";
  if (use === "output" && board.inputOnly.includes(pin)) return "which is input only";
  if (use === "analog" && !board.adc1.includes(pin) && !board.adc2.includes(pin))
    return "which has no ADC";
}

function alternatives(board: BoardPins, claim: PinClaim, claims: PinClaim[]): string {
  const free = board.gpios.filter(
    (pin) => !objection(board, { ...claim, pin }) && !claims.some((other) => other.pin === pin),
  );
  return free.length ? `use one of GPIO ${free.join(", ")}` : "no GPIO is free, so drop a part";
}

/** Holds every pin and port against what the processor has, and against each other. */
export function checkPins(
  config: PanelConfig,
  claims: PinClaim[],
  errors: string[],
  warnings: string[],
): void {
  const board = BOARDS[config.board];
  const { matrix, touch, console } = config;
  const isUsbFreed = console && board.usb.includes(console.transmit);
  for (const claim of claims) {
    const { key, pin } = claim;
    // BIN2 is an output of the chip in parallel mode, and its clock input in serial mode.
    if (key === "touch.touchClock" && touch && touch.touchMode === "serial") claim.use = "output";
    const first = claims.find((other) => other.pin === pin)!;
    const problem =
      objection(board, claim) ?? (first === claim ? undefined : `which ${first.key} already uses`);
    if (problem) errors.push(`${key} is ${pin}, ${problem}; ${alternatives(board, claim, claims)}`);
    else if (claim.use === "analog" && board.adc2.includes(pin))
      warnings.push(`${key} is ${pin}, on ADC2, which fails while Wi-Fi is on; prefer ADC1`);
    else if (config.board === "esp32" && pin === FLASH_VOLTAGE_STRAP)
      warnings.push(`${key} is ${pin}; the ESP32 does not boot if that pin is high at reset`);
    else if (board.usb.includes(pin) && !isUsbFreed)
      warnings.push(
        `${key} is ${pin}, which the ${board.name}'s USB port may keep; prefer another`,
      );
  }

  const { name, spiPorts } = board;
  if (matrix && matrix.bus === "spi" && !spiPorts.includes(matrix.port))
    errors.push(`matrix.port is ${matrix.port}; the ${name} takes ${spiPorts.join(" or ")}`);
  if (console && console.port !== WORKING_UART)
    errors.push(
      `console.port is ${console.port}, but the SDK drives only UART${WORKING_UART}; ` +
        `use ${WORKING_UART}, which takes any pins`,
    );
}
