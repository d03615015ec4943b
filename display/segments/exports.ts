export type { SegmentNumberOptions, SegmentTextOptions } from "./options";
export { SegmentDisplay } from "./segment-display";
export type { SegmentOptions } from "./wiring";
