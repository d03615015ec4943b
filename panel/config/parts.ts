/** Checks that involve several keys of one display part. */
import { leastKeepableMilliamps, segmentMilliampsFor } from "../../drivers/max7219/power";
import { quote } from "./keys";
import type { DigitsConfig, MatrixConfig, TouchConfig } from "./types";

export const MAX_MODULES = 255;
/** A module takes over 300 IO calls a frame, so more than this cannot keep up with scrolling. */
const MOST_BIT_BANGED_MODULES = 16;

export function chainLength(matrix: MatrixConfig): number {
  return matrix.columns * matrix.rows + Math.ceil(matrix.digits / 8);
}

export function checkDigits(
  part: string,
  { digits, digitOrder, segmentOrder, colons }: DigitsConfig,
  errors: string[],
): void {
  const isOrder =
    digitOrder.length === digits &&
    digitOrder.every((address, index) => address < digits && digitOrder.indexOf(address) === index);
  if (digitOrder.length && !isOrder)
    errors.push(
      `${part}.digitOrder is ${quote(digitOrder)}; ` +
        `list each address below ${part}.digits (${digits}) once, left to right`,
    );
  if (Array.from(segmentOrder).sort().join("") !== "ABCDEFGP")
    errors.push(`${part}.segmentOrder is ${quote(segmentOrder)}; use each of PABCDEFG once`);
  if (colons.some((position) => position >= digits))
    errors.push(
      `${part}.colons is ${quote(colons)}; use positions below ${part}.digits (${digits})`,
    );
}

export function checkMatrix(matrix: MatrixConfig, errors: string[], warnings: string[]): void {
  const { columns, rows, digits, rotations, rset, maxMilliamps } = matrix;
  const modules = chainLength(matrix);
  if (modules < 1 || modules > MAX_MODULES)
    errors.push(
      `matrix.columns is ${columns}, matrix.rows ${rows} and matrix.digits ${digits}, ` +
        `which make ${modules} modules; use 1 to ${MAX_MODULES}`,
    );
  if (matrix.bus === "digital" && modules > MOST_BIT_BANGED_MODULES)
    warnings.push(
      `matrix.bus is digital, so each frame of ${modules} modules holds up keys and console; prefer spi`,
    );
  if (rotations.length > columns * rows)
    errors.push(
      `matrix.rotations is ${quote(rotations)}; list at most ${columns * rows}, one for each module`,
    );
  const least = leastKeepableMilliamps(modules, segmentMilliampsFor({ rset }));
  if (maxMilliamps !== false && maxMilliamps < least)
    errors.push(
      `matrix.maxMilliamps is ${maxMilliamps}; use ${least} or more, ` +
        `which ${modules} modules can draw at the dimmest level`,
    );
  checkDigits("matrix", matrix, errors);
}

export function checkTouch(touch: TouchConfig, errors: string[]): void {
  const needed = { off: 0, serial: 2, parallel: 4 }[touch.touchMode];
  for (const key of (["touchClock", "touchData", "bin0", "bin1"] as const).slice(0, needed)) {
    if (touch[key] === false)
      errors.push(
        `touch.${key} is missing; use a GPIO number, or another touch.touchMode than ${touch.touchMode}`,
      );
  }
}
