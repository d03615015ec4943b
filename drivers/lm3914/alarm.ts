import { NANOVOLT } from "./ladder";

const FLASH_MS = 500;

/** A comparator with hysteresis, and the flasher that it starts. */
export class Alarm {
  active = false;
  #phaseMs = 0;

  /** True in the dark half of a flash. */
  get dark(): boolean {
    return this.#phaseMs >= FLASH_MS / 2;
  }

  follow(volts: number, limit: number | false, hysteresis: number, elapsedMs: number): void {
    const wasActive = this.active;
    this.active = limit !== false && volts + NANOVOLT >= (wasActive ? limit - hysteresis : limit);
    this.#phaseMs = wasActive && this.active ? (this.#phaseMs + elapsedMs) % FLASH_MS : 0;
  }
}
