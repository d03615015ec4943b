import Digital from "embedded:io/digital";
import SPI from "embedded:io/spi";
import type { Matrix } from "../../display/matrix";
import type { SegmentDisplay } from "../../display/segments/segment-display";
import type { MAX7219 } from "../../drivers/max7219/max7219";
import { inspectPart, need, partOn } from "../config/one-part";
import type { MatrixConfig, PanelConfig } from "../config/types";
import { checkMatrix } from "./check";
import { digitsOn, matrixOn, openChain } from "./open";

/** What `openMatrix` opens. */
export interface MatrixPart {
  /** The matrix modules, as one canvas. Reading it throws if `matrix.columns` is 0. */
  readonly matrix: Matrix;
  /** The seven-segment digits. Reading it throws if `matrix.digits` is 0. */
  readonly digits: SegmentDisplay;
  /** The driver, for `configure()` and `close()`. */
  readonly chain: MAX7219;
  /** Frees the pins and timers of the whole part, as closing its driver does. */
  close(): void;
  /** `config.panel`, with every default filled in. */
  readonly config: PanelConfig & {
    /** Never `false` here. */
    matrix: MatrixConfig;
  };
}

/** Opens the MAX7219 chain of `config.panel`. It throws if the configuration is wrong. */
export function openMatrix(panel: unknown): MatrixPart {
  const config = inspectPart(panel, "matrix", checkMatrix);
  const { brightness, refreshMs, matrix: section } = config;
  const chain = openChain(section, { Digital, SPI }, { brightness, refreshMs });
  return partOn(chain, (held) => {
    const matrix = section.columns ? matrixOn(chain, section) : undefined;
    const digits = section.digits ? held.keep(digitsOn(chain, section)) : undefined;
    return {
      get matrix() {
        return need(matrix, "matrix.columns");
      },
      get digits() {
        return need(digits, "matrix.digits");
      },
      chain,
      config,
    };
  });
}
