export { Canvas } from "faceplate/internal/display/canvas";
export { Matrix } from "faceplate/internal/display/matrix";
export { Zone } from "faceplate/internal/display/zone";
export { EFFECT_NAMES, effectNamed } from "faceplate/internal/display/effects/named";
export { spriteEffect } from "faceplate/internal/display/effects/sprite";
export * from "faceplate/internal/display/segments/exports";
export * from "faceplate/internal/display/meter/exports";
export type { MatrixOptions } from "faceplate/internal/display/arrangement";
export type { Effect, Frame } from "faceplate/internal/display/effects/effect";
export type {
  DigitTarget,
  LedTarget,
  ModulePage,
  ModuleTarget,
} from "faceplate/internal/display/targets";
export type { ZoneOptions } from "faceplate/internal/display/zone";
export type { ZoneStyle } from "faceplate/internal/display/zone-style";
