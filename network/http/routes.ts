/** What each path answers to someone who has the token. */
import type { PanelHandle } from "../../panel/handle";
import { MOST_COMMAND_BYTES, readCommand, TOO_LONG } from "../command-line";
import { stateOf } from "../state";
import type { Access } from "../wifi/access";
import { decode, refusal, type Request, type Response } from "./message";
import { changeSettings, listSettings, restoreBackup, writeBackup } from "./settings";
import type { Overview, Picture } from "./views";

export type Answer = Response | Promise<Response>;
type Handler = (request: Request, panel: PanelHandle, access: Access) => Answer;
/** Lines that end in `ok` or `error`. */
type Reply = string[] | Promise<string[]>;

/** Stored wiring and saved settings each fit in 4,000 bytes. */
const MOST_BACKUP_BYTES = 8192;
const MOST_SHOWN_CHARACTERS = 80;

const asJson = (body: Response["body"]): Response => ({
  status: 200,
  type: "application/json",
  body,
});
const json = (value: unknown): Response => asJson([JSON.stringify(value)]);
const clip = (words: string): string =>
  words.length > MOST_SHOWN_CHARACTERS ? `${words.slice(0, MOST_SHOWN_CHARACTERS)}…` : words;

/** Answers as the console does. It is no async function, which would hold the body to the end. */
function reply(request: Request, mostBytes: number, work: (body: Uint8Array) => Reply): Answer {
  const tooLong = (): Response =>
    refusal(
      413,
      request.path === "/command" ? TOO_LONG : `the body is over ${mostBytes} bytes; shorten it`,
    );
  const answer = (lines: string[]): Response => ({
    status: lines[lines.length - 1].startsWith("error") ? 400 : 200,
    body: lines.concat(""),
  });
  return request
    .read(mostBytes)
    .then((body) => body && work(body))
    .then(
      (lines) => (lines ? answer(lines) : tooLong()),
      (error) => refusal(400, error.message),
    );
}

function run(panel: PanelHandle, body: Uint8Array): Reply {
  const line = readCommand(body);
  if (typeof line !== "string") throw line;
  return panel.run(line);
}

/** The name, and the password on a second line. The answer must leave before the network changes. */
function join(access: Access, body: Uint8Array): Reply {
  const [ssid, password = ""] = decode(body).replaceAll("\r", "").split("\n", 2);
  access.join(ssid, password);
  return ["ok"];
}

function overview({ peer }: Request, panel: PanelHandle, access: Access): Response {
  const { config, board } = panel;
  const faults = Object.entries(panel.faults).filter(([, fault]) => fault);
  return json({
    version: board.version,
    isNew: config.clock.timezone === "UTC0" && !Object.keys(board.wiring).length,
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

interface Entry {
  readonly method: string;
  readonly path: string;
  readonly answer: Handler;
  /** It needs so much memory that it must wait for any other such request. */
  readonly isLarge: boolean;
}

const small = (method: string, path: string, answer: Handler): Entry =>
  Object.freeze({ method, path, answer, isLarge: false });
const large = (method: string, path: string, answer: Handler): Entry =>
  Object.freeze({ method, path, answer, isLarge: true });

export const ROUTES: readonly Entry[] = Object.freeze([
  small("GET", "/picture", (_, panel) => json(panel.picture() satisfies Picture)),
  large("GET", "/overview", overview),
  small("GET", "/state", (_, panel) => json({ ...stateOf(panel), screens: panel.screens })),
  small("POST", "/command", (request, panel) =>
    reply(request, MOST_COMMAND_BYTES, (body) => run(panel, body)),
  ),
  large("GET", "/settings", (_, panel) => listSettings(panel).then(asJson)),
  large("POST", "/settings", (request, panel) =>
    reply(request, 2 * MOST_COMMAND_BYTES, (body) => changeSettings(panel, decode(body))),
  ),
  large("GET", "/backup", (_, panel) => writeBackup(panel).then(asJson)),
  large("POST", "/restore", (request, panel) =>
    reply(request, MOST_BACKUP_BYTES, (body) => restoreBackup(panel, body)),
  ),
  small("GET", "/networks", (_request, _panel, access) => json(access.networks)),
  small("POST", "/scan", (_request, _panel, access) => access.scan().then(json)),
  small("POST", "/join", (request, _panel, access) =>
    reply(request, MOST_COMMAND_BYTES, (body) => join(access, body)),
  ),
]);
