/** The page, and who may ask for more. */
import type { PanelHandle } from "../../panel/handle";
import { readText } from "../command-line";
import type { Source } from "../payload";
import type { Access } from "../wifi/access";
import { HOTSPOT_ADDRESS } from "../wifi/hotspot";
import { Guesses, isToken } from "./guesses";
import { refusal, type Request, type Response, type Route } from "./message";
import { PAGE_BYTES, PAGE_PIECES, PAGE_TAG } from "./page";
import { ROUTES, type Answer } from "./routes";
import { inPieces, Turns } from "./turns";

/** The page loads nothing, talks only to the panel, and cannot be framed. */
const PAGE_HEADERS =
  "content-security-policy: default-src 'none'; connect-src 'self'; img-src data:; " +
  "style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'; " +
  "frame-ancestors 'none'\r\nvary: accept-encoding\r\n";
const PACKED_HEADERS = `${PAGE_HEADERS}content-encoding: gzip\r\ncache-control: no-cache\r\netag: ${PAGE_TAG}\r\n`;
const NO_GZIP =
  "<!doctype html><title>Faceplate</title><p>This page needs gzip. Use a browser, or curl --compressed.\n";
const RETRY = "retry-after: 1\r\n";
const MOST_CODE_BYTES = 32;

function packedPage(): Source {
  const base64 = Uint8Array as unknown as { fromBase64(text: string): Uint8Array };
  let next = 0;
  return inPieces(PAGE_BYTES, () => base64.fromBase64(PAGE_PIECES[next++]));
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

class Exchange {
  readonly #panel: PanelHandle;
  readonly #access: Access;
  readonly #guesses = new Guesses();
  readonly #turns = new Turns();

  constructor(panel: PanelHandle, access: Access) {
    this.#panel = panel;
    this.#access = access;
  }

  answer(request: Request): Answer {
    const { method, path, peer } = request;
    const authorization = request.header("authorization");
    // A phone asks for some page of its maker's, and shows the hotspot's page if it is sent there.
    if (!authorization && method === "GET" && this.#access.isOnHotspot(peer)) {
      const isOwn = path === "/" || ROUTES.some((route) => route.path === path);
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
    if (verdict === undefined)
      return refusal(429, "there have been wrong tokens; try again in a second", RETRY);
    return typeof verdict === "boolean" ? answer(verdict) : verdict.then(answer);
  }

  #route(request: Request): Answer {
    const { method, path } = request;
    const found = ROUTES.find((route) => route.path === path && route.method === method);
    // Even while it waited, a second backup would fill lwIP's buffers.
    if (path === "/restore" && this.#turns.has(path))
      return refusal(503, "another restore is under way; try again", RETRY);
    if (found) {
      const work = (): Answer => found.answer(request, this.#panel, this.#access);
      return found.isLarge ? this.#turns.wait(request).then(work) : work();
    }
    const methods = ROUTES.filter((route) => route.path === path).map((route) => route.method);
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

    const read = readText((await request.read(MOST_CODE_BYTES)) ?? new Uint8Array(0));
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
}

export function routes(panel: PanelHandle, access: Access): Route {
  const exchange = new Exchange(panel, access);
  return (request) => exchange.answer(request);
}
