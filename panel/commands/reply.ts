export function addWarnings(reply: string[], warnings: readonly string[]): void {
  for (const warning of warnings) reply.push(`warning: ${warning}`);
}

/** A part's settings can be taken only once the part is there. The page looks for these words. */
export const RESTORE_AGAIN =
  "the wiring is stored; restart, and send the backup again for its settings";
