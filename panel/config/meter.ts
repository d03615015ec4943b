import type { MeterConfig } from "./types";

export function checkMeter(meter: MeterConfig, errors: string[], warnings: string[]): void {
  if (meter.low === meter.high)
    errors.push(`meter.high is ${meter.high}; use another than meter.low`);
  void warnings;
}
