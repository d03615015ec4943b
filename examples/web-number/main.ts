import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import { fetchText, startNetwork } from "faceplate/network";
import { startPanel } from "faceplate/panel";
import config from "mc/config";
import Timer from "timer";

const SOURCE = "http://solar.lan/status";
const EVERY_MS = 30_000;
/** The slide outlasts two failures, and then goes, so that an old number never passes for news. */
const KEEP_MS = 100_000;

/** Shows a solar inverter's power, from its JSON API, by turns with the clock. */
export default function main(): void {
  const panel = startPanel({ config: config.panel, io: { Analog, Digital, Serial, SPI } });
  startNetwork(panel);

  async function update(): Promise<void> {
    try {
      const { watts } = JSON.parse(await fetchText(SOURCE));
      if (!Number.isFinite(watts)) throw new Error("the answer has no number called watts");
      panel.setSlide("solar", `${Math.round(watts)} W`, KEEP_MS);
    } catch (error) {
      panel.print(`solar: ${(error as Error).message}`);
    }
  }

  Timer.set(update, 5000, EVERY_MS);
}
