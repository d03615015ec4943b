/** The automatic checks of a MAX7219 chain. */
import { DigitalLink } from "../../drivers/max7219/link";
import { chainLength, MAX_MODULES } from "../../panel/config/parts";
import type { MatrixConfig } from "../../panel/config/types";
import { sleep, withPins, type Bench } from "./bench";
import { checkAllRest } from "./lines";
import { matrixWires } from "./wires";

const LENGTH = "the chain is as long as configured";
/** A chip ignores the top bit of a word, so this is a no-op wherever it is latched. */
const MARKER = 0x80;
const WORDS_IN_A_TURN = 2;
const STAYS_LOW = 0;
const STAYS_HIGH = -1;

/** Counts the words that it takes a marker to come out of DOUT. */
function countChips({ io }: Bench, matrix: MatrixConfig, loopback: number): Promise<number> {
  return withPins(async (resources) => {
    const { clock, data: out, select } = matrix;
    const link = new DigitalLink(resources, { io: io.Digital, clock, out, select });
    const dout = resources.input("matrix.loopback", io.Digital, loopback);
    const word = new Uint8Array(2);
    let words = 0;
    const shift = async (firstByte: number): Promise<number> => {
      if (++words % WORDS_IN_A_TURN === 0) await sleep(0);
      word[0] = firstByte;
      link.write(word);
      return dout.read();
    };

    // The chips may hold anything, and there may be more of them than the configuration says.
    for (let chip = 0; chip < MAX_MODULES; chip++) await shift(0);
    if (await shift(0)) return STAYS_HIGH;
    for (let chips = 1; chips <= MAX_MODULES; chips++) {
      if (!(await shift(chips === 1 ? MARKER : 0))) continue;
      if (await shift(0)) return STAYS_HIGH;
      link.flush();
      return chips;
    }
    return STAYS_LOW;
  });
}

/** Returns whether the chain may be driven. */
export async function checkChain(bench: Bench, matrix: MatrixConfig): Promise<boolean> {
  const { report } = bench;
  const { select, shift, loopback } = matrixWires(matrix);
  if (!(await checkAllRest(bench, [...select, ...shift]))) return false;
  if (matrix.loopback === false) {
    report.skip(LENGTH, "a MAX7219 cannot answer, unless DOUT is wired to matrix.loopback");
    return true;
  }

  const chips = await countChips(bench, matrix, matrix.loopback);
  if (chips <= STAYS_LOW) {
    const problem = `DOUT stays ${chips === STAYS_LOW ? "low" : "high"}; check the supply`;
    // Only a MAX7221 needs CS in order to shift.
    const gate = matrix.chip === "max7221" ? select : [];
    return report.check(LENGTH, problem, [...gate, ...shift, ...loopback]);
  }
  const wanted = chainLength(matrix);
  const problem = `it has ${chips} chips, but matrix.columns, rows and digits make ${wanted}`;
  report.check(LENGTH, chips !== wanted && problem, loopback);
  return true;
}
