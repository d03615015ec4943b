import type { Fault } from "../faults/fault";
import { InputError } from "../input-error";
import type { Simulator } from "../simulator";
import { dotRows } from "./expect";
import { Problems } from "./problems";
import type { Step } from "./step";
import { unknown } from "./words";

/** Refuses, before any time passes, the lines that ask for something this panel does not have. */
export function checkScenario(simulator: Simulator, steps: readonly Step[]): void {
  const { panel, wireNames } = simulator;
  const view = simulator.view();

  function need(present: unknown, what: string): void {
    if (!present) throw new InputError(`this panel has no ${what}. See config.panel and --set`);
  }

  function checkFault(fault: Fault): void {
    if ("part" in fault) need(panel[fault.part], `${fault.part} part`);
    if ("wire" in fault && fault.wire !== undefined && !wireNames.includes(fault.wire)) {
      throw unknown("wire", fault.wire, wireNames);
    }
    if (fault.kind === "scramble" && fault.module !== undefined && panel.matrix) {
      const { columns, rows, digits } = panel.matrix;
      const last = columns * rows + Math.ceil(digits / 8) - 1;
      if (fault.module > last) throw new InputError(`the chain has modules 0 to ${last} only`);
    }
  }

  function checkStep(step: Step): void {
    switch (step.kind) {
      case "press":
      case "release":
        if (step.source === "keypad") return need(panel.keypad, "keypad");
        return need(panel.touch, "touch part");
      case "send":
      case "expect-console":
        return need(panel.console, "console");
      case "fault":
        return checkFault(step.fault);
      case "expect-digits":
        return need(view[step.display], step.display);
      case "expect-dots": {
        const rows = dotRows(view, step.display) ?? [];
        need(rows.length, step.display);
        const width = step.rows.reduce((most, row) => Math.max(most, row.length), 0);
        if (width <= rows[0].length && step.rows.length <= rows.length) return;
        throw new InputError(
          `the picture is ${width}×${step.rows.length}, ` +
            `but "${step.display}" is only ${rows[0].length}×${rows.length}`,
        );
      }
    }
  }

  const problems = new Problems();
  for (const step of steps) problems.attempt(step, () => checkStep(step));
  problems.throwIfAny();
}
