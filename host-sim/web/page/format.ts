export const formatVolts = (volts: number): string => `${volts.toFixed(2)} V`;

export const formatTime = (us: number): string => `${(us / 1e6).toFixed(3)} s`;

export const formatByte = (byte: number): string =>
  byte.toString(16).toUpperCase().padStart(2, "0");

export function formatDuration(us: number): string {
  const [value, unit] = us >= 1000 ? [us / 1000, "ms"] : [us, "µs"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}
