/** What each path answers to someone who has the token. */
import { inSteps, messageOf } from "../../panel/jobs";
import { MOST_COMMAND_BYTES, readCommand, TOO_LONG } from "../command-line";
import { stateOf } from "../state";
import { decode, refusal } from "./message";
import type { Answer, Request, Response, Route, Site } from "./message";
import { changeSettings, listSettings, restoreBackup, writeBackup } from "./settings";
import type { Overview, Picture } from "./views";

/** Lines that end in `ok` or `error`. */
type Reply = string[] | Promise<string[]>;

/** Stored wiring takes up to 2,048 bytes, saved settings 4,000, and their layout under 500. */
const MOST_BACKUP_BYTES = 6656;
const MOST_SHOWN_CHARACTERS = 80;

const asJson = (body: Response["body"]): Response => ({
  status: 200,
  type: "application/json",
  body,
});
const json = (value: unknown): Response => asJson([JSON.stringify(value)]);
const clip = (words: string): string =>
  words.length > MOST_SHOWN_CHARACTERS ? `${words.slice(0, MOST_SHOWN_CHARACTERS)}…` : words;

function answerWith(lines: string[]): Response {
  return {
    status: lines[lines.length - 1].startsWith("error") ? 400 : 200,
    body: lines.concat(""),
  };
}

const refuse = (error: unknown): Response => refusal(400, messageOf(error));

const get = (path: string, turn: Route["turn"], answer: Route["answer"]): Route =>
  Object.freeze({ method: "GET", path, turn, answer });

/** It answers as the console does. No async function may get the body, which it would hold to the end. */
function post(
  path: string,
  mostBytes: number,
  work: (site: Site, body: Uint8Array) => Reply,
): Route {
  const tooLong =
    path === "/command" ? TOO_LONG : `the body is over ${mostBytes} bytes; shorten it`;
  const turn = mostBytes > MOST_COMMAND_BYTES ? "whole" : "short";
  const answer: Route["answer"] = (site, _, body) => {
    if (!body) return refusal(413, tooLong);
    try {
      const reply = work(site, body);
      return Array.isArray(reply) ? answerWith(reply) : reply.then(answerWith, refuse);
    } catch (error) {
      return refuse(error);
    }
  };
  return Object.freeze({ method: "POST", path, mostBytes, turn, answer });
}

function run({ panel }: Site, body: Uint8Array): Reply {
  const line = readCommand(body);
  if (typeof line !== "string") throw line;
  return panel.run(line);
}

/** The name, and the password on a second line. The answer must leave before the network changes. */
function join({ access }: Site, body: Uint8Array): Reply {
  const [ssid, password = ""] = decode(body).replaceAll("\r", "").split("\n", 2);
  access.join(ssid, password);
  return ["ok"];
}

function overview({ panel, access }: Site, { peer }: Request): Response {
  const { config, board } = panel;
  const faults = Object.entries(panel.faults).filter(([, fault]) => fault);
  return json({
    version: board.version,
    isNew: config.clock.timezone === "UTC0" && !board.hasWiring,
    isOn: config.display === "on",
    brightness: config.brightness,
    screen: panel.screen,
    screens: panel.screens,
    words: clip(panel.words),
    alert: clip(panel.alertWords),
    slides: panel.slides.map((slide) => ({ ...slide, words: clip(slide.words) })),
    savedSlides: config.slides,
    timerMs: panel.timerMs,
    isTimeKnown: panel.isTimeKnown,
    problems: faults.map(([part, fault]) => `${part}: ${fault}`).concat(panel.warnings),
    needsRestart: board.needsRestart,
    wifi: access.state,
    statuses: access.statuses,
    isOnHotspot: access.isOnHotspot(peer),
  } satisfies Overview);
}

const scan = ({ access }: Site): Answer => access.scan().then(json);

export const ROUTES: readonly Route[] = Object.freeze([
  get("/picture", "short", ({ panel }) => json(panel.picture() satisfies Picture)),
  get("/overview", "short", overview),
  get("/state", "short", ({ panel }) => json({ ...stateOf(panel), screens: panel.screens })),
  post("/command", MOST_COMMAND_BYTES, run),
  get("/settings", "whole", ({ panel }) => inSteps(listSettings(panel)).then(asJson)),
  post("/settings", 2 * MOST_COMMAND_BYTES, ({ panel }, body) => changeSettings(panel, body)),
  get("/backup", "whole", ({ panel }) => inSteps(writeBackup(panel)).then(asJson)),
  post("/restore", MOST_BACKUP_BYTES, ({ panel }, body) => restoreBackup(panel, body)),
  get("/networks", "short", ({ access }) => json(access.networks)),
  Object.freeze({ method: "POST", path: "/scan", turn: "none", answer: scan }),
  post("/join", MOST_COMMAND_BYTES, join),
]);
