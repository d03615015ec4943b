import Timer from "timer";
import { bytesOf } from "../../panel/bytes";
import { Payload, sourceOf } from "../payload";
import { Stream, type StreamListener } from "../stream";
import type { Taker, Turns } from "../turns";
import { Head, NOT_HTTP } from "./head";
import { headOf, refusal, RETRY } from "./message";
import type { Request, Response, Route, Site } from "./message";

const REQUEST_MS = 5000;
const ROUTE_MS = 30_000;
/** For the client to take some more of it. */
const ANSWER_MS = 10_000;
/** Closing with bytes unread resets the connection, and the client may never see the refusal. */
const LINGER_MS = 500;

type State = "head" | "waiting" | "body" | "answering" | "lingering" | "closed";

export interface Owner {
  readonly site: Site;
  readonly turns: Turns;
  hasRoom(): boolean;
  onClosed(connection: Connection): void;
}

/** One client, which gets one answer. */
export class Connection implements StreamListener, Request, Taker {
  /** Whether it has begun a request, and so takes one of the server's places. */
  isServed = false;
  readonly port: number;
  method = "";
  path = "";
  readonly #owner: Owner;
  readonly #stream: Stream;
  #timer: Timer | undefined;
  #state: State = "head";
  #head: Head | undefined;
  #omitsBody = false;
  #expectsContinue = false;
  #route: Route | undefined;
  #body: Uint8Array | undefined;
  /** Work that has begun keeps its turn though the client leaves, since it keeps its memory. */
  #isWorking = false;
  /** Of the body, as the header gives it. */
  #length = 0;
  /** How many more bytes the client is expected to send. */
  #toCome = Infinity;

  constructor(from: object, port: number, owner: Owner) {
    this.port = port;
    this.#owner = owner;
    this.#stream = new Stream({ from }, this);
    this.enter("head", REQUEST_MS);
  }

  get peer(): string {
    return this.#stream.peer;
  }

  get isBehind(): boolean {
    return this.#stream.isBehind;
  }

  header(name: string): string | undefined {
    return this.#head?.header(name);
  }

