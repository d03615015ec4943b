/** What each path answers, and who may ask. */
import type { PanelHandle } from "../../panel/handle";
import { MOST_COMMAND_BYTES, readCommand, TOO_LONG } from "../command-line";
import type { Source } from "../payload";
import { stateOf } from "../state";
import type { Access } from "../wifi/access";
import { HOTSPOT_ADDRESS } from "../wifi/hotspot";
import { Guesses, isToken } from "./guesses";
import { refusal, type Request, type Response, type Route } from "./message";
import { PAGE_BYTES, PAGE_PIECES, PAGE_TAG } from "./page";
import { changeSettings, listSettings, restoreBackup, writeBackup } from "./settings";
import type { Overview, Picture } from "./views";

type Answer = Response | Promise<Response>;

/** The page loads nothing, talks only to the panel, and cannot be framed. */
const PAGE_HEADERS =
  "content-security-policy: default-src 'none'; connect-src 'self'; img-src data:; " +
  "style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'; " +
  "frame-ancestors 'none'\r\nvary: accept-encoding\r\n";
const PACKED_HEADERS = `${PAGE_HEADERS}content-encoding: gzip\r\ncache-control: no-cache\r\netag: ${PAGE_TAG}\r\n`;
const NO_GZIP =
  "<!doctype html><title>Faceplate</title><p>This page needs gzip. Use a browser, or curl --compressed.\n";
const MOST_BACKUP_BYTES = 6144;
const MOST_CODE_BYTES = 32;

const json = (value: unknown): Response => jsonLines([JSON.stringify(value)]);
const jsonLines = (body: string[]): Response => ({ status: 200, type: "application/json", body });
const busy = (reason: string): Response => refusal(429, reason, "retry-after: 1\r\n");

function packedPage(): Source {
  const base64 = Uint8Array as unknown as { fromBase64(text: string): Uint8Array };
  let next = 0;
  let piece: Uint8Array | undefined;
  const source = {
    left: PAGE_BYTES,
    take(most: number): Uint8Array {
      const whole = piece ?? base64.fromBase64(PAGE_PIECES[next++]);
      piece = whole.length > most ? whole.subarray(most) : undefined;
      source.left -= piece ? most : whole.length;
      return whole.subarray(0, most);
    },
  };
  return source;
}

function acceptsGzip(request: Request): boolean {
  const codings = (request.header("accept-encoding") ?? "").toLowerCase().split(",", 8);
  const named = (name: string): string | undefined => codings.find((each) => each.includes(name));
  return Number((named("gzip") ?? named("*") ?? "=0").split("=")[1] ?? 1) > 0;
}

function page(request: Request): Response {
  const type = "text/html";
  if (!acceptsGzip(request)) return { status: 200, type, headers: PAGE_HEADERS, body: [NO_GZIP] };
  const isKept = request.header("if-none-match") === PAGE_TAG;
  return {
    status: isKept ? 304 : 200,
    type,
    headers: PACKED_HEADERS,
    body: isKept ? [] : packedPage(),
  };
}

function decode(bytes: Uint8Array): string {
  try {
    if (!bytes.includes(0)) return String.fromArrayBuffer(bytes.slice().buffer);
  } catch {
    // It is refused below.
  }
  throw new Error("the body is not UTF-8; send it in that encoding");
}

/** Answers as the console does: `work` gives lines that end in `ok` or `error`, or throws. */
async function reply(
  request: Request,
  mostBytes: number,
  work: (body: Uint8Array) => string[] | Promise<string[]>,
): Promise<Response> {
  const body = await request.read(mostBytes);
  if (!body) {
    const isLine = request.path === "/command";
    return refusal(413, isLine ? TOO_LONG : `the body is over ${mostBytes} bytes; shorten it`);
  }
  try {
    const lines = await work(body);
    return {
      status: lines[lines.length - 1].startsWith("error") ? 400 : 200,
      body: lines.concat(""),
    };
  } catch (error) {
    return refusal(400, (error as Error).message);
  }
}

class Exchange {
  readonly #panel: PanelHandle;
  readonly #access: Access;
  readonly #guesses = new Guesses();
  /** These need the token. */
  readonly #routes: [method: string, path: string, answer: (request: Request) => Answer][];

