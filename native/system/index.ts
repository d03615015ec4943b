declare function native<Signature>(name: string): Signature;

/** Why the processor last started. `abort` is XS giving up, or a restart by other code than ours. */
export type Cause = "power" | "restart" | "watchdog" | "abort" | "panic" | "brownout";

/** What the SDK does not tell of the processor, or do to it. */
export default Object.freeze({
  /** Restarts the processor unless it is called again within `ms`. A debug build never does. */
  feedWatchdog: native<(ms: number) => void>("faceplate_system_feedWatchdog"),
  restart: native<() => void>("faceplate_system_restart"),
  cause: native<() => Cause>("faceplate_system_cause"),
  uptimeSeconds: native<() => number>("faceplate_system_uptimeSeconds"),
  /** Bytes of XS's heap, after a collection. The simulator cannot tell. */
  freeScriptMemory: native<() => number | undefined>("faceplate_system_freeScriptMemory"),
  /** Bytes of the heap that ESP-IDF and the radio share. The simulator cannot tell. */
  freeSystemMemory: native<() => number | undefined>("faceplate_system_freeSystemMemory"),
  /** The factory's MAC address, as 12 lower-case hex digits. */
  id: native<() => string>("faceplate_system_id"),
  /** 32 bits from the hardware's generator, which is truly random only while the radio is on. */
  random: native<() => number>("faceplate_system_random"),
});
