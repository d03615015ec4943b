import type { Source } from "../payload";

export interface Request {
  /** `HEAD` comes as `GET`, and the server leaves the answer's body out. */
  readonly method: string;
  /** As it was sent, without the query. */
  readonly path: string;
  /** What follows the `?`. */
  readonly query: string;
  /** The client's address. */
  readonly peer: string;
  /** By its name in lower case. Only those that head.ts lists are kept. */
  header(name: string): string | undefined;
  /** The body, or nothing if it is longer than that. It never settles if the client leaves. */
  read(mostBytes: number): Promise<Uint8Array | undefined>;
  /** Takes one callback, for when the answer has gone or the client has left. */
  onEnd(callback: () => void): void;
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

/** Is called when the header is whole, before any of the body has been read. */
export type Route = (request: Request) => Response | Promise<Response>;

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
