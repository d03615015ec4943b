// oxfmt-ignore
const MARKS: readonly string[] = Object.freeze([
  "pass", "password", "pw", "pwd", "psk", "token", "secret", "join", "wifi", "wi-fi", "login",
]);

/** Whether a line, however it was mistyped, is likely to hold a password or a token. */
export function mayHoldSecret(line: string): boolean {
  const lower = line.toLowerCase();
  return MARKS.some((mark) => lower.includes(mark));
}

/** `message`, less whatever it quotes of such a line's values. */
export function withoutSecrets(message: string, line: string): string {
  if (!mayHoldSecret(line)) return message;
  // A quote within a value is escaped, and must not be taken for the value's end.
  const parts = message.replaceAll("\\\\", "").replaceAll('\\"', "").split('"');
  // The name of a key has a value after it, and nothing run into its end.
  const isName = (part: string): boolean =>
    line.split(" ", 2).includes(part) &&
    !line.endsWith(part) &&
    MARKS.some((mark) => part.toLowerCase().endsWith(mark));
  return parts.map((part, at) => (at % 2 && !isName(part) ? "..." : part)).join('"');
}
