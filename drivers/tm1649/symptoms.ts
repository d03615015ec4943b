export const NO_REPLY = 0;
export const DIO_STUCK_LOW = 1;
export const BAD_FRAMES = 2;

export const PROBLEMS: readonly string[] = Object.freeze([
  "the chip does not answer; check its supply, STB, SCLK and DIO",
  "DIO is held low; check that wire, its pull-up and the sense pin",
  "touch frames are not valid; check the supply, BIN2/CLK and BIN3/DATA, and that OMS is open",
]);