  constructor(panel: PanelHandle, access: Access) {
    this.#panel = panel;
    this.#access = access;
    const post =
      (mostBytes: number, work: (text: string) => string[] | Promise<string[]>) =>
      (request: Request) =>
        reply(request, mostBytes, (body) => work(decode(body)));
    this.#routes = [
      ["GET", "/picture", () => json(panel.picture() satisfies Picture)],
      ["GET", "/overview", ({ peer }) => json(this.#overview(peer))],
      ["GET", "/state", () => json({ ...stateOf(panel), screens: panel.screens })],
      [
        "POST",
        "/command",
        (request) => reply(request, MOST_COMMAND_BYTES, (body) => this.#run(body)),
      ],
      ["GET", "/settings", () => listSettings(panel).then(jsonLines)],
      ["POST", "/settings", post(2 * MOST_COMMAND_BYTES, (text) => changeSettings(panel, text))],
      ["GET", "/backup", () => writeBackup(panel).then(jsonLines)],
      ["POST", "/restore", post(MOST_BACKUP_BYTES, (text) => restoreBackup(panel, text))],
      ["GET", "/networks", () => json(access.networks)],
      ["POST", "/scan", () => access.scan().then(json)],
      ["POST", "/join", post(MOST_COMMAND_BYTES, (text) => this.#join(text))],
    ];
  }

  answer(request: Request): Answer {
    const { method, path, peer } = request;
    const authorization = request.header("authorization");
    // A phone asks for some page of its maker's, and shows the hotspot's page if it is sent there.
    if (!authorization && method === "GET" && this.#access.isOnHotspot(peer)) {
      const isOwn = path === "/" || this.#routes.some((route) => route[1] === path);
      if (!isOwn || !this.#isOwnHost(request))
        return { status: 302, headers: `location: http://${HOTSPOT_ADDRESS}/\r\n` };
    }
    if (method === "GET" && path === "/") return page(request);
    if (method === "POST" && path === "/enter") return this.#enter(request);

    const given =
      authorization?.slice(0, 7).toLowerCase() === "bearer " && authorization.slice(7).trim();
    const refuse = (): Response =>
      refusal(
        401,
        "the token is wrong or missing; send Authorization: Bearer TOKEN",
        "www-authenticate: Bearer\r\n",
      );
    if (!given) return refuse();
    const isRight = (): boolean => {
      const { network } = this.#panel.config;
      return isToken(given, network ? network.http.token : "");
    };
    return this.#guess(peer, isRight, (isIn) => (isIn ? this.#route(request) : refuse()));
  }

  #guess(peer: string, isRight: () => boolean, answer: (isIn: boolean) => Answer): Answer {
    const verdict = this.#guesses.judge(peer, isRight);
    if (verdict === undefined) return busy("there have been wrong tokens; try again in a second");
    return typeof verdict === "boolean" ? answer(verdict) : verdict.then(answer);
  }

  #route(request: Request): Answer {
    const { method, path } = request;
    const found = this.#routes.find((route) => route[1] === path && route[0] === method);
    if (found) return found[2](request);
    const methods = this.#routes.filter((route) => route[1] === path).map((route) => route[0]);
    const allowed = path === "/" ? "GET" : path === "/enter" ? "POST" : methods.join(", ");
    if (!allowed) return refusal(404, "there is no such path; use POST /command");
    return refusal(405, `use ${allowed.replace(",", " or")} ${path}`, `allow: ${allowed}\r\n`);
  }

  /** Any other name could be a web site's, whose name server has pointed it at the panel. */
  #isOwnHost(request: Request): boolean {
    const host = (request.header("host") ?? "").split(":", 1)[0].toLowerCase();
    const isAddress = host.split(".", 5).every((part) => Number(part) <= 255);
    const name = this.#access.state.name.toLowerCase();
    return isAddress || [name, `${name}.`, "localhost"].includes(host);
  }

  /** Gives the token to someone who can see the display, or touch the board. */
  async #enter(request: Request): Promise<Response> {
    const access = this.#access;
    const origin = request.header("origin");
    if (!this.#isOwnHost(request) || (origin && origin !== `http://${request.header("host")}`))
      return refusal(403, `open the page by the panel's address, or as ${access.state.name}`);
    const admit = async (): Promise<Response> => ({
      status: 200,
      body: [await access.token(), ""],
    });
    if (access.isOnHotspot(request.peer)) return admit();

    const read = readCommand((await request.read(MOST_CODE_BYTES)) ?? new Uint8Array(0));
    const code = typeof read === "string" ? read : "";
    if (access.door === "shut") return refusal(403, "press the board's BOOT button first");
    const wrong = refusal(403, "type the six digits that the display shows");
    if (access.door === "code" && !code) return wrong;
    return this.#guess(
      request.peer,
      () => access.enter(code),
      (isIn) => (isIn ? admit() : wrong),
    );
  }

  #run(body: Uint8Array): Promise<string[]> {
    const line = readCommand(body);
    if (typeof line !== "string") throw line;
    return this.#panel.run(line);
  }

  /** The name, and the password on a second line. The answer must leave before the network changes. */
  #join(text: string): string[] {
    const [ssid, password = ""] = text.replaceAll("\r", "").split("\n", 2);
    this.#access.join(ssid, password);
    return ["ok"];
  }

  #overview(peer: string): Overview {
    const panel = this.#panel;
    const access = this.#access;
    const { config, board } = panel;
    const faults = Object.entries(panel.faults).filter(([, fault]) => fault);
    return {
      version: board.version,
      isNew: config.clock.timezone === "UTC0" && !Object.keys(board.wiring).length,
      isOn: config.display === "on",
      brightness: config.brightness,
      screen: panel.screen,
      screens: panel.screens,
      words: panel.words,
      alert: panel.alertWords,
      slides: panel.slides,
      savedSlides: config.slides,
      timerMs: panel.timerMs,
      isTimeKnown: panel.isTimeKnown,
      problems: faults.map(([part, fault]) => `${part}: ${fault}`).concat(panel.warnings),
      needsRestart: board.needsRestart,
      wifi: access.state,
      statuses: access.statuses,
      isOnHotspot: access.isOnHotspot(peer),
    };
  }
}

export function routes(panel: PanelHandle, access: Access): Route {
  const exchange = new Exchange(panel, access);
  return (request) => exchange.answer(request);
}
