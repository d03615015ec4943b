import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import Serial from "embedded:io/serial";
import SPI from "embedded:io/spi";
import config from "mc/config";
import { runHarness } from "./run";

export default function main(): void {
  void runHarness(config.panel, config.pulled, { Analog, Digital, Serial, SPI });
}
