import radio from "faceplate/native/radio";
import { HEADER_BYTES, replyTo, skipName, wordAt } from "./dns-packet";
import { Port } from "./port";
import { DIGITS, randomText } from "./random";

/**
 * From a block that RFC 5737 keeps for examples. No home network has it, so a peer's address tells
 * which side it is on. Some phones also offer no sign-in page at a private address.
 */
const SUBNET = "198.51.100.";
export const HOTSPOT_ADDRESS = `${SUBNET}1`;

/** Digits read the same on every kind of display. */
const PASSWORD_DIGITS = 10;
const DNS_PORT = 53;
/** The bits of a header that are 0 in a query. */
const KIND = 0xf800;
const LONGEST_QUESTION_BYTES = 259;

export function isInSubnet(address: string): boolean {
  return address.startsWith(SUBNET);
}

/** The panel's own network, on which every name leads to the panel. */
export class Hotspot {
  readonly name: string;
  readonly password = randomText(PASSWORD_DIGITS, DIGITS);
  readonly #names: Port;

  /** The radio must have started. Throws if it cannot open. */
  constructor(name: string) {
    this.name = name;
    this.#names = new Port(DNS_PORT, (query, from, port) => this.answer(query, from, port));
    try {
      radio.openHotspot(name, this.password, HOTSPOT_ADDRESS);
    } catch (error) {
      this.#names.close();
      throw error;
    }
  }

  close(): void {
    this.#names.close();
    radio.closeHotspot();
  }

  private answer(query: Uint8Array, from: string, port: number): void {
    if (!isInSubnet(from) || wordAt(query, 2) & KIND || wordAt(query, 4) !== 1) return;
    const end = skipName(query, HEADER_BYTES);
    if (!end || end + 4 - HEADER_BYTES > LONGEST_QUESTION_BYTES) return;
    const question = Array.from(query.subarray(HEADER_BYTES, end + 4));
    // The phone must not keep this answer once it is back on its own network.
    this.#names.send(replyTo(query, question, HOTSPOT_ADDRESS, 0), from, port);
  }
}
