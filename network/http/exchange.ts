import type { PanelHandle } from "../../panel/handle";
import { MOST_COMMAND_BYTES, readCommand, TOO_LONG } from "../command-line";
import { stateOf } from "../state";
import { refusal, type Request, type Response, type Route } from "./message";
import { PAGE_LINES, PAGE_POLICY } from "./page";

/** Takes as long wherever the first wrong character is. */
function holdsToken(authorization: string, token: string): boolean {
  const given = authorization.slice(7).trim();
  let difference = given.length ^ token.length;
  for (let index = 0; index < token.length; index++)
    difference |= given.charCodeAt(index) ^ token.charCodeAt(index);
  return token !== "" && !difference && authorization.slice(0, 7).toLowerCase() === "bearer ";
}

async function runCommand(panel: PanelHandle, request: Request): Promise<Response> {
  const body = await request.read(MOST_COMMAND_BYTES);
  if (!body) return refusal(413, TOO_LONG);
  const line = readCommand(body);
  if (typeof line !== "string") return refusal(400, line.message);
  const lines = await panel.run(line);
  return {
    status: lines[lines.length - 1].startsWith("error") ? 400 : 200,
    body: lines.concat(""),
  };
}

export function routes(panel: PanelHandle): Route {
  return (request) => {
    const { method, path } = request;
    const { network } = panel.config;
    const wanted = path === "/command" ? "POST" : "GET";
    if (path === "/" && method === "GET") {
      const headers = `content-security-policy: ${PAGE_POLICY}\r\n`;
      return { status: 200, type: "text/html", headers, body: PAGE_LINES };
    }
    if (!holdsToken(request.header("authorization") ?? "", network ? network.http.token : ""))
      return refusal(
        401,
        "the token is wrong or missing; send Authorization: Bearer TOKEN",
        "www-authenticate: Bearer\r\n",
      );
    if (path !== "/" && path !== "/command" && path !== "/state")
      return refusal(404, "there is no such path; use POST /command");
    if (method !== wanted) return refusal(405, `use ${wanted} ${path}`, `allow: ${wanted}\r\n`);
    if (path === "/command") return runCommand(panel, request);
    const state = { ...stateOf(panel), screens: panel.screens };
    return { status: 200, type: "application/json", body: [JSON.stringify(state)] };
  };
}
