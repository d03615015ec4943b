/**
 * What the SDK's calls cost, beyond the statement that makes them, which the engine counts. They
 * were counted in an ESP32-C3 image on an emulator, with ESP-IDF's share and the interrupts that
 * they cause. The system's tick, 501,000 instructions a second, is left out.
 */
export const INSTRUCTIONS = {
  /** From sleep to the event loop, and back. */
  wake: 2300,
  /** From the event loop to a callback's first statement, and back. */
  dispatch: 650,
  ticks: 160,
  microseconds: 230,
  timerSet: 1150,
  timerClear: 740,
  bankOpen: 4000,
  bankRead: 70,
  bankWrite: 110,
  /** A value with its top bit set is converted by way of a float. */
  bankWriteTopBit: 490,
  /** `Digital` is JavaScript round a `DigitalBank`. These come on top of the bank's. */
  digitalOpen: 10_000,
  digitalRead: 620,
  digitalWrite: 1450,
  analogRead: 1950,
  serialRead: 60,
  spiOpen: 36_000,
  /** Without the time on the wire. */
  spiExchange: 5200,
  spiFlush: 800,
  preferenceGet: 32_000,
  preferenceSet: 120_000,
  /** Means over a session with a broker, without the radio's work. */
  socketOpen: 12_000,
  socketRead: 3800,
  socketWrite: 6200,
  socketClose: 6000,

  // For the calls that were not counted: the figures of a serial port, a pin and a timer.
  open: 7600,
  close: 1330,
  nativeCall: 250,
  /** An estimate. `SMBus` is JavaScript round an `I2C`. */
  smbus: 2500,
};
