import type { Health } from "../shared/health";
import type { DigitalPin } from "../shared/io";
import { MAX_KEY, NO_KEY } from "./commands";
import { KEY_PIN_SILENT, KEY_PIN_STUCK } from "./symptoms";

const POLL_TICKS = 3;

/** Decides when to ask the chip for its key, and believes only two like replies in a row. */
export class KeyReader {
  readonly #pin: DigitalPin | undefined;
  readonly #health: Health;
  readonly #onKey: (key: number, down: boolean) => void;
  #signalled = false;
  #candidate = NO_KEY;
  #believed = NO_KEY;
  #reported = NO_KEY;
  #ticksSinceRead = 0;
  #requested = false;

  constructor(
    pin: DigitalPin | undefined,
    health: Health,
    onKey: (key: number, down: boolean) => void,
  ) {
    this.#pin = pin;
    this.#health = health;
    this.#onKey = onKey;
  }

  /** Asks for a read whatever /KEY says, which is how a broken /KEY wire is found. */
  request(): void {
    this.#requested = true;
  }

  /** Call once a tick. */
  isDue(): boolean {
    const signalled = this.#pin?.read() === 0;
    if (signalled !== this.#signalled) this.#requested = true;
    this.#signalled = signalled;
    // The code can change while /KEY stays low.
    const polling = !this.#pin || signalled || this.#believed !== NO_KEY || this.#health.isFaulty;
    if (polling && ++this.#ticksSinceRead >= POLL_TICKS) this.#requested = true;
    return this.#requested || this.#candidate !== this.#believed;
  }

  /** A reply that was late or damaged is negative, and leaves the read due. */
  take(reply: number): void {
    if (reply < 0) return;
    this.#requested = false;
    this.#ticksSinceRead = 0;
    if (reply > MAX_KEY && reply !== NO_KEY) return;
    if (reply === this.#candidate) this.#believed = reply;
    this.#candidate = reply;
    if (!this.#pin) return;
    const disagrees = this.#signalled === (reply === NO_KEY);
    this.#health.note(KEY_PIN_STUCK, disagrees && this.#signalled);
    if (reply !== NO_KEY) this.#health.note(KEY_PIN_SILENT, disagrees);
  }

  /** For when the chip cannot be read: no key may stay down for ever. */
  releaseKey(): void {
    this.#believed = this.#candidate = NO_KEY;
  }

  report(): void {
    const was = this.#reported;
    const now = this.#believed;
    if (was === now) return;
    this.#reported = now;
    if (was !== NO_KEY) this.#onKey(was, false);
    if (now !== NO_KEY) this.#onKey(now, true);
  }
}
