/** Answers to NAME.local, by multicast DNS (RFC 6762). The SDK's responder throws on bad packets. */
import Time from "time";
import { Retry } from "../retry";
// oxfmt-ignore
import {
  addressRecord, AUTHORITATIVE, CLASS_INTERNET, FIRST_NAME, HEADER_BYTES, isName, labelsOf, replyTo,
  skipName, TYPE_A, TYPE_ANY, wordAt, words,
} from "./dns-packet";
import { Port } from "./port";

const GROUP = "224.0.0.251";
const PORT = 5353;
const TYPE_NSEC = 47;
/** In a question's class it asks for a private reply. In a record's, it says that nobody shares it. */
const TOP_BIT = 0x8000;
/** The bits of a header that are 0 in a query: response, operation and error. */
const KIND = 0xf80f;
const RESPONSE = 0x8000;

const LIFE_SECONDS = 120;
/** A plain resolver hears of no change. */
const PLAIN_LIFE_SECONDS = 10;
const PROBES = 3;
const PROBE_MS = 250;
const ANNOUNCEMENTS = 2;
const LEAST_GAP_MS = 1000;
const TAKEN_MS = 60_000;
/** Of one packet's questions and answers, so that a callback stays short. */
const MOST_ENTRIES = 12;

export class LocalName {
  readonly #host: string;
  readonly #name: number[];
  readonly #address: string;
  readonly #onStatus: (status: string) => void;
  readonly #port: Port;
  readonly #timer = new Retry(() => this.claim(0), TAKEN_MS);
  #isOurs = false;
  #saidTicks = 0;

  /** `host` is as in `panel.local`, in lower case. */
  constructor(host: string, address: string, onStatus: (status: string) => void) {
    this.#host = host;
    this.#name = labelsOf(host);
    this.#address = address;
    this.#onStatus = onStatus;
    this.#port = new Port(PORT, (packet, from, port) => this.hear(packet, from, port), GROUP);
    this.claimSoon();
  }

  close(): void {
    if (this.#isOurs) this.#port.send(this.records(0), GROUP, PORT);
    this.#timer.cancel();
    this.#port.close();
  }

  /** Two panels that start together after a power cut must not ask in step. */
  private claimSoon(): void {
    this.#isOurs = false;
    this.#timer.after(Math.random() * PROBES * PROBE_MS, () => this.claim(0));
  }

  /** Asks whether anyone has the name, and then says that it is ours. */
  private claim(step: number): void {
    const isProbe = step < PROBES;
    if (step + 1 < PROBES + ANNOUNCEMENTS)
      this.#timer.after(isProbe ? PROBE_MS : LEAST_GAP_MS, () => this.claim(step + 1));
    if (!isProbe) {
      this.#isOurs = true;
      this.#onStatus(`answers to ${this.#host}`);
      return this.announce();
    }
    const probe = words(0, 0, 1, 0, 1, 0).concat(
      this.#name,
      words(TYPE_ANY, CLASS_INTERNET, FIRST_NAME),
      addressRecord(this.#address, LIFE_SECONDS, CLASS_INTERNET),
    );
    this.#port.send(new Uint8Array(probe), GROUP, PORT);
  }

  private announce(): void {
    this.#saidTicks = Time.ticks;
    this.#port.send(this.records(LIFE_SECONDS), GROUP, PORT);
  }

  /** The address, and that there is no other kind, or a browser would wait seconds for IPv6. */
  private records(seconds: number): Uint8Array {
    const ofClass = CLASS_INTERNET | TOP_BIT;
    const packet = words(0, AUTHORITATIVE, 0, 1, 0, 1).concat(
      this.#name,
      addressRecord(this.#address, seconds, ofClass),
      words(FIRST_NAME, TYPE_NSEC, ofClass, 0, seconds, 5, FIRST_NAME),
      [0, 1, 0x80 >> TYPE_A],
    );
    return new Uint8Array(packet);
  }

  private hear(packet: Uint8Array, from: string, port: number): void {
    const kind = wordAt(packet, 2) & KIND;
    const isResponse = kind === RESPONSE && port === PORT && from !== this.#address;
    if (!isResponse && (kind || !this.#isOurs)) return;
    const questions = wordAt(packet, 4);
    const entries = Math.min(questions + (isResponse ? wordAt(packet, 6) : 0), MOST_ENTRIES);
    for (let entry = 0, at = HEADER_BYTES; entry < entries; entry++) {
      const end = skipName(packet, at);
      if (!end) return;
      const isQuestion = entry < questions;
      if (isQuestion !== isResponse && isName(packet, at, this.#name)) {
        if (isQuestion) return this.answer(packet, end, from, port);
        if (this.isRival(packet, end)) return this.giveWay();
      }
      at = end + (isQuestion ? 4 : 10 + wordAt(packet, end + 8));
    }
  }

  private answer(query: Uint8Array, at: number, from: string, port: number): void {
    if (port !== PORT) {
      const question = this.#name.concat(words(wordAt(query, at), CLASS_INTERNET));
      this.#port.send(replyTo(query, question, this.#address, PLAIN_LIFE_SECONDS), from, port);
    } else if (wordAt(query, at + 2) & TOP_BIT)
      this.#port.send(this.records(LIFE_SECONDS), from, PORT);
    // Someone who is about to take the name asks for only 750 ms.
    else if ((Time.ticks - this.#saidTicks) >>> 0 >= (wordAt(query, 8) ? PROBE_MS : LEAST_GAP_MS))
      this.announce();
  }

  /** Whether the record gives our name to another address, and is no goodbye. */
  private isRival(packet: Uint8Array, at: number): boolean {
    const isLive = wordAt(packet, at + 4) + wordAt(packet, at + 6) > 0;
    if (wordAt(packet, at) !== TYPE_A || !isLive || at + 14 > packet.length) return false;
    return packet.subarray(at + 10, at + 14).join(".") !== this.#address;
  }

  /** No packet takes the name for good: it is asked for again. */
  private giveWay(): void {
    if (this.#isOurs) return this.claimSoon();
    this.#onStatus(`another device is called ${this.#host}; use set network.name NAME`);
    this.#timer.after(TAKEN_MS, () => this.claim(0));
  }
}
