/** The page, and who may ask for more. */
import type { PanelHandle } from "../../panel/handle";
import { readText } from "../command-line";
import { inPieces, type Source } from "../payload";
import type { Access } from "../wifi/access";
import { HOTSPOT_ADDRESS } from "../wifi/hotspot";
import { Guesses, isToken } from "./guesses";
import { refusal, RETRY } from "./message";
import type { Answer, Request, Response, Route, Site } from "./message";
import { PAGE_BYTES, PAGE_PIECES, PAGE_TAG } from "./page";
import { ROUTES } from "./routes";

/** The page loads nothing, talks only to the panel, and cannot be framed. */
const PAGE_HEADERS =
  "content-security-policy: default-src 'none'; connect-src 'self'; img-src data:; " +
  "style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'; " +
  "frame-ancestors 'none'\r\nvary: accept-encoding\r\n";
const PACKED_HEADERS = `${PAGE_HEADERS}content-encoding: gzip\r\ncache-control: no-cache\r\netag: ${PAGE_TAG}\r\n`;
const NO_GZIP =
  "<!doctype html><title>Faceplate</title><p>This page needs gzip. Use a browser, or curl --compressed.\n";
const NO_TOKEN = "the token is wrong or missing; send Authorization: Bearer TOKEN";
const TOO_MANY = "there have been wrong tokens; try again in a second";
const WRONG_CODE = "type the six digits that the display shows";
const MOST_CODE_BYTES = 32;

function packedPage(): Source {
  const base64 = Uint8Array as unknown as { fromBase64(text: string): Uint8Array };
  return inPieces(PAGE_BYTES, (index) => base64.fromBase64(PAGE_PIECES[index]));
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

function route(request: Request): void {
  const { method, path } = request;
  const found = ROUTES.find((each) => each.path === path && each.method === method);
  if (found) return request.follow(found);
  const methods = ROUTES.filter((each) => each.path === path).map((each) => each.method);
  const allowed = path === "/" ? "GET" : path === "/enter" ? "POST" : methods.join(", ");
  request.answer(
    allowed
      ? refusal(405, `use ${allowed.replace(",", " or")} ${path}`, `allow: ${allowed}\r\n`)
      : refusal(404, "there is no such path; use POST /command"),
  );
}

const ENTER: Route = Object.freeze({
  method: "POST",
  path: "/enter",
  mostBytes: MOST_CODE_BYTES,
  turn: "none",
  answer: (site: Site, { peer }: Request, body?: Uint8Array) =>
    (site as Exchange).enter(peer, body),
});

export class Exchange implements Site {
  readonly panel: PanelHandle;
  readonly access: Access;
  readonly #guesses = new Guesses();

  constructor(panel: PanelHandle, access: Access) {
    this.panel = panel;
    this.access = access;
  }

  admit(request: Request): void {
    const { method, path, peer } = request;
    const { access } = this;
    const authorization = request.header("authorization");
    access.greet(peer);
    // A phone asks for some page of its maker's, and shows the hotspot's page if it is sent there.
    if (!authorization && method === "GET" && access.isOnHotspot(peer)) {
      const isOwn = path === "/" || ROUTES.some((each) => each.path === path);
      if (!isOwn || !this.isOwnHost(request))
        return request.answer({ status: 302, headers: `location: http://${HOTSPOT_ADDRESS}/\r\n` });
    }
    if (method === "GET" && path === "/") return request.answer(page(request));
    if (method === "POST" && path === ENTER.path) return this.knock(request);

    const given =
      authorization?.slice(0, 7).toLowerCase() === "bearer " && authorization.slice(7).trim();
    if (!given) this.check(request, "");
    else if (!this.#guesses.judge(peer, () => this.check(request, given)))
      request.answer(refusal(429, TOO_MANY, RETRY));
  }

  /** Gives the token to someone who can see the display, or touch the board. */
  enter(peer: string, body: Uint8Array | undefined): Answer {
    const { access } = this;
    const admit = (): Answer =>
      access.token().then((token) => ({ status: 200, body: [token, ""] }));
    if (access.isOnHotspot(peer)) return admit();
    const read = body && readText(body);
    const code = typeof read === "string" ? read : "";
    if (access.door === "shut") return refusal(403, "press the board's BOOT button first");
    if (access.door === "code" && !code) return refusal(403, WRONG_CODE);
    return new Promise((resolve) => {
      const guess = (): boolean => {
        const isRight = access.enter(code);
        resolve(isRight ? admit() : refusal(403, WRONG_CODE));
        return isRight;
      };
      if (!this.#guesses.judge(peer, guess)) resolve(refusal(429, TOO_MANY, RETRY));
    });
  }

  private check(request: Request, token: string): boolean {
    const { network } = this.panel.config;
    const isRight = isToken(token, network ? network.http.token : "");
    if (isRight) route(request);
    else request.answer(refusal(401, NO_TOKEN, "www-authenticate: Bearer\r\n"));
    return isRight;
  }

  private knock(request: Request): void {
    const origin = request.header("origin");
    const { name } = this.access.state;
    if (this.isOwnHost(request) && (!origin || origin === `http://${request.header("host")}`))
      request.follow(ENTER);
    else request.answer(refusal(403, `open the page by the panel's address, or as ${name}`));
  }

  /** Any other name could be a web site's, whose name server has pointed it at the panel. */
  private isOwnHost(request: Request): boolean {
    const host = (request.header("host") ?? "").split(":", 1)[0].toLowerCase();
    const isAddress = host.split(".", 5).every((part) => Number(part) <= 255);
    const name = this.access.state.name.toLowerCase();
    return isAddress || [name, `${name}.`, "localhost"].includes(host);
  }
}
