import fc from "fast-check";
import { Payload } from "../../network/payload";

beforeAll(() => (ArrayBuffer.fromString = (text) => Uint8Array.from(Buffer.from(text)).buffer));
afterAll(() => delete ArrayBuffer.fromString);

const run = fc.tuple(
  fc.constantFrom("a", "é", "😀"),
  fc.constantFrom(0, 1, 199, 200, 399, 400, 900),
);
const line = fc
  .array(run, { maxLength: 3 })
  .map((runs) => runs.map(([it, count]) => it.repeat(count)).join(""));

test("lines of any length come out whole, from pieces that stay small", () => {
  const property = fc.property(fc.array(line), fc.constantFrom(97, 5000), (lines, most) => {
    const payload = new Payload(lines);
    const whole = Buffer.from(lines.join("\n"));
    expect(payload.left).toBe(whole.length);
    const pieces = [];
    while (payload.left) pieces.push(payload.take(most));
    expect(Buffer.concat(pieces).equals(whole)).toBe(true);
    expect(Math.max(...pieces.map(({ buffer }) => buffer.byteLength))).toBeLessThan(1000);
  });
  fc.assert(property, { seed: 1 });
});
