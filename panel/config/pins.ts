import type { PinClaim } from "./apply";
import { BOARDS, WORKING_UART, type BoardPins } from "./boards";
import { NO_PIN } from "./rule";
import type { ConsoleConfig, PanelConfig } from "./types";

/** On the ESP32, this pin high at reset selects 1.8 V flash and the board does not boot. */
const FLASH_VOLTAGE_STRAP = 12;

/** A USB bridge drives UART0's receive pin and listens on the other, so only a console fits. */
function objectionOnUart0({ uart0 }: BoardPins, { key, pin }: PinClaim): string | undefined {
  if (!key.startsWith("console.")) return "which the SDK holds for UART0";
  if (key !== (pin === uart0.transmit ? "console.transmit" : "console.receive"))
    return `but the USB socket needs transmit ${uart0.transmit} and receive ${uart0.receive}`;
}

/** For each processor and GPIO, whether any part may use that pin but for the meter's input. */
const IS_PLAIN = Object.freeze(
  Object.fromEntries(
    Object.entries(BOARDS).map(([name, board]) => {
      const { gpios, flash, inputOnly, usb, psram } = board;
      const special = [flash, inputOnly, usb, psram, board.debugger, FLASH_VOLTAGE_STRAP].flat();
      const isPlain = (_: unknown, pin: number): boolean =>
        gpios.includes(pin) && !special.includes(pin);
      return [name, Object.freeze(Array.from({ length: gpios.at(-1)! + 1 }, isPlain))];
    }),
  ),
);

function objection(config: PanelConfig, board: BoardPins, claim: PinClaim): string | undefined {
  const { pin, use } = claim;
  if (!board.gpios.includes(pin)) return `which the ${board.name} does not have`;
  if (board.flash.includes(pin)) return `which holds the ${board.name}'s flash`;
  if (use === "output" && board.inputOnly.includes(pin)) return "which is input only";
  if (use === "analog" && !board.adc1.includes(pin) && !board.adc2.includes(pin))
    return "which has no ADC";
  if (board.usb.includes(pin) && config.console && config.console.usb)
    return "which console.usb needs";
  if (board.debugger.includes(pin) && config.usb === "bridge")
    return objectionOnUart0(board, claim);
}

/** The words that follow `KEY is PIN` in a warning. */
function doubt(config: PanelConfig, board: BoardPins, claim: PinClaim): string | undefined {
  const { key, pin } = claim;
  const { console, psram } = config;
  if (board.usb.includes(pin)) {
    if (config.usb === "native")
      return ", which turns off this board's only USB port, so that flashing it again needs BOOT held; prefer another";
    if (!console || !board.usb.includes(console.transmit))
      return `, which the ${board.name}'s USB port may keep; prefer another`;
  }
  if (claim.use === "analog" && board.adc2.includes(pin))
    return ", on ADC2, which fails while Wi-Fi is on; prefer ADC1";
  if (pin === FLASH_VOLTAGE_STRAP && config.board === "esp32")
    return "; the ESP32 does not boot if that pin is high at reset";
  if (board.debugger.includes(pin) && !key.startsWith("console."))
    return ", which prints at reset or is held in a debug build, as UART0's; prefer another";
  if (psram === false || !board.psram.includes(pin)) return;
  if (psram === true) return ", which this board's PSRAM uses; prefer another";
  // The reference panel's console is there, and most ESP32 boards have no PSRAM.
  if (config.board !== "esp32" || !key.startsWith("console."))
    return ", which modules with PSRAM use; prefer another, or set psram to false if yours has none";
}

function alternatives(config: PanelConfig, claim: PinClaim, claims: PinClaim[]): string {
  const board = BOARDS[config.board];
  const free = board.gpios.filter(
    (pin) =>
      !claims.some((other) => other.pin === pin) &&
      !(config.usb === "native" && board.usb.includes(pin)) &&
      !objection(config, board, { ...claim, pin }),
  );
  return free.length ? `use one of GPIO ${free.join(", ")}` : "no GPIO is free, so drop a part";
}

function checkConsole(console: ConsoleConfig, board: BoardPins, errors: string[]): void {
  if (console.port !== WORKING_UART)
    errors.push(
      `console.port is ${console.port}, but the SDK drives only UART${WORKING_UART}; ` +
        `use ${WORKING_UART}, which takes any pins`,
    );
  if (console.usb && !board.usb.length)
    errors.push(
      `console.usb is true, but the ${board.name} has no USB port of its own; ` +
        `for the board's socket use transmit ${board.uart0.transmit} and receive ${board.uart0.receive}`,
    );
  const missing = (["transmit", "receive"] as const).filter((key) => console[key] === NO_PIN);
  if (console.usb && missing.length === 2) return;
  for (const key of missing)
    if (!errors.some((error) => error.startsWith(`console.${key} `)))
      errors.push(`console.${key} is missing; use a GPIO number`);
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
  const isPlain = IS_PLAIN[config.board];
  const pins = claims.map(({ pin }) => pin);
  for (let index = 0; index < claims.length; index++) {
    const claim = claims[index];
    const { key, pin } = claim;
    const first = claims[pins.indexOf(pin)];
    if (first === claim && isPlain[pin] && claim.use !== "analog") continue;
    // BIN2 is an output of the chip in parallel mode, and its clock input in serial mode.
    if (key === "touch.touchClock" && touch && touch.touchMode === "serial") claim.use = "output";
    const problem =
      objection(config, board, claim) ??
      (first === claim ? undefined : `which ${first.key} already uses`);
    const warning = problem ? undefined : doubt(config, board, claim);
    if (problem)
      errors.push(`${key} is ${pin}, ${problem}; ${alternatives(config, claim, claims)}`);
    else if (warning) warnings.push(`${key} is ${pin}${warning}`);
  }

  const { name, spiPorts } = board;
  if (matrix && matrix.bus === "spi" && !spiPorts.includes(matrix.port))
    errors.push(`matrix.port is ${matrix.port}; the ${name} takes ${spiPorts.join(" or ")}`);
  if (console) checkConsole(console, board, errors);
}
