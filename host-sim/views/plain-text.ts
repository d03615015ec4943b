/** Users' and firmware's text with every control character spelt out, so that it is safe to print. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    if (character === "\t") return " ";
    const code = character.charCodeAt(0);
    return code < 256
      ? `\\x${code.toString(16).padStart(2, "0")}`
      : `\\u${code.toString(16).padStart(4, "0")}`;
  });
}

/** The same for text of several lines. */
export function plainLines(text: string): string {
  return text.split("\n").map(plainText).join("\n");
}
