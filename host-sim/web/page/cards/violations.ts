import { card } from "../controls";
import { html, setText } from "../dom";
import { formatTime } from "../format";
import type { Widget } from "../widget";

/** Datasheet rules that were broken, one row for each rule of each chip, and config warnings. */
export function violationsCard(warnings: string[]): Widget {
  const tally = html("span", { class: "figure" }, "none");
  const list = html(
    "ul",
    {},
    ...warnings.map((warning) => html("li", { class: "excused" }, `Configuration: ${warning}`)),
  );
  const allClear = html("p", { class: "empty" }, "Every transfer has kept to its datasheet.");
  const rows = new Map<string, { element: HTMLElement; count: number }>();
  const totals = { firmware: 0, faults: 0 };

  return {
    element: card("Violations", [tally], allClear, list),
    show({ violations }) {
      if (violations.length === 0) return;
      allClear.remove();
      for (const { chip, rule, timeUs, measured, limit, excused } of violations) {
        const title = `${chip} ${rule}${excused ? ", after an injected fault" : ""}`;
        const row = rows.get(title) ?? {
          element: list.appendChild(html("li", { class: excused && "excused" })),
          count: 0,
        };
        rows.set(title, row);
        row.count++;
        totals[excused ? "faults" : "firmware"]++;
        row.element.replaceChildren(
          html("b", {}, title),
          `Measured ${measured}, limit ${limit}. ×${row.count}, last at ${formatTime(timeUs)}`,
        );
      }
      const excused = totals.faults > 0 ? `, and ${totals.faults} from faults` : "";
      setText(tally, `${totals.firmware || "none"}${excused}`);
    },
  };
}
