import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import { startPanel } from "faceplate/panel";
import config from "mc/config";

export default function main(): void {
  startPanel({ config: config.panel, io: { Analog, Digital, Serial, SPI }, watchdog: true });
}
