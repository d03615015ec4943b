import { openMatrix } from "faceplate/panel/matrix";
import config from "mc/config";
import Timer from "timer";

const FORMAT = Object.freeze({ decimals: 1, leadingZeros: true });
const MOST_TENTHS = 100_000_000;

/** Counts tenths of a second on an 8-digit MAX7219 board. */
export default function main(): void {
  const { digits } = openMatrix(config.panel);
  let tenths = 0;
  digits.showNumber(0, FORMAT);
  Timer.repeat(() => {
    tenths = (tenths + 1) % MOST_TENTHS;
    digits.showNumber(tenths / 10, FORMAT);
  }, 100);
}
