export function addWarnings(reply: string[], warnings: readonly string[]): void {
  for (const warning of warnings) reply.push(`warning: ${warning}`);
}
