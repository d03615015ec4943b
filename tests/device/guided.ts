/** The checks that need a person's eyes and fingers. */
import type { Display, Sight } from "./displays";
import type { Answer, KeySource, Person } from "./person";
import type { Report } from "./report";
import type { Wire } from "./wires";

/** One kind of key, in the order that they are asked for. */
export interface KeyGroup {
  source: KeySource;
  name: string;
  keys: { code: number; legend: string }[];
  /** The wires to look at when key `wanted` reads as `seen`, or not at all. */
  suspects(wanted: number, seen: number | undefined): Wire[];
}

const excuse = (answer: Answer): string => (answer === "skip" ? "skipped by hand" : "no answer");

export async function checkSights(report: Report, person: Person, display: Display): Promise<void> {
  const lampTest: Sight = {
    name: "lamp test",
    question: "Is every LED lit?",
    advice: "check the supply, and the joints of any single dark LED",
    draw: () => display.fill(true),
  };
  for (const { name, question, advice, draw, help } of [lampTest, ...display.sights]) {
    const title = `${display.name}, ${name}`;
    const answer = await person.ask(`${title}: ${question}`, draw);
    if (answer === "yes" || answer === "no")
      report.check(title, answer === "no" && `it looks wrong; ${advice}`, display.wires);
    else report.skip(title, excuse(answer));
    if (answer === "no" && help) await person.ask(help.text, help.draw);
    display.fill(false);
  }
}

/** Asks for each key in turn, and stops at the first that fails. `show` puts text on the LEDs. */
export async function checkKeys(
  report: Report,
  person: Person,
  { source, name, keys, suspects }: KeyGroup,
  show: (text: string) => void,
): Promise<void> {
  const title = `each of the ${name} works`;
  const untried: string[] = [];
  for (const [index, { code, legend }] of keys.entries()) {
    show(`${source === "button" ? "b" : source === "touch" ? "t" : "P"} ${legend}`);
    const request = `Press ${source} ${legend} (n if nothing happens, s if there is no such key)`;
    let reply = await person.askForTap(request, source);
    // Once may be a slip of the finger.
    if (typeof reply !== "string" && reply.code !== code)
      reply = await person.askForTap(`That was code ${reply.code}. ${request}`, source);

    if (reply === "silence") {
      const rest = keys.slice(index).map((key) => key.legend);
      return report.skip(title, `no answer; not tried: ${[...untried, ...rest].join(" ")}`);
    }
    if (reply === "no")
      return report.fail(
        title,
        `key ${legend} does nothing, or stays down`,
        suspects(code, undefined),
      );
    if (typeof reply === "string") untried.push(legend);
    else if (reply.code !== code) {
      const problem = `key ${legend} reads as code ${reply.code}, not ${code}; check its wiring`;
      return report.fail(title, problem, suspects(code, reply.code));
    }
  }
  if (untried.length)
    report.skip(title, `${excuse("skip")}: ${untried.join(" ")}; no other failed`);
  else report.check(title, undefined);
}
