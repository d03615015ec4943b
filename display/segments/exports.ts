export {
  SegmentDisplay,
  type SegmentNumberOptions,
  type SegmentTextOptions,
} from "./segment-display";
export type { SegmentOptions } from "./wiring";
