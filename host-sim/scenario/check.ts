import { InputError } from "../errors/input-error";
import type { Simulator } from "../circuit/simulator";
import { dotRows } from "./expect";
import { Problems } from "./problems";
import type { Step } from "./step";
import { unknown } from "./words";

/** How many steps come before the parts may change. The rest are checked as they are played. */
export function stepsBeforeRewiring(steps: readonly Step[]): number {
  const mayRewire = (step: Step): boolean =>
    (step.kind === "send" || step.kind === "network") && /configure/i.test(JSON.stringify(step));
  return steps.findIndex(mayRewire) + 1 || steps.length;
}

/**
 * Refuses, before any time passes, the lines that ask for something this panel does not have.
 * Keys and faults are tried on `spare`, a copy of the hardware that is then thrown away.
 */
export function checkScenario(
  simulator: Simulator,
  steps: readonly Step[],
  spare?: Simulator,
): void {
  const { panel, wireNames } = simulator;
  const view = simulator.view();

  function need(present: unknown, what: string): void {
    if (!present) throw new InputError(`This panel has no ${what}. See config.panel and --set`);
  }

  function checkStep(step: Step): void {
    switch (step.kind) {
      case "press":
      case "release":
        return spare?.[step.kind](step.source, step.key);
      case "volts":
      case "tone":
        return spare?.setVolts(0, step.pin);
      case "expect-gpio":
        return void spare?.level(step.pin);
      case "send":
      case "expect-never":
      case "expect-console":
        return need(panel.console, "console");
      case "fault": {
        const wire = "wire" in step.fault ? step.fault.wire : undefined;
        if (wire && wireNames.length && !wireNames.includes(wire))
          throw unknown("wire", wire, wireNames);
        return void spare?.inject(step.fault);
      }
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
  for (const step of steps.slice(0, stepsBeforeRewiring(steps)))
    problems.attempt(step, () => checkStep(step));
  problems.throwIfAny();
}
