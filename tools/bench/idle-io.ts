import type { PanelConfig } from "../../panel/config/types";

/** As in the simulator. It decides how many times a driver reads the clock while it waits. */
const CALL_MICROS = 10;

/** A TM1649's touch frame, first bit lowest: no key, a count of 0, and the stop bits. */
const IDLE_TOUCH_FRAME = 0xa0ff;

const ADC_STEADY = 2000;
const ADC_SWEEP = { from: 400, span: 3500, stride: 401 };

/** IO that does nothing but take time, and answer as chips do when no key is down. */
export class IdleIO {
  microseconds = 0;
  spiLoads = 0;
  adcReads = 0;
  /** Everything written to the console. */
  output = "";
  readonly classes: Record<string, unknown>;
  /** Starts `spiLoads`. Counting is work, so call it after the work has been measured. */
  readonly countLoads: () => void;

  /** With `sweeping`, each ADC reading is a step of the meter away from the last. */
  constructor({ keypad, touch }: PanelConfig, sweeping: boolean) {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the classes have their own `this`
    const io = this;
    const levels = new Uint8Array(64).fill(1);
    // An input reads the pin named here; by default itself, which is pulled up.
    const follows = levels.map((_, pin) => pin);
    if (keypad && keypad.sense !== false) follows[keypad.sense] = keypad.data;
    // The TM1649 drives DIO low for a button that is up, until STB rises.
    if (touch && touch.sense !== false) follows[touch.sense] = touch.select;
    const touchClock = touch && touch.touchClock;
    const touchData = touch && touch.touchData;
    let touchBit = 15;

    class Device {
      close(): void {}
    }

    class Digital extends Device {
      static readonly InputPullUp = 1;
      static readonly Output = 8;
      static readonly OutputOpenDrain = 9;
      readonly #pin: number;
      constructor({ pin }: { pin: number }) {
        super();
        this.#pin = pin;
      }
      write(level: number): void {
        io.microseconds += CALL_MICROS;
        levels[this.#pin] = level;
        if (this.#pin === touchClock && !level) touchBit = (touchBit + 1) & 15;
      }
      read(): number {
        io.microseconds += CALL_MICROS;
        if (this.#pin === touchData) return (IDLE_TOUCH_FRAME >> touchBit) & 1;
        return levels[follows[this.#pin]];
      }
    }

    class SPI extends Device {
      write(): void {}
      flush(): void {}
    }

    class Analog extends Device {
      readonly resolution = 12;
      read(): number {
        io.adcReads++;
        if (!sweeping) return ADC_STEADY;
        return ADC_SWEEP.from + ((io.adcReads * ADC_SWEEP.stride) % ADC_SWEEP.span);
      }
    }

    class Serial extends Device {
      readonly #onWritable: ((room: number) => void) | undefined;
      constructor({ onWritable }: { onWritable?: (room: number) => void }) {
        super();
        this.#onWritable = onWritable;
        io.onceStarted = () => this.#onWritable?.(4096);
      }
      read(): undefined {}
      write(data: number | ArrayBuffer | Uint8Array): void {
        const bytes = typeof data === "number" ? [data] : new Uint8Array(data as ArrayBuffer);
        io.output += String.fromCharCode(...bytes);
      }
    }

    this.countLoads = () => (SPI.prototype.flush = () => void io.spiLoads++);
    this.classes = { digital: Digital, spi: SPI, analog: Analog, serial: Serial };
  }

  /** Tells the console, if there is one, that it may write. */
  onceStarted = (): void => {};

  readClock(): number {
    return (this.microseconds += CALL_MICROS);
  }
}
