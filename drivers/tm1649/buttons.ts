import Timer from "timer";
import type { Health } from "../shared/health";
import type { Resources } from "../shared/resources";
import { ALL_BUTTONS, STUCK_LOW, type DisplayBus } from "./display-bus";
import type { KeySet } from "./key-set";
import { REFRESH_STEPS, type Picture } from "./picture";
import { DIO_FAULTS, DIO_STUCK_LOW, NO_REPLY } from "./symptoms";

const POLL_MS = 40;
/** A change is believed if it is still there this much later. */
const CONFIRM_MS = 8;

/** Polls the buttons, which is also how the driver knows that the chip is there. */
export class Buttons {
  readonly #bus: DisplayBus;
  readonly #picture: Picture;
  readonly #health: Health;
  readonly #keys: KeySet;
  readonly #report: () => void;
  readonly #timer: Timer;
  /** The next step of rewriting a chip that has come back; REFRESH_STEPS when there is none. */
  #restoreStep = REFRESH_STEPS;

  constructor(
    resources: Resources,
    bus: DisplayBus,
    picture: Picture,
    health: Health,
    keys: KeySet,
    report: () => void,
  ) {
    this.#bus = bus;
    this.#picture = picture;
    this.#health = health;
    this.#keys = keys;
    this.#report = report;
    keys.doubt();
    this.#timer = resources.repeat(() => this.poll(), POLL_MS);
    // Between the touch frames.
    Timer.schedule(this.#timer, POLL_MS / 2, POLL_MS);
  }

  /** Whether the chip has been answering, and still does now. */
  isChipThere(): boolean {
    return !this.#health.doubts && !symptomOf(this.#bus.readButtons());
  }

  private poll(): void {
    const health = this.#health;
    const keys = this.#keys;
    const reading = this.#bus.readButtons();
    // The usual case: a chip that is known to be sound, with nothing new to say.
    if (
      reading === keys.believed &&
      keys.isAtRest &&
      this.#restoreStep === REFRESH_STEPS &&
      !health.doubts
    )
      return;
    const symptom = symptomOf(reading);
    if (symptom) {
      health.note(symptom, symptom);
      keys.doubt();
      // It may have lost power, and with it the picture.
      this.#restoreStep = 0;
    } else {
      if (this.#restoreStep < REFRESH_STEPS) this.#picture.rewrite(this.#restoreStep++);
      const repeats = keys.hear(reading);
      // Noise can pass for one reading, but it does not repeat itself.
      if (repeats) health.note(DIO_FAULTS, 0);
      if (repeats && reading === 0) keys.trust();
      if (keys.isPending && !health.faults) Timer.schedule(this.#timer, CONFIRM_MS, POLL_MS);
    }
    this.#report();
  }
}

function symptomOf(reading: number): number {
  return reading === ALL_BUTTONS ? NO_REPLY : reading === STUCK_LOW ? DIO_STUCK_LOW : 0;
}
