import Digital from "embedded:io/digital";
import type { KeyEvent } from "faceplate/keys";
import { openKeypad } from "faceplate/panel/keypad";
import config from "mc/config";
import Timer from "timer";

const CODE = "1984";
const OPEN_MS = 3000;
const REFUSED_MS = 2000;

/** Type the code and # to release the latch. * starts again. */
export default function main(): void {
  const latch = new Digital({ pin: config.latchPin, mode: Digital.Output });
  const { digits: display } = openKeypad(config.panel, { onKey });
  let typed = "";
  let listening = false;

  function lock(): void {
    latch.write(0);
    typed = "";
    listening = true;
    display.showText("CodE");
  }

  function tryCode(): void {
    const right = typed === CODE;
    listening = false;
    latch.write(right ? 1 : 0);
    display.showText(right ? "OPEn" : "Err");
    Timer.set(lock, right ? OPEN_MS : REFUSED_MS);
  }

  function onKey({ type, name: legend = "" }: KeyEvent): void {
    if (type !== "down" || !listening) return;
    if (legend === "*") lock();
    else if (legend === "#") tryCode();
    else if (legend >= "0" && legend <= "9" && typed.length < display.digits) {
      typed += legend;
      display.showText("-".repeat(typed.length));
    }
  }

  lock();
}
