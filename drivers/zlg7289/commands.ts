import { CODE_B } from "../shared/code-b";

export const Command = Object.freeze({
  Reset: 0xa4,
  Test: 0xbf,
  ShiftLeft: 0xa1,
  ShiftRight: 0xa0,
  RotateLeft: 0xa3,
  RotateRight: 0xa2,
  /** These three take the digit's address in their low bits. */
  DecodeCodeB: 0x80,
  DecodeHex: 0xc8,
  Raw: 0x90,
  /** In these two masks a 0 blinks or hides. */
  Blink: 0x88,
  Blank: 0x98,
  LedOn: 0xe0,
  LedOff: 0xc0,
  ReadKey: 0x15,
});

export const NO_KEY = 0xff;
export const MAX_KEY = 0x3f;

/** Decode mode 1: 0-9, then A b C d E F. The shapes of the letters are inferred. */
export const HEX: readonly number[] = Object.freeze([
  ...CODE_B.slice(0, 10),
  ...[0x77, 0x1f, 0x4e, 0x3d, 0x4f, 0x47],
]);

/** In µs at 16 MHz. That they all scale with the crystal is inferred. */
export const Timing = Object.freeze({
  /** After power-up. Whether the reset command needs it too is unknown, so it gets it. */
  StartUp: 25_000,
  /** T1 */
  SelectToClock: 25,
  /** T2, T3, T7, and the most that T8 can be. */
  Phase: 5,
  /** T4, T5 */
  ByteGap: 15,
  /** T6 has no maximum, so this is its typical value. */
  ReplyValid: 8,
  /** T1 to T5 and T7 end at 250; the rest allows for error in measuring them. */
  Longest: 240,
});
