export function dots(rows, duty = 1 / 8) {
  return { rows, duty: rows.map((row) => [...row].map((dot) => (dot === "#" ? duty : 0))) };
}

export function digits(text, segments, colons = []) {
  const each = (value) => segments.map(() => value);
  return { text, segments, colons, blinking: each(false), duty: each(1 / 8) };
}
