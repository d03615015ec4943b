import UDP from "faceplate/native/socket/udp";

type OnPacket = (packet: Uint8Array, from: string, port: number) => void;

export class Port {
  readonly #udp: UDP;

  /** Listens on a UDP port, and to a multicast group if one is given. Throws if it cannot. */
  constructor(port: number, onPacket: OnPacket, group?: string) {
    this.#udp = new UDP({
      port,
      multicast: group,
      onReadable(this: UDP) {
        const packet = this.read();
        if (packet) onPacket(new Uint8Array(packet), packet.address, packet.port);
      },
    });
  }

  /** A packet that cannot be sent is as one that is lost on the way. */
  send(packet: Uint8Array, address: string, port: number): void {
    try {
      this.#udp.write(packet, address, port);
    } catch {
      // The network has just gone.
    }
  }

  close(): void {
    this.#udp.close();
  }
}
