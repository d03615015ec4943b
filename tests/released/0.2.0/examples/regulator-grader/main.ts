import { openMeter } from "faceplate/panel/meter";
import config from "mc/config";

/** The LM3914 datasheet's grader of 5 V regulators. The scale and the ten LEDs are in the manifest. */
export default function main(): void {
  openMeter(config.panel);
}
