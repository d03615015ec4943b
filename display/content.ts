import { layOutText } from "../fonts/font";
import { Canvas } from "./canvas";
import { type Animation, checkAnimation } from "./image";
import { Lookup, SHARE } from "./lookup";
import { leftMargin } from "./playback";
import { BitmapStrip, restyled, scaled, stack, type Strip } from "./strips/strip";
import { TextStrip } from "./strips/text";
import type { CheckedStyle } from "./zone-style";

/** What a zone can show: text, a bitmap or an animation. */
export type ZoneContent = string | Canvas | Animation;

export function checkContent(content: ZoneContent): void {
  if (typeof content === "string" || content instanceof Canvas) return;
  if (!Array.isArray(content?.frames))
    throw new TypeError(
      `a zone cannot show ${content}; give it a string, a Canvas or { frames, frameMs }`,
    );
  checkAnimation(content);
}

/** Breaks for which there is no room stay in the last line, where they show as spaces. */
function splitLines(text: string, most: number): string[] {
  const lines = [];
  while (lines.length + 1 < most) {
    const end = text.indexOf("\n");
    if (end < 0 || end === text.length - 1) break;
    lines.push(text.slice(0, end && text[end - 1] === "\r" ? end - 1 : end));
    text = text.slice(end + 1);
  }
  lines.push(text);
  return lines;
}

/** Content in a style, laid out for a zone of one size. It can be drawn once it is prepared. */
export class Content {
  readonly source: ZoneContent;
  /** What a scroll draws from. */
  readonly strip: Strip;
  /** True if it has to scroll. An animation never does. */
  wide = false;
  readonly animation: Animation | undefined;
  /** The row of the strip's top edge. */
  readonly y: number;
  /** The blank columns between the end and the start, when it goes round. */
  readonly gap: number;
  readonly style: CheckedStyle;
  readonly #width: number;
  readonly #lines: TextStrip[] = [];
  readonly #indents: number[] = [];
  #lookup: Lookup | undefined;
  readonly #bitmap: BitmapStrip | undefined;
  readonly #blinkingGlyphs: Uint16Array | undefined;
  #allDark = false;

  constructor(source: ZoneContent, style: CheckedStyle, { width, height }: Canvas) {
    const { across, down, blink } = style;
    this.source = source;
    this.style = style;
    this.#width = width;
    let strip: Strip;
    if (typeof source === "string") {
      strip = this.splitIntoStrips(source, (height / down) | 0);
      if (typeof blink === "string") this.#blinkingGlyphs = layOutText(blink, style.font).glyphs;
    } else {
      this.animation = source instanceof Canvas ? undefined : source;
      const bitmap = this.animation?.frames[0] ?? (source as Canvas);
      strip = this.#bitmap = new BitmapStrip(bitmap, this.backwards);
    }
    if (across * down > 1) strip = scaled(strip, across, down, this.backwards, width);
    this.strip = blink === true || style.invert ? this.blinkingOrInverted(strip) : strip;
    this.y = (height - strip.height) >> 1;
    this.gap = Math.min(width, 2 * strip.height);
  }

  /** Whether all the text has been looked up, so that the width is final. */
  get complete(): boolean {
    return this.#lines.every((line) => line.reader.done);
  }

  private get backwards(): boolean {
    return this.style.rightwards && !this.animation;
  }

  /**
   * Calls `then` once all can be drawn that shows after `offset()` columns have scrolled by. That is
   * at once, unless it is unhurried, the place is far into a long text, or the text is very hard.
   */
  prepare(
    isUnhurried: boolean,
    offset: () => number,
    then: () => void,
    beforeWork?: () => void,
  ): void {
    const lines = this.#lines;
    const width = this.#width;
    const { across } = this.style;
    // Enough for any plain text, whose characters take two columns or more.
    const effort = isUnhurried ? 0 : Math.max(width, SHARE) * lines.length;
    const readers = lines.map((line) => line.reader);
    this.#lookup = new Lookup(
      readers,
      (line) => lines[line].width * across > offset() + width,
      beforeWork,
    );
    this.#lookup.start(effort, () => {
      this.wide = this.strip.width > width && !this.animation;
      if (lines.length > 1) this.indentLines();
      then();
    });
  }

  setDark(dark: boolean): void {
    const lines = this.#lines;
    const hidden = dark ? this.#blinkingGlyphs : undefined;
    this.#allDark = dark && this.style.blink === true;
    for (let line = 0; line < lines.length; line++) lines[line].hide(hidden);
  }

  setFrame(frame: number): void {
    this.#bitmap!.bitmap = this.animation!.frames[frame];
  }

  /** Draws all that shows once `offset` columns have scrolled by. Allocates nothing. */
  paint(canvas: Canvas, offset: number): void {
    const { strip, y } = this;
    const { align, invert } = this.style;
    const width = this.#width;
    const shown = strip.width < width ? strip.width : width;
    const left = leftMargin(align, width - shown);
    // An animation is cropped to the zone; wide content may show its end, a gap and its start.
    const first = this.animation ? leftMargin(align, strip.width - shown) : offset;
    const period = strip.width + this.gap;
    const again = first + shown > period ? first + shown - period : 0;
    const backwards = this.backwards;
    canvas.clear();
    if (shown) strip.draw(first, shown - again, canvas, backwards ? left + again : left, y);
    if (again) strip.draw(0, again, canvas, backwards ? 0 : width - again, y);
    if (!invert) return;
    canvas.invert(0, 0, left);
    canvas.invert(left + shown);
  }

  close(): void {
    this.#lookup?.close();
  }

  private splitIntoStrips(text: string, height: number): Strip {
    const { font, rightwards } = this.style;
    const lines = this.#lines;
    const texts = splitLines(text, (height / font.height) | 0);
    for (let line = 0; line < texts.length; line++)
      lines.push(new TextStrip(texts[line], font, rightwards));
    return lines.length === 1 ? lines[0] : stack(lines, this.#indents);
  }

  /** Lines that fit are aligned with each other. Lines that scroll start together. */
  private indentLines(): void {
    const { align, rightwards } = this.style;
    const widest = Math.max(...this.#lines.map((line) => line.width));
    for (const line of this.#lines) {
      const spare = this.wide ? 0 : widest - line.width;
      this.#indents.push(rightwards ? spare - leftMargin(align, spare) : leftMargin(align, spare));
    }
  }

  private blinkingOrInverted(strip: Strip): Strip {
    const { invert } = this.style;
    return restyled(strip, (position, count, canvas, x, y) => {
      if (!this.#allDark) strip.draw(position, count, canvas, x, y);
      if (invert) canvas.invert(x, 0, count);
    });
  }
}
