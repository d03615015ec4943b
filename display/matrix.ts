import { arrange, FLIP_ACROSS, FLIP_DOWN, type MatrixOptions, TRANSPOSE } from "./arrangement";
import { Canvas } from "./canvas";
import type { ModulePage, ModuleTarget } from "./targets";

// Pages take heap for each module. A single module is quick enough without them, and a long chain
// cannot spare that much.
const FEWEST_PAGED_MODULES = 2;
const MOST_PAGED_MODULES = 64;

/** Reverses each of four bytes. */
function reverseBits(bytes: number): number {
  bytes = ((bytes >> 1) & 0x55555555) | ((bytes & 0x55555555) << 1);
  bytes = ((bytes >> 2) & 0x33333333) | ((bytes & 0x33333333) << 2);
  return ((bytes >> 4) & 0x0f0f0f0f) | ((bytes & 0x0f0f0f0f) << 4);
}

/** One row of a 4-dot-wide block that holds `dots` dots in all, as bits 4 to 1. */
function dotRow(dots: number, row: number): number {
  return (0x1e0 >> Math.max(0, Math.min(4, dots - 4 * row))) & 0x1e;
}

/** One canvas over any arrangement of 8×8 modules. Drawing shows on `flush()`. */
export class Matrix extends Canvas {
  readonly #chain: ModuleTarget;
  readonly #firstModule: number;
  readonly #modules: Uint16Array;
  readonly #transforms: Uint8Array;
  readonly #cells: DataView;

  // While the whole picture slides a column at a time, each frame is the one from eight frames
  // before, moved one module along. So a page is kept for each of the eight phases.
  #pages: ModulePage[] | undefined;
  #slide = 0;
  /** Like slides in a row. The first eight fill the pages. */
  #slides = 0;
  /** The way that `feed` can go straight to the pages, or NaN; and the column that comes in. */
  #feeding = NaN;
  #edge = 0;

  /** `chain` is a `MAX7219`, or any other `ModuleTarget`. */
  constructor(chain: ModuleTarget, options: MatrixOptions = {}) {
    if (typeof chain?.setModule !== "function")
      throw new TypeError(
        "Matrix needs a chain of modules, such as a MAX7219, as its first argument",
      );
    const { width, height, firstModule, modules, transforms } = arrange(options, chain.modules);
    super(width, height);
    this.#chain = chain;
    this.#firstModule = firstModule;
    this.#modules = modules;
    this.#transforms = transforms;
    this.#cells = new DataView(this.plane.bytes.buffer);
  }

  /**
   * A byte for each column of each band of eight rows, with the top row in bit 0.
   *
   * @internal
   */
  get bytes(): Uint8Array {
    return this.plane.bytes;
  }

