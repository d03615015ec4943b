import type { HttpRequest, HttpResponse } from "./api";
import { joinBytes, toBytes, toText } from "./bytes";
import type { Peer } from "./connection";

export function writeRequest({ method, path, token, body }: HttpRequest, host: string): Uint8Array {
  const content = toBytes(body ?? "");
  const lines = [
    `${method ?? (body === undefined ? "GET" : "POST")} ${path} HTTP/1.1`,
    `Host: ${host}`,
    ...(token === undefined ? [] : [`Authorization: Bearer ${token}`]),
    ...(body === undefined ? [] : [`Content-Length: ${content.length}`]),
  ];
  return joinBytes(toBytes(`${lines.join("\r\n")}\r\n\r\n`), content);
}

/** An HTTP message, once its header has come. `body` is all that follows that. */
export function readMessage(
  bytes: Uint8Array,
): { words: string[]; headers: Map<string, string>; body: Uint8Array } | undefined {
  const end = bytes.findIndex(
    (byte, at) => byte === 13 && bytes[at + 2] === 13 && bytes[at + 3] === 10,
  );
  if (end < 0) return undefined;
  const [first, ...lines] = toText(bytes.subarray(0, end)).split("\r\n");
  const headers = lines.map((line): [string, string] => {
    const colon = line.indexOf(":");
    return [line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim()];
  });
  return { words: first.split(" "), headers: new Map(headers), body: bytes.subarray(end + 4) };
}

/** Gathers the answer to one request. */
export class Exchange implements Peer, HttpResponse {
  status = 0;
  headers = new Map<string, string>();
  bytes: Uint8Array = new Uint8Array(0);
  body = "";
  done = false;

  onData(bytes: Uint8Array): void {
    this.bytes = joinBytes(this.bytes, bytes);
    // 100 only asks for the request's body, and the answer follows it.
    for (let message; this.status < 200 && (message = readMessage(this.bytes));) {
      this.status = Number(message.words[1]);
      this.headers = message.headers;
      this.bytes = message.body;
    }
    if (this.status) this.body = toText(this.bytes);
  }

  onEnd(): void {
    this.done = true;
  }
}
