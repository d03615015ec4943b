import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import { startNetwork } from "faceplate/network";
import { startPanel } from "faceplate/panel";
import config from "mc/config";

export default function main(): void {
  startNetwork(
    startPanel({ config: config.panel, io: { Analog, Digital, Serial, SPI }, watchdog: true }),
  );
}