  follow(route: Route): void {
    if (this.#state !== "waiting") return;
    const { turns } = this.#owner;
    // Even while it waited, a second backup would fill lwIP's buffers.
    if (route.path === "/restore" && turns.has(route.path))
      return this.answer(refusal(503, "another restore is under way; try again", RETRY));
    this.#route = route;
    this.#head = undefined;
    if (route.turn === "whole") turns.add(this);
    else this.readBody();
  }

  takeTurn(): void {
    if (this.#route!.turn === "whole") return this.readBody();
    this.#owner.turns.keepShort();
    this.work();
  }

  answer(response: Response): void {
    const state = this.#state;
    if (state !== "head" && state !== "waiting" && state !== "body") return;
    const { body = [] } = response;
    const source = "take" in body ? body : new Payload(body);
    this.#stream.send(sourceOf(bytesOf(headOf(response, source.left))));
    if (!this.#omitsBody) this.#stream.send(source);
    this.#body = this.#head = undefined;
    // It has timed out, and must not be called on.
    if (this.#route && !this.#isWorking) this.#owner.turns.remove(this);
    this.enter("answering", ANSWER_MS);
  }

  close(discardsUnsent = false): void {
    if (this.#state === "answering") this.#isWorking = false;
    this.#state = "closed";
    Timer.clear(this.#timer);
    this.#timer = this.#body = this.#head = undefined;
    this.#stream.close(discardsUnsent);
    this.#owner.onClosed(this);
    if (!this.#isWorking) this.#owner.turns.remove(this);
  }

  onData(bytes: Uint8Array): number {
    if (this.#state === "head") return this.readHead(bytes);
    if (this.#state === "waiting") return 0;
    const body = this.#body;
    const count = body ? Math.min(bytes.length, this.#toCome) : bytes.length;
    body?.set(bytes.subarray(0, count), body.length - this.#toCome);
    this.#toCome -= count;
    if (this.#toCome > 0) return count;
    if (body) this.onBody();
    else if (this.#state === "lingering") this.close();
    return count;
  }

  /** A client that has sent all of its request may close its own side, and still listen. */
  onEnd(isLost: boolean): void {
    if (isLost || (this.#state !== "waiting" && this.#state !== "answering")) this.close(isLost);
    this.#toCome = 0;
  }

  onSent(): void {
    if (this.#state !== "answering") return;
    if (this.#toCome <= 0) return this.close();
    this.isServed = this.#isWorking = false;
    this.#owner.turns.remove(this);
    this.enter("lingering", LINGER_MS);
  }

  /** Each state has its time limit. */
  private enter(state: State, ms: number): void {
    const unsent = this.#stream.unsent;
    this.#state = state;
    Timer.clear(this.#timer);
    this.#timer = Timer.set(() => this.onLate(unsent), ms);
  }

  private onLate(unsentBefore: number): void {
    const state = this.#state;
    if (state === "lingering") this.close();
    else if (state === "waiting") this.answer(refusal(503, "the panel took too long; try again"));
    else if (state !== "answering")
      this.answer(refusal(408, "the request took too long; send it all at once"));
    else if (this.#stream.unsent < unsentBefore) this.enter(state, ANSWER_MS);
    else this.close(true);
  }

  private readHead(bytes: Uint8Array): number {
    if (!this.#head && !this.#owner.hasRoom()) {
      this.answer(refusal(503, "busy; try again", RETRY));
      return bytes.length;
    }
    this.isServed = true;
    const head = (this.#head ??= new Head());
    const hadFirst = head.first !== undefined;
    const used = head.add(bytes);
    if (head.refusal) this.answer(head.refusal);
    else if (head.isWhole) this.onHead(head);
    else if (head.first && !hadFirst) {
      const words = head.first.split(" ", 4);
      const version = words.length === 3 ? words[2].toUpperCase() : "";
      this.#omitsBody = words[0] === "HEAD";
      if (version !== "HTTP/1.1" && version !== "HTTP/1.0") this.answer(refusal(400, NOT_HTTP));
    }
    return used;
  }

  private onHead(head: Head): void {
    const length = head.length ?? 0;
    if (Number.isNaN(length))
      return this.answer(refusal(411, "the body has no length; send Content-Length"));
    const [method, target, version] = head.first!.split(" ");
    this.method = method === "HEAD" ? "GET" : method;
    this.path = target.split("?", 1)[0];
    this.#expectsContinue =
      version.endsWith("1") && head.header("expect")?.toLowerCase() === "100-continue";
    this.#toCome = this.#length = length;
    this.enter("waiting", ROUTE_MS);
    try {
      this.#owner.site.admit(this);
    } catch (error) {
      this.fail(error);
    }
  }

  private readBody(): void {
    const length = this.#length;
    if (length <= (this.#route!.mostBytes ?? -1)) this.#body = new Uint8Array(length);
    if (!this.#body?.length) return this.onBody();
    if (!this.#toCome) return this.close();
    if (this.#expectsContinue)
      this.#stream.send(sourceOf(bytesOf("HTTP/1.1 100 Continue\r\n\r\n")));
    this.enter("body", REQUEST_MS);
    this.#stream.wake();
  }

  private onBody(): void {
    if (this.#state === "body") this.enter("waiting", ROUTE_MS);
    if (this.#route!.turn === "short") this.#owner.turns.add(this);
    else this.work();
  }

  private work(): void {
    const body = this.#body;
    this.#body = undefined;
    this.#isWorking = true;
    try {
      const answer = this.#route!.answer(this.#owner.site, this, body);
      if (!(answer instanceof Promise)) return this.answer(answer);
      answer.then(
        (response) => this.finish(response),
        (error) => this.fail(error),
      );
    } catch (error) {
      this.fail(error);
    }
  }

  private finish(response: Response): void {
    if (this.#state === "closed") this.#owner.turns.remove(this);
    else this.answer(response);
  }

  private fail(error: unknown): void {
    trace(`http: ${error}\n`);
    this.finish(refusal(500, "the panel could not answer; try again"));
  }
}
