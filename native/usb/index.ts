declare function native<Signature>(name: string): Signature;

/** The serial port on an ESP32-C3's or -S3's own USB. No call waits. */
export default Object.freeze({
  /**
   * `onEvent` is called when a packet has come, or the computer has taken ours. Throws on a processor
   * with no such port, and in a debug build.
   */
  open: native<(onEvent: () => void) => void>("faceplate_usb_open"),
  /** Takes up to 64 bytes, and says how many. The computer sends no more until they are taken. */
  read: native<(buffer: Uint8Array) => number>("faceplate_usb_read"),
  /** Sends up to a packet, and says how many bytes: none until the computer has taken the last. */
  write: native<(bytes: Uint8Array) => number>("faceplate_usb_write"),
});
