import UDP from "faceplate/native/socket/udp";

export interface Port {
  /** A packet that cannot be sent is as one that is lost on the way. */
  send(packet: Uint8Array, address: string, port: number): void;
  close(): void;
}

type OnPacket = (packet: Uint8Array, from: string, port: number) => void;

/** Listens on a UDP port, and to a multicast group if one is given. Throws if it cannot. */
export function openPort(port: number, onPacket: OnPacket, group?: string): Port {
  const udp = new UDP({
    port,
    multicast: group,
    onReadable() {
      const packet = udp.read();
      if (packet) onPacket(new Uint8Array(packet), packet.address, packet.port);
    },
  });
  return {
    send(packet, address, toPort) {
      try {
        udp.write(packet, address, toPort);
      } catch {
        // The network has just gone.
      }
    },
    close: () => udp.close(),
  };
}
