import type { ConsoleConfig } from "../../../../panel/config/types";
import { card } from "../controls";
import { html } from "../dom";
import type { Perform, Widget } from "../widget";

const MOST_LINES = 500;

/** A line to type commands on. The arrow keys go through the earlier ones. */
function commandLine(perform: Perform): HTMLElement {
  const input = html("input", {
    type: "text",
    "aria-label": "Console command",
    placeholder: "Type a command",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const form = html("form", { class: "row" }, input, html("button", { class: "control" }, "Send"));
  /** The last entry is the line being typed. */
  let history = [""];
  let place = 0;

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const line = input.value;
    if (!line) return;
    perform({ kind: "send", line });
    history = [...history.slice(-MOST_LINES, -1).filter((old) => old !== line), line, ""];
    place = history.length - 1;
    input.value = "";
  });
  input.addEventListener("keydown", (event) => {
    const next = place + Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (next === place || !(next in history)) return;
    event.preventDefault();
    if (place === history.length - 1) history[place] = input.value;
    place = next;
    input.value = history[place];
  });
  return form;
}

/** The console UART, if there is one, and the firmware's `trace()`. */
export function consoleCard(uart: ConsoleConfig | false, perform: Perform): Widget {
  const log = html("div", { class: "log", role: "log", "aria-label": "Output", tabindex: 0 });
  const wire = uart && (uart.transmit < 0 ? "USB" : `UART ${uart.port}, ${uart.baud} baud`);
  const source = wire || "trace() only";
  return {
    element: card(
      "Console",
      [html("span", { class: "figure" }, source)],
      log,
      ...(uart ? [commandLine(perform)] : []),
    ),
    show({ lines }) {
      if (lines.length === 0) return;
      const atEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 24;
      for (const { from, text } of lines.slice(-MOST_LINES))
        log.append(html("div", { class: `from-${from}` }, text));
      while (log.children.length > MOST_LINES) log.firstChild!.remove();
      if (atEnd || lines.some(({ from }) => from === "user")) log.scrollTop = log.scrollHeight;
    },
  };
}
