import { SUPPLY_VOLTS, type Signal } from "../protocol";

/** From -1 to 1, for a phase from 0 up to 1. Each wave starts upwards. */
const WAVES: Record<Signal["shape"], (phase: number) => number> = {
  steady: () => 0,
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  triangle: (phase) => 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5),
  square: (phase) => (phase < 0.5 ? 1 : -1),
};

/** A signal generator whose wave does not jump when its frequency is turned. */
export class SignalGenerator {
  #signal: Signal = { shape: "steady", volts: 0, amplitude: 0, hertz: 0 };
  #tunedAt = 0;
  #phaseWhenTuned = 0;

  tune(signal: Signal, seconds: number): void {
    this.#phaseWhenTuned = this.#phase(seconds);
    this.#tunedAt = seconds;
    this.#signal = signal;
  }

  voltsAt(seconds: number): number {
    const { shape, volts, amplitude } = this.#signal;
    const wanted = volts + amplitude * WAVES[shape](this.#phase(seconds));
    return Math.min(SUPPLY_VOLTS, Math.max(0, wanted));
  }

  #phase(seconds: number): number {
    return (this.#phaseWhenTuned + (seconds - this.#tunedAt) * this.#signal.hertz) % 1;
  }
}
