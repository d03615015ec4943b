import Timer from "timer";
import { Canvas } from "./canvas";
import type { Content } from "./content";
import type { Effect, Frame } from "./effects/effect";
import { scroll } from "./effects/moving";
import type { CheckedStyle } from "./zone-style";

/** One part of a pass: an entry, the travel of wide content, an animation's frames, or an exit. */
interface Act {
  /** Draws the next step and flushes. Returns true at the last. */
  readonly play: () => boolean;
  readonly pauseMs: number;
}

/** One call of a zone's `show()`: its passes, and its blinking. */
export class Showing {
  /** What the timer does next: the step of an act, or `#resume`. */
  #play: () => boolean;
  readonly style: CheckedStyle;
  content: Content;
  /** The columns of wide content that have scrolled by. */
  offset = 0;
  readonly #canvas: Canvas;
  readonly #surface: Canvas;
  readonly #beforeWork: (() => void) | undefined;
  /** True while an effect has the canvas, and after an exit. */
  #covered = false;
  /** What the entry effect brings in. */
  #picture: Canvas | undefined;
  #round = false;

  #timer: Timer | undefined;
  #stepMs = 0;
  /** The timer's period. */
  #waitMs = 0;
  readonly #acts: Act[] = [];
  #act = 0;
  #step = 0;
  #passesLeft = 0;
  /** The act that later passes begin with. */
  #repeatFrom = 0;

  #blinkTimer: Timer | undefined;
  #dark = false;

  /** `canvas` is the zone's view of `surface`. */
  constructor(content: Content, canvas: Canvas, surface: Canvas, beforeWork?: () => void) {
    this.content = content;
    this.style = content.style;
    this.#canvas = canvas;
    this.#surface = surface;
    this.#beforeWork = beforeWork;
    this.#play = this.#resume;
  }

  get busy(): boolean {
    return this.#timer !== undefined || this.#blinkTimer !== undefined;
  }

  /** Shows the first frame, or sets a timer to show it at once. */
  start(): void {
    const { entry, exit, onDone, blink, blinkMs, speed } = this.style;
    if (blink) this.#blinkTimer = Timer.repeat(() => this.blink(), blinkMs);
    if (!this.content.wide && !this.content.animation && !entry && !exit && !onDone)
      return this.repaint();
    this.plan();
    this.setSpeed(speed);
    this.#waitMs = this.#stepMs;
    // Laying text out for an effect is work enough for one callback.
    const later = entry !== undefined && typeof this.content.source === "string";
    this.#timer = Timer.set(this.#advance, later ? 0 : this.#waitMs, this.#waitMs);
    if (!later) this.#advance();
    if (this.content.wide || entry?.slide || exit?.slide) this.#play = this.prepareAndResume;
  }

  /** Returns whether a pass is under way, which is then the last. */
  finish(): boolean {
    this.#passesLeft = 1;
    return this.#timer !== undefined;
  }

