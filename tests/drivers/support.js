/** The bytes of each transfer on one bus, as its chip model received them, from now on. */
export function listen(sim, bus) {
  const transfers = [];
  sim.on("transfer", (transfer) => transfer.bus === bus && transfers.push(transfer.bytes));
  return transfers;
}

/** True if every one of these GPIOs can be opened. */
export function arePinsFree(Digital, pins) {
  try {
    for (const pin of pins) new Digital({ pin, mode: Digital.Input }).close();
    return true;
  } catch {
    return false;
  }
}

export const CALL_COSTS = [0.01, 0.1, 1, 3, 10, 40];

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
