import type { Cpu } from "../esp32/cpu";
import { MS } from "../signals/timeline";
import type { NetworkService } from "./api";

/** Each way, between the board and anything else. An assumption, of the order of a quiet Wi-Fi. */
const DELAY = 2 * MS;

/** From the block that RFC 5737 keeps for examples, so that none of it is ever a real machine. */
export const SUBNET = "192.0.2.";
export const ROUTER = `${SUBNET}1`;
/** Who calls on the board, from the home's network and from the board's own hotspot. */
export const callerAddress = (isOnHotspot: boolean): string =>
  isOnHotspot ? "198.51.100.2" : `${SUBNET}2`;

/** Something that the firmware has open. */
export interface Resource {
  /** That link has gone, so that nothing more passes over it. */
  sever?(isHotspot: boolean): void;
  /** The processor has restarted, and nobody at the far end is told. */
  forget(): void;
}

/** What the board's sockets and the servers around it share. */
export class Lan {
  /** What DHCP gives the board. */
  address = `${SUBNET}50`;
  /** Whether the board has joined and has its address. */
  isJoined = false;
  hotspot: { name: string; password: string } | undefined = undefined;
  /** What DHCP names. Only the router knows the home's own names. */
  nameServers = [ROUTER];
  /** Replaces what a server sends to the board, to make bad packets. */
  tamper: ((from: NetworkService, bytes: Uint8Array) => Uint8Array) | undefined = undefined;
  readonly dropped = new Set<NetworkService>();
  readonly resources = new Set<Resource>();

  constructor(readonly cpu: Cpu) {}

  /** After the time that a packet takes, and `heldMs` more. */
  later(action: () => void, heldMs = 0): void {
    this.cpu.timeline.after(DELAY + heldMs * MS, action);
  }

  isUp(isHotspot: boolean): boolean {
    return isHotspot ? this.hotspot !== undefined : this.isJoined;
  }

  leave(): void {
    this.isJoined = false;
    for (const resource of [...this.resources]) resource.sever?.(false);
  }

  closeHotspot(): void {
    this.hotspot = undefined;
    for (const resource of [...this.resources]) resource.sever?.(true);
  }
}
