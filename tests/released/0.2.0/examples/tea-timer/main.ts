import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import type { SegmentDisplay } from "faceplate/display";
import { startPanel } from "faceplate/panel";
import config from "mc/config";
import Timer from "timer";

/** The reference panel, with a command, a key and a screen of its own. */
export default function main(): void {
  const panel = startPanel({ config: config.panel, io: { Analog, Digital, Serial, SPI } });

  function countDown(digits: SegmentDisplay, seconds: number): () => void {
    digits.showNumber(seconds);
    const timer = Timer.repeat(() => {
      if (--seconds > 0) return digits.showNumber(seconds);
      panel.show();
      panel.notify("Tea");
    }, 1000);
    return () => Timer.clear(timer);
  }

  function start(seconds: number): void {
    if (!Number.isInteger(seconds) || seconds < 1)
      throw new Error("give whole seconds, as in tea 180");
    panel.show({ digits: (digits) => countDown(digits, seconds) });
  }

  panel.addCommand("tea", { takes: "SECONDS", does: "counts down", run: (words) => start(+words) });
  panel.on("key", ({ source, code, type }) => {
    if (source === "touch" && code === 8 && type === "long") start(180);
  });
}
