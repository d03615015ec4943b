import type { Closable, DigitalClass, DigitalPin } from "./io";
import type { Resources } from "./resources";

/**
 * A two-way, open-drain data wire. An ESP32 output cannot be read, so the wire needs either a
 * second GPIO, or its one GPIO closed and reopened, which allocates.
 */
export class DataLine implements Closable {
  /** The second GPIO, which can also check what is being written. */
  readonly sense: DigitalPin | undefined;
  /** The pin as it is open now. */
  pin: DigitalPin;
  readonly #io: DigitalClass;
  readonly #asInput: object;
  readonly #asOutput: object;

  constructor(resources: Resources, io: DigitalClass, data: number, sense: number | undefined) {
    this.#io = io;
    this.#asInput = { pin: data, mode: io.InputPullUp };
    this.#asOutput = { pin: data, mode: io.OutputOpenDrain, initialValue: 1 };
    this.pin = resources.output("data", io, data, 1, io.OutputOpenDrain);
    resources.keep(this);
    this.sense = sense === undefined ? undefined : resources.input("sense", io, sense);
  }

  /** Lets the wire go high, before `listen()`. Apart, each is one call in a tight clock phase. */
  release(): void {
    if (this.sense) this.pin.write(1);
    else this.pin.close();
  }

  /** Returns the pin to read. */
  listen(): DigitalPin {
    return this.sense ?? (this.pin = new this.#io(this.#asInput as never));
  }

  /** Makes `pin` writable again after `listen()`. */
  talk(): void {
    if (this.sense) return;
    this.pin.close();
    this.pin = new this.#io(this.#asOutput as never);
    this.pin.write(1);
  }

  close(): void {
    this.pin.close();
  }
}
