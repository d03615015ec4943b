import type { Matrix } from "../../display/matrix";
import { BarGraph } from "../../display/meter/bar-graph";
import { HistoryGraph } from "../../display/meter/history-graph";
import { layOutNumber } from "../../display/segments/number";
import { Zone } from "../../display/zone";
import type { ZoneStyle } from "../../display/zone-style";
import type { MAX7219 } from "../../drivers/max7219/max7219";
import { narrowFont } from "../../fonts/narrow";
import { standardFont } from "../../fonts/standard";
import { matrixFace } from "../clock/faces";
import { differ, pick } from "../config/keys";
import { LAYOUT_KEYS } from "../config/parts";
import type { MatrixConfig, PanelConfig } from "../config/types";
import { matrixOn } from "../matrix/open";
import type { Scene } from "../state/scene";
import type { State } from "../state/state";
import type { Role } from "./choose";
import { Display, type Hide, type Sources } from "./display";
import { Reading } from "./reading";
import { Readout } from "./readout";

/** Words that pass by rest first, so that their start can be read. */
const PAUSE_MS = 1000;
/** Of a number that is shown as words. */
const MOST_DIGITS = 16;

export function numberAsWords({ value, format = {} }: Scene): string {
  if (Number.isNaN(value)) return "--";
  const codes = new Uint8Array(MOST_DIGITS + 1);
  const count = layOutNumber(codes, MOST_DIGITS, value!, format);
  return String.fromCharCode(...codes.subarray(0, count));
}

/** Breaks at a `|`, or else at the space nearest to the middle. */
function inTwoLines(words: string): string {
  const middle = words.length >> 1;
  const before = words.lastIndexOf(" ", middle);
  const after = words.indexOf(" ", middle);
  const space = before < 0 || (after >= 0 && after - middle < middle - before) ? after : before;
  const at = words.includes("|") ? words.indexOf("|") : space;
  if (at < 0 || words.includes("\n")) return words;
  return `${words.slice(0, at).trimEnd()}\n${words.slice(at + 1).trimStart()}`;
}

/** Draws scenes on the LED matrix. Views are made when first shown, which spares start-up. */
export class MatrixDisplay extends Display {
  matrix!: Matrix;
  readonly #chain: MAX7219;
  #config: PanelConfig | undefined;
  #effects: State["effects"] = {};
  #looks: ZoneStyle = {};
  #hasSlides = false;
  #zone: Zone | undefined;
  #bar: BarGraph | undefined;
  #history: HistoryGraph | undefined;

  constructor(role: Role, sources: Sources, chain: MAX7219) {
    super(role, sources);
    this.#chain = chain;
  }

  /** Whether it draws only in jobs and in its zone's callbacks. */
  get isPlain(): boolean {
    return this.scene.kind === "dark" || this.scene.kind === "words";
  }

  /** Keeps the history going, whatever is on show. */
  record(): void {
    this.#history!.record();
  }

  override restyle({ config, effects, slides }: State): boolean {
    const before = this.#config;
    const { kind, words } = this.scene;
    const hasNewEffects = effects !== this.#effects && kind === "words";
    this.#effects = effects;
    this.#hasSlides = slides.all.length > 0;
    if (config === before) return hasNewEffects;
    this.#config = config;
    const matrix = config.matrix as MatrixConfig;
    const font = config.font === "narrow" ? narrowFont : standardFont;
    const looks = { font, align: config.align, scale: matrix.scale };
    const hasNewLooks = differ(looks, this.#looks) || config.lines !== before?.lines;
    this.#looks = looks;
    if (!before || (matrix !== before.matrix && differ(pick(matrix, LAYOUT_KEYS), before.matrix))) {
      const { meter } = this.sources;
      this.matrix = matrixOn(this.#chain, matrix);
      this.#zone = this.#bar = undefined;
      this.#history = meter && new HistoryGraph(meter, this.matrix);
      return true;
    }
    if (this.#zone && config.speed !== before.speed) this.#zone.speed = config.speed;
    if (kind === "value") return config.meter !== before.meter;
    return hasNewEffects || (hasNewLooks && words !== undefined);
  }

  override finishPass(): void {
    if (this.#zone!.finish(this.onDone)) this.pass = "playing";
  }

  protected override reword(words: string): void {
    this.#zone!.update(this.#config!.lines === 2 ? inTwoLines(words) : words);
  }

  protected override draw(scene: Scene): Hide {
    const { matrix } = this;
    const { meter, clock } = this.sources;
    const effects = this.#effects;
    switch (scene.kind) {
      case "dark":
        matrix.clear();
        return matrix.flush();
      case "test":
        // Not the chip's display test, whose full brightness can overload a USB supply.
        matrix.fillRectangle(0, 0, matrix.width, matrix.height);
        return matrix.flush();
      case "pattern":
        return matrix.showTestPattern();
      case "graph": {
        const bar = (this.#bar ??= new BarGraph(meter!, matrix));
        this.follow = (hasMoved) => hasMoved && bar.draw();
        return void bar.draw(true);
      }
      case "history":
        this.follow = () => this.#history!.draw();
        return void this.#history!.draw(true);
      case "value": {
        const { unit, decimals } = this.#config!.meter as PanelConfig["meter"] & object;
        this.follow = new Reading(meter!, new Readout(matrix, unit), decimals).follow;
        return;
      }
      case "clock":
        return matrixFace(clock, matrix);
      case "own": {
        matrix.clear();
        const hide = scene.screen!.matrix!(matrix);
        matrix.flush();
        return hide;
      }
      case "number":
        return this.showWords(numberAsWords(scene), {});
      case "notice":
        return this.showWords(scene.words!, {
          repeat: scene.times,
          pauseMs: PAUSE_MS,
          onDone: this.onDone,
        });
      case "timer": {
        // With hours, it is as wide as a clock with seconds.
        const font = scene.words!.length > 5 ? narrowFont : this.#looks.font;
        return this.showWords(scene.words!, { align: "centre", font, blink: scene.blink });
      }
      case "words":
        return this.showWords(scene.words!, {
          ...effects,
          pauseMs: scene.name ? PAUSE_MS : undefined,
          repeat: effects.exit ? Infinity : undefined,
        });
      default:
        return this.showWords(scene.words!, {});
    }
  }

  private showWords(words: string, style: ZoneStyle): Hide {
    const { speed, lines } = this.#config!;
    const zone = (this.#zone ??= new Zone(this.matrix));
    zone.isUnhurried = this.#hasSlides;
    zone.beforeWork = this.sources.beforeWork;
    zone.show(lines === 2 ? inTwoLines(words) : words, { ...this.#looks, speed, ...style });
    return () => void (zone.busy && zone.stop());
  }
}
