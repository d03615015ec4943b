import type { Link } from "./link";
import type { Bank } from "./registers";

/**
 * Room for eight LOADs, each one word for every chip. The first word sent ends in the farthest
 * chip. On a little-endian CPU, `address | data << 8` puts the address on the wire first.
 */
export class Packets {
  readonly words: Uint16Array;
  /** In words. Even, because SPI wants each packet to start on a 4-byte boundary. */
  readonly stride: number;
  readonly #link: Link;
  readonly #modules: number;
  readonly #packets: Uint8Array[] = [];

  constructor(link: Link, modules: number) {
    this.#link = link;
    this.#modules = modules;
    this.stride = (modules + 1) & ~1;
    this.words = new Uint16Array(8 * this.stride);
    for (let load = 0; load < 8; load++)
      this.#packets.push(new Uint8Array(this.words.buffer, 2 * load * this.stride, 2 * modules));
  }

  /** At least one. */
  send(loads: number): void {
    const link = this.#link;
    const packets = this.#packets;
    let load = 0;
    do {
      link.write(packets[load]);
      link.flush(true);
    } while (++load < loads);
  }

  /** Each chip takes its own changes in turn, so the busiest chip sets the number of LOADs. */
  sendChanges(bank: Bank): void {
    const { addresses, wanted, held, wantedWords, heldWords } = bank;
    const { words, stride } = this;
    let loads = 0;
    for (let slot = this.#modules - 1, word = 0; slot >= 0; slot--, word += 2) {
      if (wantedWords[word] === heldWords[word] && wantedWords[word + 1] === heldWords[word + 1])
        continue;
      // A word of zeros is a no-op.
      if (!loads) words.fill(0);
      let at = slot;
      for (let index = 4 * word, end = index + 8; index < end; index++) {
        const value = wanted[index];
        if (value === held[index]) continue;
        words[at] = addresses[index & 7] | (value << 8);
        at += stride;
      }
      const count = (at - slot) / stride;
      if (count > loads) loads = count;
    }
    if (!loads) return;
    heldWords.set(wantedWords);
    this.send(loads);
  }

  /** Fills one packet with a register of every chip, as the chips should hold it. */
  fill(load: number, bank: Bank, place: number): void {
    const { words } = this;
    const { held } = bank;
    const address = bank.addresses[place];
    let at = load * this.stride + this.#modules - 1;
    for (let index = place; index < held.length; index += 8)
      words[at--] = address | (held[index] << 8);
  }

  resend(bank: Bank, place: number): void {
    this.fill(0, bank, place);
    this.send(1);
  }
}
