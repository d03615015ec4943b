import Listener from "faceplate/native/socket/listener";
import type { Closable } from "../sdk";
import type { Turns } from "../turns";
import { Connection, type Owner } from "./connection";
import type { Site } from "./message";

const MOST_REQUESTS = 4;
/** With those that have said nothing yet, as a browser's spare ones, or that have been refused. */
const MOST_CONNECTIONS = 6;

/** Its limits hold for all of its ports together. */
export class Server implements Owner {
  readonly site: Site;
  readonly turns: Turns;
  /** The oldest comes first. */
  #connections: Connection[] = [];

  constructor(site: Site, turns: Turns) {
    this.site = site;
    this.turns = turns;
  }

  /** Listens on every interface. Throws if it cannot. */
  listen(port: number): Closable {
    const listener: Listener = new Listener({
      port,
      onReadable: (count) => {
        while (count--) this.accept(listener, port);
      },
    });
    return {
      close: () => {
        listener.close();
        for (const connection of this.#connections)
          if (connection.port === port) connection.close();
      },
    };
  }

  hasRoom(): boolean {
    return this.#connections.filter(({ isServed }) => isServed).length < MOST_REQUESTS;
  }

  onClosed(closed: Connection): void {
    this.#connections = this.#connections.filter((other) => other !== closed);
  }

  private accept(listener: Listener, port: number): void {
    if (this.#connections.length >= MOST_CONNECTIONS)
      this.#connections.find(({ isServed }) => !isServed)!.close();
    try {
      this.#connections.push(new Connection(listener.read(), port, this));
    } catch {
      // There was no memory for it, and the client has been turned away.
    }
  }
}
