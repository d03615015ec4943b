import { INSTRUCTIONS } from "../instructions";
import { Handle, type Hardware } from "./hardware";
import { initialise, NumberFormat, requirePin, type Options } from "./host-object";

const RESOLUTION = 12;
const FULL_SCALE = (1 << RESOLUTION) - 1;
/** By attenuation in dB: the millivolts that the SDK takes for full scale, on every processor. */
const FULL_SCALE_MILLIVOLTS = new Map([
  [0, 950],
  [2.5, 1250],
  [6, 1750],
  [12, 2450],
]);
/** The ESP32 reads nothing below these. The S3 and the C3 read down to 0 V. */
const ESP32_FLOORS = new Map([
  [0, 100],
  [2.5, 100],
  [6, 150],
  [12, 150],
]);
/** The C3's converter is at its top code here, short of full scale. */
const C3_CEILINGS = new Map([
  [0, 820],
  [2.5, 1120],
  [6, 1520],
]);
/** The SDK leaves the S3's ADC2 uncalibrated, and it reads about a third low. */
const S3_ADC2_GAIN = 2 / 3;

const { floor, max, min, round } = Math;

export type Signal = number | ((seconds: number) => number);

/** The signals that reach the ADC's pins. */
export class AnalogInput {
  noiseVolts = 0;
  readsToFail = 0;
  readonly #meterPin: () => number | undefined;
  readonly #random: () => number;
  readonly #signals = new Map<number | undefined, Signal>();

  constructor(meterPin: () => number | undefined, random: () => number) {
    this.#meterPin = meterPin;
    this.#random = random;
  }

  /** Without a `pin` it is for the meter's, and without a meter, for each that has no other. */
  setSignal(signal: Signal, pin = this.#meterPin()): void {
    this.#signals.set(pin, signal);
  }

  voltsAt(nanoseconds: number, pin = this.#meterPin()): number {
    const signal = this.#signals.get(pin) ?? this.#signals.get(undefined) ?? 0;
    return typeof signal === "function" ? signal(nanoseconds / 1e9) : signal;
  }

  /** Undefined when the conversion fails. */
  sample(pin: number, nanoseconds: number): number | undefined {
    if (this.readsToFail > 0) return void this.readsToFail--;
    const noise = this.noiseVolts && this.noiseVolts * (2 * this.#random() - 1);
    return this.voltsAt(nanoseconds, pin) + noise;
  }
}

/** How one pin turns volts into a code. */
function converter(
  { board, processor }: Hardware,
  pin: number,
  attenuation: number,
): (volts: number) => number {
  const fullScale = FULL_SCALE_MILLIVOLTS.get(attenuation);
  if (!fullScale) throw new RangeError("bad attenuation");
  const lowest = processor === "esp32" ? ESP32_FLOORS.get(attenuation)! : 0;
  const highest = (processor === "esp32c3" && C3_CEILINGS.get(attenuation)) || fullScale;
  const gain = processor === "esp32s3" && board.adc2.includes(pin) ? S3_ADC2_GAIN : 1;
  return (volts) => {
    const millivolts = min(max(round(volts * gain * 1000) || 0, lowest), highest);
    return floor((millivolts * FULL_SCALE) / fullScale);
  };
}

/** `embedded:io/analog`. */
export function createAnalogClass(hardware: Hardware, input: AnalogInput): object {
  const { board, cpu } = hardware;

  return class Analog extends NumberFormat {
    readonly #handle: Handle;
    readonly #pin: number;
    readonly #convert: (volts: number) => number;

    constructor(options: Options) {
      super();
      cpu.call(INSTRUCTIONS.open);
      const pin = (this.#pin = requirePin(options.pin));
      const gpio = hardware.freePin(pin, RangeError);
      const esp32 = "esp32" in options ? (options.esp32 as Options) : {};
      this.#convert = converter(
        hardware,
        pin,
        "attenuation" in esp32 ? Number(esp32.attenuation) : 12,
      );
      if (!board.adc1.includes(pin) && !board.adc2.includes(pin))
        throw new RangeError("not analog pin");
      initialise(this, options, ["number"]);
      gpio.inUse = true;
      gpio.role = "analog";
      gpio.makeInput();
      this.#handle = new Handle(hardware, () => {
        gpio.inUse = false;
        gpio.role = undefined;
      });
    }

    get resolution(): number {
      return RESOLUTION;
    }

    read(): number | undefined {
      this.#handle.call(INSTRUCTIONS.analogRead);
      const volts = input.sample(this.#pin, cpu.timeline.now);
      return volts === undefined ? undefined : this.#convert(volts);
    }

    close(): void {
      this.#handle.close();
    }
  };
}
