import Timer from "timer";
import type { DigitalClass } from "../../drivers/shared/io";
import { Resources } from "../../drivers/shared/resources";
import type { PanelIO } from "../../panel/parts";
import type { Report } from "./report";

export interface HarnessIO extends PanelIO {
  Digital: DigitalClass & { readonly InputPullDown: unknown };
}

/** What every check works with. */
export interface Bench {
  io: HarnessIO;
  report: Report;
  /** The keys of wires whose resistor pulls the other way from the usual. */
  pulled: readonly string[];
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => Timer.set(() => resolve(), ms));
}

/** Frees what `work` opens, however it ends, so that the next check can have the pins. */
export async function withPins<T>(work: (resources: Resources) => Promise<T> | T): Promise<T> {
  // A turn of its own: nested async calls take much of XS's small stack.
  await sleep(0);
  const resources = new Resources("the harness");
  try {
    return await work(resources);
  } finally {
    resources.close();
  }
}
