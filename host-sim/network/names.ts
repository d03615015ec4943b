/** The SDK's network modules that are written in C. `VirtualNetwork` supplies them. */
export const NETWORK_MODULES = [
  "embedded:io/socket/listener",
  "embedded:io/socket/tcp",
  "embedded:io/socket/udp",
  "embedded:network/interface/wifi",
  "net",
];

/** Its resolver parses in C. This file takes its place, and is linked and run as firmware. */
export const NETWORK_STAND_INS: Record<string, string> = {
  "embedded:network/dns/resolver/udp": "host-sim/network/stand-ins/resolver.ts",
};