  /** Sends the modules that have been drawn on. */
  override flush(): void {
    const plane = this.plane;
    const { left, slide } = plane;
    // A slide counts only if nothing was drawn but the column that came in.
    const slid = plane.right - left === 1;
    if (slid && slide === this.#slide && this.#slides >= 8)
      this.#send(left >> 3, this.#pages![this.#slides++ & 7]);
    else this.#sendWithoutPage(slid ? slide : 0);
    plane.settle();
  }

  /** One step of a scroll, as on any canvas. */
  override feed(dx: number, bits: number): void {
    if (dx !== this.#feeding || this.plane.right) return this.#feedSlowly(dx, bits);
    const at = this.#edge;
    this.plane.bytes.copyWithin(at ? 0 : 1, at ? 1 : 0)[at] = bits;
    this.#send(at >> 3, this.#pages![this.#slides++ & 7]);
  }

  /** Sets aside memory, once, that makes a full-width scroll much cheaper. A zone calls this. */
  override prepareToScroll(): void {
    const chain = this.#chain;
    const transforms = this.#transforms;
    if (this.#pages || !chain.createPage) return;
    if (chain.modules < FEWEST_PAGED_MODULES || chain.modules > MOST_PAGED_MODULES) return;
    const wholeChainInOneRow = this.height === 8 && transforms.length === chain.modules;
    if (wholeChainInOneRow && transforms.every((transform) => transform === transforms[0]))
      this.#pages = [0, 1, 2, 3, 4, 5, 6, 7].map(() => chain.createPage!(true));
  }

  /**
   * Shows, until the next `flush()`, an L on each module and a dot for each step along the chain.
   * It ignores the wiring and arrangement given, so that one table serves whatever they are.
   */
  showTestPattern(): void {
    for (let index = 0; index < this.#modules.length; index++) {
      const dots = (index % 16) + 1;
      const low = 0x8080fc | (dotRow(dots, 0) << 24);
      const high = dotRow(dots, 1) | (dotRow(dots, 2) << 8) | (dotRow(dots, 3) << 16);
      this.#chain.setModule(this.#firstModule + index, low, high);
    }
    this.#chain.flush();
    this.plane.touch(0, 0, this.width, this.height);
  }

  protected override dimBox(
    level: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): boolean {
    const chain = this.#chain;
    if (!chain.dimModule || (left | top | right | bottom) & 7) return false;
    for (let y = top; y < bottom; y += 8)
      for (let x = left; x < right; x += 8)
        chain.dimModule(this.#modules[((y >> 3) * this.width + x) >> 3], level);
    return true;
  }

  #feedSlowly(dx: number, bits: number): void {
    // Not `super.feed`, which in a private method overflows the stack of XS.
    Canvas.prototype.feed.call(this, dx, bits);
    this.#edge = this.#slide < 0 ? this.width - 1 : 0;
    // The quick way does not call `flush`, so it is not for a matrix that has one of its own.
    if (this.#slides >= 8 && this.flush === Matrix.prototype.flush) this.#feeding = this.#slide;
  }

  #sendWithoutPage(slide: number): void {
    if (!this.plane.right) return this.#chain.flush();
    if (slide !== this.#slide) {
      this.#slide = slide;
      this.#slides = 0;
      this.#feeding = NaN;
    }
    this.#sendChanged();
    if (slide) this.#pages?.[this.#slides++].capture();
  }

  #sendChanged(): void {
    const { slide, left, top, right, bottom } = this.plane;
    const across = this.width >> 3;
    const first = slide ? 0 : left >> 3;
    const last = slide ? across - 1 : (right - 1) >> 3;
    for (let row = top >> 3; row << 3 < bottom; row++)
      for (let cell = row * across + first, end = cell + last - first; cell <= end; cell++)
        this.#send(cell, undefined);
    this.#chain.flush();
  }

  /** The one place where wiring and orientation apply. */
  #send(cell: number, page: ModulePage | undefined): void {
    const transform = this.#transforms[cell];
    const straight = !(transform & FLIP_ACROSS);
    let low = this.#cells.getInt32((cell << 3) + (straight ? 0 : 4), straight);
    let high = this.#cells.getInt32((cell << 3) + (straight ? 4 : 0), straight);
    if (transform & FLIP_DOWN) {
      low = reverseBits(low);
      high = reverseBits(high);
    }
    if (transform & TRANSPOSE) {
      // Swap across the diagonal: single pixels, then 2×2 blocks, then 4×4 blocks.
      let swap = (low ^ (low >> 7)) & 0x00aa00aa;
      low = low ^ swap ^ (swap << 7);
      low = low ^ (swap = (low ^ (low >> 14)) & 0x0000cccc) ^ (swap << 14);
      high = high ^ (swap = (high ^ (high >> 7)) & 0x00aa00aa) ^ (swap << 7);
      high = high ^ (swap = (high ^ (high >> 14)) & 0x0000cccc) ^ (swap << 14);
      high = high ^ (swap = (high ^ (low >> 4)) & 0x0f0f0f0f);
      low = low ^ (swap << 4);
    }
    if (page) page.feed(low, high, this.#modules[cell] !== 0);
    else this.#chain.setModule(this.#modules[cell], low, high);
  }
}
