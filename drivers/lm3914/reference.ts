const REFERENCE_VOLTS = 1.25;
const ADJUST_PIN_AMPS = 75e-6;

/**
 * The volts at an LM3914's REF OUT, with `r1` ohms from there to REF ADJ and `r2` ohms from REF ADJ
 * to ground.
 */
export function referenceVolts(r1: number, r2: number): number {
  return REFERENCE_VOLTS * (1 + r2 / r1) + ADJUST_PIN_AMPS * r2;
}