  /** Frees the timers. */
  halt(): void {
    this.content.close();
    this.endPasses();
    if (this.#blinkTimer) Timer.clear(this.#blinkTimer);
    this.#blinkTimer = undefined;
  }

  /** Ends the dark half of a blink early. */
  light(): void {
    if (!this.#dark) return;
    this.content.setDark((this.#dark = false));
    this.content.paint(this.#canvas, this.offset);
  }

  setSpeed(speed: number): void {
    this.style.speed = speed;
    this.#stepMs = Math.round(1000 / speed);
    if (this.#play !== this.prepareAndResume) this.#play = this.#resume;
  }

  /** Whether `next` could take the place of the content, in the pass that is under way. */
  suits(next: Content): boolean {
    if (next.wide !== this.content.wide || next.animation || this.content.animation) return false;
    const { strip } = this.content;
    const alike = next.strip.height === strip.height && !next.strip.column === !strip.column;
    if (next.wide && !alike) return false;
    return this.#timer !== undefined || !(next.wide || this.#covered);
  }

  replace(next: Content): void {
    const before = this.content.strip.width;
    const after = next.strip.width;
    this.content.close();
    this.content = next;
    if (next.wide) {
      // Once the end has gone by, the place to keep is the distance to the start that follows.
      if (this.offset >= before && next.complete) this.offset += after - before;
      const last = after + (this.#round ? next.gap - 1 : -this.#canvas.width);
      this.offset = Math.min(this.offset, last);
    }
    if (this.#picture) next.paint(this.#picture, 0);
    next.setDark(this.#dark);
    if (!this.#covered) this.repaint();
  }

  private plan(): void {
    const { entry, onDone, rightwards } = this.style;
    const { wide, animation } = this.content;
    const { width, height } = this.#canvas;
    const acts = this.#acts;
    // Wide content must make room for its entry to play again; with no effects it goes round.
    const exit =
      this.style.exit ?? (wide && entry ? scroll(rightwards ? "right" : "left") : undefined);
    const moves = wide || animation;
    const pauseMs = this.style.pauseMs ?? (moves ? 0 : 1000);
    this.#round = wide && !exit;
    if (entry) {
      this.#covered = true;
      this.content.paint((this.#picture = new Canvas(width, height)), 0);
      acts.push(this.transition(entry, this.#picture, false, pauseMs));
    } else if (!animation) acts.push(this.cut(pauseMs));
    this.#repeatFrom = moves && !exit ? acts.length : 0;
    if (moves) acts.push(wide ? this.travel(pauseMs) : this.animate(pauseMs));
    if (exit) acts.push(this.transition(exit, new Canvas(width, height), true, 0));
    this.#passesLeft = this.style.repeat ?? (moves && !onDone ? Infinity : 1);
  }

  /** The timer's callback. All that need not be done in every frame is kept out of it. */
  readonly #advance = (): void => {
    this.#beforeWork?.();
    if (this.#play()) this.endAct();
  };

  /** Goes on after a pause or a change of speed. */
  readonly #resume = (): boolean => {
    const act = this.#acts[this.#act] ?? this.nextPass();
    if (!act) return false;
    this.wait(this.#stepMs);
    return (this.#play = act.play)();
  };

  /** The first time on a matrix, this is too dear to share the callback of `show()`. */
  private prepareAndResume(): boolean {
    this.#canvas.prepareToScroll();
    return this.#resume();
  }

  private endAct(): void {
    const pauseMs = this.#acts[this.#act++]?.pauseMs;
    this.#step = 0;
    this.#play = this.#resume;
    this.wait(pauseMs > this.#stepMs ? pauseMs : this.#stepMs);
  }

  private wait(ms: number): void {
    if (ms !== this.#waitMs && this.#timer) Timer.schedule(this.#timer, (this.#waitMs = ms), ms);
  }

  /** Returns its first act, or finishes. */
  private nextPass(): Act | undefined {
    if (--this.#passesLeft === 0) {
      const { onDone } = this.style;
      if (this.#covered) this.halt();
      else this.endPasses();
      this.#surface.flush();
      onDone?.();
      return undefined;
    }
    this.#act = this.#repeatFrom;
    if (!this.#act && this.#picture) {
      this.light();
      this.#canvas.clear();
    }
    return this.#acts[this.#act];
  }

  private endPasses(): void {
    if (!this.#timer) return;
    Timer.clear(this.#timer);
    this.#timer = this.#picture = undefined;
    this.#acts.length = 0;
    // A fade may have been cut short.
    if (this.style.entry || this.style.exit) this.#canvas.dim(16);
  }

  private repaint(): void {
    this.content.paint(this.#canvas, this.offset);
    this.#surface.flush();
  }

  /** Blinking waits while an effect plays. */
  private blink(): void {
    if (this.#covered) return;
    this.#beforeWork?.();
    this.content.setDark((this.#dark = !this.#dark));
    this.repaint();
  }

  /** An entry with no effect. */
  private cut(pauseMs: number): Act {
    return {
      pauseMs,
      play: () => {
        this.#covered = false;
        this.offset = 0;
        this.repaint();
        return true;
      },
    };
  }

  private transition(effect: Effect, to: Canvas, leaving: boolean, pauseMs: number): Act {
    const canvas = this.#canvas;
    const from = new Canvas(canvas.width, canvas.height);
    const steps = effect.steps(canvas.width, canvas.height);
    const frame = { canvas, from, to, leaving, step: 0, steps } satisfies Frame;
    return {
      pauseMs,
      play: () => {
        const step = ++this.#step;
        if (step === 1) {
          this.light();
          this.#covered = true;
          this.offset = 0;
          if (this.content.animation) this.rewind();
          from.bitmap(canvas);
        }
        frame.step = step;
        effect.draw(frame);
        if (step === steps) {
          canvas.bitmap(to);
          this.#covered = leaving;
        }
        this.#surface.flush();
        return step === steps;
      },
    };
  }

  /** Scrolls to the end of the strip, or on through a gap until the start is back. */
  private travel(pauseMs: number): Act {
    const canvas = this.#canvas;
    const surface = this.#surface;
    const { width, height } = canvas;
    const { gap, y } = this.content;
    const dx = this.style.rightwards ? 1 : -1;
    const beyond = this.#round ? gap : -width;
    const fed = width === surface.width && height === surface.height ? surface : canvas;
    const drawEdge = (position: number): void => {
      canvas.shift(dx);
      this.content.strip.draw(position, 1, canvas, dx > 0 ? 0 : width - 1, y);
      surface.flush();
    };
    const feeds = y === 0 && this.content.strip.column !== undefined;
    const lead = width - 1;
    return {
      pauseMs,
      play: () => {
        const strip = this.content.strip;
        const position = (++this.offset + lead) % (strip.width + gap);
        if (feeds) fed.feed(dx, strip.column!(position));
        else drawEdge(position);
        if (this.offset < strip.width + beyond) return false;
        if (beyond > 0) this.offset = 0;
        return true;
      },
    };
  }

  /** An animation keeps its own time, whatever the speed. */
  private animate(pauseMs: number): Act {
    const { frames, frameMs } = this.content.animation!;
    return {
      pauseMs,
      play: () => {
        const step = ++this.#step;
        this.#covered = false;
        this.content.setFrame(step - 1);
        this.repaint();
        this.wait((this.#stepMs = typeof frameMs === "number" ? frameMs : frameMs[step - 1]));
        return step === frames.length;
      },
    };
  }

  /** An effect that follows an animation goes at the zone's speed again. */
  private rewind(): void {
    this.content.setFrame(0);
    this.setSpeed(this.style.speed);
    this.wait(this.#stepMs);
  }
}
