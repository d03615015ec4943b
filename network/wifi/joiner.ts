import { Retry } from "../retry";
import type { Trial } from "./access";
import { readLastGood, writeLastGood } from "./last-good";
import { type Failure, type Pair, Station } from "./station";

const LONGEST_WAIT_MS = 30_000;
/** For a reply to leave by the old network, and for the radio to finish leaving it. */
const PAUSE_MS = 1000;

const ADVICE: Readonly<Record<Failure, string>> = Object.freeze({
  absent: "check its name and password, and that it has 2.4 GHz",
  refused: "check its password",
  silent: "it gives no address, so check its router",
});

interface Owner {
  /** It has the pair in the settings now. */
  readonly config: Pair;
  /** Whether that is the manifest's own. */
  readonly isFromManifest: boolean;
  readonly hostname: string;
  /** Makes this the pair in the settings. */
  keep(pair: Pair): void;
  onStation(status: string): void;
}

function isSame(one: Pair | undefined, other: Pair | undefined): boolean {
  return one?.ssid === other?.ssid && one?.password === other?.password;
}

/**
 * Chooses what to join. It goes round a short list until something works: whatever is new, then
 * the settings' pair, then the last that worked. So nothing is given up for good until another
 * pair has been joined, and a router that is late is still found.
 */
export class Joiner {
  readonly station: Station = new Station(this);
  /** The pair in use, while there is an address. */
  joined: Pair | undefined;
  trial: Trial | undefined;
  /** Why the settings' pair last failed, until something is joined. */
  failure: Failure | undefined;
  readonly #owner: Owner;
  readonly #retry = new Retry(() => this.startRound(), LONGEST_WAIT_MS);
  #wanted: Pair | undefined;
  #good = readLastGood();
  /** What `set` last gave in vain. It may have been half of a pair. */
  #undone: Pair | undefined;
  /** What is left of this round. The first is being tried. */
  #round: Pair[] = [];
  #onTrial: Pair | undefined;
  #onOutcome: ((problem: string | undefined) => void) | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Takes up the settings' pair, if it is new. */
  followSettings(): void {
    const { ssid, password } = this.#owner.config;
    const before = this.#wanted;
    const undone = this.#undone;
    if (isSame(before, { ssid, password })) return;
    this.#wanted = { ssid, password };
    if (!ssid) {
      this.remember((this.#undone = undefined));
      this.conclude("Wi-Fi was turned off");
      this.leave("");
      this.startRound();
    } else if (!before) {
      this.#owner.onStation(`joining ${ssid}`);
      this.startRound();
    } else
      this.try({
        ssid: undone && ssid === before.ssid ? undone.ssid : ssid,
        password: undone && password === before.password ? undone.password : password,
      });
  }

  /** Nothing is stored unless it works. Resolves to the problem, if there is one. */
  join(pair: Pair): Promise<string | undefined> {
    return new Promise((resolve) => this.try(pair, resolve));
  }

  private try(pair: Pair, onOutcome?: (problem: string | undefined) => void): void {
    this.conclude("another network was asked for");
    this.trial = { ssid: pair.ssid, outcome: "trying" };
    this.#onTrial = pair;
    this.#onOutcome = onOutcome;
    if (isSame(pair, this.joined)) {
      this.#retry.connected();
      return this.adopt(pair);
    }
    // A first handshake often fails for no reason.
    this.#round = [pair, pair];
    this.#retry.forgetFailures();
    const start = (): void => {
      this.leave(`joining ${pair.ssid}`);
      this.attemptSoon();
    };
    if (onOutcome && this.joined) this.#retry.after(PAUSE_MS, start);
    else start();
  }

  private conclude(problem: string | undefined): void {
    if (!this.#onTrial) return;
    this.trial = { ssid: this.#onTrial.ssid, outcome: problem ? "failed" : "joined", problem };
    this.#onOutcome?.(problem);
    this.#onTrial = this.#onOutcome = undefined;
  }

  /** `failed` has just been tried, so it waits for the next round. */
  private startRound(failed?: Pair): void {
    const wanted = this.#wanted!;
    const good = this.#good;
    if (!wanted.ssid) {
      this.#retry.cancel();
      return this.#owner.onStation("off; use set network.ssid NAME");
    }
    const all = !good || isSame(good, wanted) ? [wanted] : [wanted, wanted, good];
    this.#round = all.filter((pair) => !isSame(pair, failed));
    if (!this.#round.length) this.#retry.backOff();
    else if (failed) this.attemptSoon();
    else this.attempt();
  }

  private attemptSoon(): void {
    this.#retry.after(PAUSE_MS, () => this.attempt());
  }

  private attempt(): void {
    this.station.attempt(this.#round[0], this.#owner.hostname);
  }

  private leave(status: string): void {
    this.station.leave();
    this.joined = this.failure = undefined;
    if (status) this.#owner.onStation(status);
  }

  onAddress(address: string): void {
    if (!this.joined) {
      this.joined = this.#round[0];
      this.failure = undefined;
      this.#retry.connected();
      this.adopt(this.joined);
    }
    this.#owner.onStation(`joined ${this.joined.ssid} as ${address}`);
  }

  private adopt(pair: Pair): void {
    const owner = this.#owner;
    const isFallback = pair !== this.#onTrial && pair !== this.#wanted;
    // A saved pair would hide a manifest that has been put right, or undo a `set` of just now.
    const mayKeep = !isFallback || (!owner.isFromManifest && isSame(owner.config, this.#wanted));
    this.#undone = isFallback ? this.#wanted : undefined;
    this.remember(pair);
    if (mayKeep && !isSame(pair, this.#wanted)) owner.keep((this.#wanted = pair));
    this.conclude(undefined);
  }

  private remember(pair: Pair | undefined): void {
    if (isSame(pair, this.#good)) return;
    this.#good = pair;
    try {
      writeLastGood(pair);
    } catch {
      // The flash is full or worn. Until the next start, it is remembered all the same.
    }
  }

  onFailure(failure: Failure): void {
    if (this.joined) {
      this.leave(`lost ${this.joined.ssid}`);
      return this.#onTrial ? this.attemptSoon() : this.#retry.backOff();
    }
    const pair = this.#round.shift()!;
    // A second wait for DHCP would take longer than an installer allows.
    if (failure === "silent" && this.#round[0] === pair) this.#round.shift();
    const problem = `cannot join ${pair.ssid}; ${ADVICE[failure]}`;
    const isOver = this.#round[0] !== pair;
    const endsTrial = isOver && pair === this.#onTrial;
    if (isSame(pair, this.#wanted)) this.failure = failure;
    if (endsTrial) this.conclude(problem);
    if (endsTrial || (isOver && pair === this.#wanted)) this.#owner.onStation(problem);
    if (endsTrial) this.startRound(pair);
    else if (this.#round.length) this.attemptSoon();
    else this.#retry.backOff();
  }
}
