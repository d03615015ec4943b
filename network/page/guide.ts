/** The first-run guide: a question a screen. */
import type { Setting } from "../http/views";
import { $, button, element } from "./dom";
import { browserZone, liveField, wiringForm, zoneName } from "./fields";
import { drawDots } from "./leds";
import { change, memory, overview, readSettings, run } from "./panel";
import { chainings, isLitInPattern, WIRINGS, type Layout } from "./pattern";

interface Step {
  question: string;
  /** It shows the test pattern, so it needs a matrix. */
  isPattern?: boolean;
  draw(): HTMLElement;
}

const PARTS = /^(matrix|keypad|touch|meter)(\.|$)/;
const SIZES = /\.(columns|rows|digits|maxMilliamps)$/;
/** For the pictures of `WIRINGS`, since a screen reader cannot show them. */
// oxfmt-ignore
const CORNERS = [
  "bottom right", "bottom left", "top right", "top left",
  "top left", "bottom left", "top right", "bottom right",
];

let settings: Setting[] = [];
let place = 0;

const find = (key: string): Setting | undefined => settings.find((each) => each.key === key);
const matrix = <Type>(name: string): Type => find(`matrix.${name}`)?.value as Type;
const next = (): Promise<void> => go(1);

function card(words: string, ...content: Node[]): HTMLElement {
  return element("div", { className: "card" }, element("p", {}, words), ...content);
}

/** A button that shows the test pattern as `layout` would, and saves `values`. */
function picture(name: string, layout: Layout, values: object): HTMLElement {
  const dots = drawDots(8 * layout.columns, 8 * layout.rows, (x, y) =>
    isLitInPattern(layout, x, y),
  );
  const choice = button(dots, () => change({ matrix: values }).then(next), "leds");
  choice.setAttribute("aria-label", name);
  return choice;
}

function askParts(): HTMLElement {
  const isAsked = ({ key, rule }: Setting): boolean =>
    PARTS.test(key) &&
    key !== "matrix.loopback" &&
    (!key.includes(".") || rule.type === "pin" || SIZES.test(key));
  return wiringForm(settings.filter(isAsked), "Next", next);
}

function askWiring(): HTMLElement {
  const choices = WIRINGS.map((wiring, code) => {
    const name = `Corner at the ${CORNERS[code]}, long arm ${code & 4 ? "level" : "upright"}`;
    const layout = { columns: 1, rows: 1, wiring, ...chainings(1)[0] };
    return picture(name, layout, { wiring, rotate: 0, mirror: false });
  });
  return card(
    "Stand the display as it will be used. Each module shows an L and some dots. Look at the one with a single dot.",
    element("div", { className: "pictures" }, ...choices),
    element("small", {}, "Nothing lit, or everything? Go back, and check the pins and the supply."),
  );
}

function askOrder(): HTMLElement {
  const [columns, rows] = [matrix<number>("columns"), matrix<number>("rows")];
  const choices = chainings(rows).map((values) => {
    const turned = values.rotations.length ? ", all upright" : "";
    const name = `One dot at the ${values.input}${rows > 1 ? `, ${values.order}${turned}` : ""}`;
    return picture(name, { columns, rows, wiring: matrix("wiring"), ...values }, values);
  });
  return card(
    "The dots count the modules. Find the picture with them in the same places.",
    ...choices,
  );
}

function askZone(): HTMLElement {
  const [timezone, warning] = browserZone();
  async function accept(): Promise<void> {
    await change({ clock: { timezone } });
    if (!overview.isTimeKnown) await run(`time ${new Date().toISOString().slice(0, 19)}Z`);
    if (overview.screens.includes("clock")) await run("screen clock");
    await next();
  }
  const time = new Date().toLocaleTimeString([], { timeStyle: "short" });
  return card(
    `This phone says that it is ${time} in ${zoneName()}. ${warning}`,
    liveField(find("clock.hours")!),
    button(`Use ${zoneName()}`, accept, "main"),
  );
}

const STEPS: Step[] = [
  { question: "What is connected?", draw: askParts },
  { question: "Which module looks like yours?", isPattern: true, draw: askWiring },
  { question: "Which display looks like yours?", isPattern: true, draw: askOrder },
  { question: "What time is it?", draw: askZone },
];

/** Takes the test pattern off the display. */
export async function leaveGuide(): Promise<void> {
  if (STEPS[place]?.isPattern) await run(`screen ${overview.screen}`);
  place = -1;
}

async function go(by: number, from = place): Promise<void> {
  settings = await readSettings();
  let to = from + by;
  while (STEPS[to]?.isPattern && !matrix("columns")) to += by;
  const step = STEPS[to];
  if (step?.isPattern && !overview.isOn) await run("display on");
  await (step?.isPattern ? run("pattern") : leaveGuide());
  place = to;
  if (!step) {
    memory.guided = "yes";
    location.hash = "home";
    return;
  }
  Object.assign($("progress"), { max: STEPS.length, value: to + 1 });
  $("question").textContent = step.question;
  $("step").replaceChildren(step.draw());
  $("question").focus();
  scrollTo(0, 0);
}

export const showGuide = (): Promise<void> => go(1, -1);

// The banner already tells of a panel that does not answer.
$("back").onclick = () => go(-1).catch(() => {});
$("skip").onclick = () => go(1).catch(() => {});
