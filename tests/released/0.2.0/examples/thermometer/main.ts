import { openMatrix } from "faceplate/panel/matrix";
import config from "mc/config";
import Timer from "timer";

/** Shows the temperature from a TMP102 or an LM75 on an 8-digit MAX7219 board. */
export default function main(): void {
  const { digits } = openMatrix(config.panel);
  const sensor = new device.io.I2C({ ...device.I2C.default, address: 0x48, hz: 100_000 });

  function show(): void {
    try {
      // Register 0 holds the temperature, in 256ths of a degree.
      sensor.write(Uint8Array.of(0));
      const celsius = new DataView(sensor.read(2)).getInt16(0) / 256;
      digits.showText(`${celsius.toFixed(1)}°C`);
    } catch {
      digits.showText("Err");
    }
  }

  show();
  Timer.repeat(show, 1000);
}
