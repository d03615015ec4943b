/** What `firmware/main.ts` is to do. */
export interface Program {
  kind: "baseline" | "text" | "effects" | "keys";
  modules?: number;
  maxMilliamps?: number;
  /** The length of the text, in sentences of 82 characters. With 0 it is two words that fit. */
  sentences?: number;
  /** Columns left out of the zone. Any at all force the general path. */
  inset?: number;
  /** Shows the text afresh this often. */
  againMs?: number;
}
