import type { Hardware, PageData, Problem, Workbench } from "../protocol";
import { BoardLink } from "./board-link";
import { consoleCard } from "./cards/console";
import { faultsCard } from "./cards/faults";
import { inputCards } from "./cards/input";
import { TrafficCard } from "./cards/traffic";
import { violationsCard } from "./cards/violations";
import { button } from "./controls";
import { html } from "./dom";
import { instrument } from "./instrument/instrument";
import { processorStrip } from "./processor";
import { Transport } from "./transport";
import type { Perform, Widget } from "./widget";

const masthead = html(
  "header",
  { class: "masthead" },
  html("h1", {}, "Faceplate ", html("span", {}, "workbench")),
);
const bench = html("main");

function showProblem({ title, detail }: Problem): void {
  const alert = html(
    "section",
    { class: "problem", role: "alert" },
    html("h2", {}, title),
    html("pre", {}, detail),
    button("Start again", () => location.reload()),
  );
  bench.before(alert);
  alert.scrollIntoView({ block: "nearest" });
}

function buildBench(link: BoardLink, hardware: Hardware, reference: boolean): Widget[] {
  const perform: Perform = (action) => link.post(action);
  const { panel } = hardware;
  const transport = new Transport();
  const traffic = new TrafficCard(hardware.wireNames);
  const widgets = [
    instrument(panel, reference, perform),
    inputCards(panel.meter, perform),
    consoleCard(panel.console, perform),
    traffic.bus !== undefined && traffic,
    faultsCard(hardware, perform),
    violationsCard(hardware.warnings),
  ].filter((widget) => widget !== false);
  const processor = processorStrip();
  masthead.append(transport.element);
  masthead.after(processor.element);
  bench.append(...widgets.map((widget) => widget.element));

  requestAnimationFrame(function askForFrame() {
    if (!transport.element.isConnected) return;
    if (link.ready) link.post({ kind: "run", ...transport.nextRun(), capturesOf: traffic.due() });
    requestAnimationFrame(askForFrame);
  });
  return [transport, processor, ...widgets];
}

function start(workbench: Workbench, workerScript: string): void {
  let widgets: Widget[] = [];
  const link = new BoardLink(workerScript, (report) => {
    if (report.kind === "ready") {
      // It comes again once stored wiring has changed the parts.
      for (const { element } of widgets) element.remove();
      widgets = buildBench(link, report.hardware, workbench.reference && !widgets.length);
    } else if (report.kind === "frame") widgets.forEach((widget) => widget.show?.(report.frame));
    else showProblem(report.problem);
  });
  link.post({ kind: "start", workbench });
}

/** Browsers allow few connections to one server, so a hidden tab gives its own up. */
function reloadOnChange(revision: string): void {
  let revisions: EventSource | undefined;
  const listen = (): void => {
    revisions?.close();
    if (document.hidden) return;
    revisions = new EventSource("revisions");
    revisions.onmessage = ({ data }) => data !== revision && location.reload();
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}

const { project, workerScript, revision }: PageData = JSON.parse(
  document.getElementById("data")!.textContent,
);
document.body.append(masthead, bench);
if (revision) reloadOnChange(revision);
if ("firmware" in project) start(project, workerScript);
else showProblem(project);
