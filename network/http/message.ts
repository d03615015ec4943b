import type { PanelHandle } from "../../panel/handle";
import type { Source } from "../payload";
import type { Access } from "../wifi/access";

/** It takes no callback and gives no promise: on XS, those would treble the cost of one that waits. */
export interface Request {
  /** `HEAD` comes as `GET`, and the server leaves the answer's body out. */
  readonly method: string;
  /** As it was sent, without the query. */
  readonly path: string;
  /** The client's address. */
  readonly peer: string;
  /** By its name in lower case. Only those that head.ts lists are kept, and only until `follow`. */
  header(name: string): string | undefined;
  /** Both of these do nothing if the client has left. */
  answer(response: Response): void;
  follow(route: Route): void;
}

export interface Response {
  status: number;
  /** `text/plain` by default. */
  type?: string;
  /** Whole lines, each ending in CR LF. */
  headers?: string;
  /** Lines have no break after the last. */
  body?: readonly string[] | Source;
}

export type Answer = Response | Promise<Response>;

export interface Route {
  readonly method: string;
  readonly path: string;
  /** Without it, the body is not read. */
  readonly mostBytes?: number;
  /**
   * A `short` turn starts once the body has come, and lapses. A `whole` one lasts from reading the
   * body to sending the answer. What mostly waits, and needs little memory, takes `none`.
   */
  readonly turn: "none" | "short" | "whole";
  /** There is no `body` if it is over `mostBytes`. */
  answer(site: Site, request: Request, body: Uint8Array | undefined): Answer;
}

export interface Site {
  readonly panel: PanelHandle;
  readonly access: Access;
  /** Is called when the header is whole. It has the request `answer` or `follow`, now or later. */
  admit(request: Request): void;
}

export const RETRY = "retry-after: 1\r\n";

const STATUSES = Object.freeze([
  ...["200 OK", "202 Accepted", "204 No Content", "302 Found", "304 Not Modified"],
  ...["400 Bad Request", "401 Unauthorized", "403 Forbidden", "404 Not Found"],
  ...["405 Method Not Allowed", "406 Not Acceptable", "408 Request Timeout", "409 Conflict"],
  ...["411 Length Required", "413 Content Too Large", "414 URI Too Long", "429 Too Many Requests"],
  ...["431 Request Header Fields Too Large", "500 Internal Server Error"],
  "503 Service Unavailable",
]);

export function headOf(
  { status, type = "text/plain", headers = "" }: Response,
  length: number,
): string {
  const start = `${status} `;
  const title = STATUSES.find((each) => each.startsWith(start)) ?? start;
  const cache = headers.includes("cache-control:") ? "" : "cache-control: no-store\r\n";
  const content = `content-type: ${type}; charset=utf-8\r\ncontent-length: ${length}\r\n`;
  const always = "x-content-type-options: nosniff\r\nconnection: close\r\n\r\n";
  return `HTTP/1.1 ${title}\r\n${headers}${cache}${status === 204 || status === 304 ? "" : content}${always}`;
}

export function refusal(status: number, reason: string, headers?: string): Response {
  return { status, headers, body: [`error ${reason}`, ""] };
}

/** A body as text. Throws if it is not UTF-8. */
export function decode(bytes: Uint8Array): string {
  try {
    // UTF-16 with no mark would pass for UTF-8.
    if (bytes[0] !== 0 && bytes[1] !== 0)
      return String.fromArrayBuffer(bytes.buffer as ArrayBuffer);
  } catch {
    // It is refused below.
  }
  throw new Error("the body is not UTF-8; send it in that encoding");
}
