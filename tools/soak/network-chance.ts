import { joinBytes } from "../../host-sim/network/bytes";
import { seededRandom } from "../../host-sim/signals/random";

export class Chance {
  readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(seed);
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  noise(most: number): Uint8Array {
    return Uint8Array.from({ length: this.below(most) }, () => this.below(256));
  }

  spoil(bytes: Uint8Array): Uint8Array {
    const at = this.below(bytes.length);
    return this.pick([
      () => bytes.with(at, bytes[at] ^ (1 << this.below(8))),
      () => bytes.subarray(0, at),
      () => joinBytes(bytes, this.noise(40)),
      () => this.noise(2000),
      // In a DNS reply, the question's name now points to itself.
      () => joinBytes(bytes.subarray(0, 12), [0xc0, 12], bytes.subarray(14)),
    ])();
  }
}
