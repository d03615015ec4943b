export type { GraphDirection } from "./axis";
export { BarGraph, type BarGraphOptions } from "./bar-graph";
export { HistoryGraph, type HistoryGraphOptions } from "./history-graph";
export { LedMeter, type LedMeterOptions, type MeterLeds } from "./led-meter";
export type { MeterSource } from "./source";
