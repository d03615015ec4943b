const PACKET_BYTES = 48;
const SECONDS_BEFORE_1970 = 2_208_988_800;

/** An NTP server's reply (RFC 5905), which leaves `heldMs` after the request came at `utcMs`. */
export function answerNtp(request: Uint8Array, utcMs: number, heldMs = 0): Uint8Array | undefined {
  if (request.length < PACKET_BYTES || (request[0] & 7) !== 3) return undefined;
  const reply = new Uint8Array(PACKET_BYTES);
  const view = new DataView(reply.buffer);
  // No leap second, version 4, a server; stratum 2.
  reply.set([0x24, 2]);
  reply.set(request.subarray(40, 48), 24);
  for (const at of [16, 32, 40]) {
    const ms = at === 40 ? utcMs + heldMs : utcMs;
    view.setUint32(at, Math.floor(ms / 1000) + SECONDS_BEFORE_1970);
    view.setUint32(at + 4, ((ms % 1000) / 1000) * 2 ** 32);
  }
  return reply;
}
