import Listener from "faceplate/native/socket/listener";
import type { Closable } from "../sdk";
import { Connection, type Owner } from "./connection";
import type { Route } from "./message";

const MOST_REQUESTS = 4;
/** With those that have said nothing yet, as a browser's spare ones, or that have been refused. */
const MOST_CONNECTIONS = 6;

/** Listens on every interface. Throws if it cannot. */
export function openServer(port: number, route: Route): Closable {
  /** The oldest comes first. */
  let connections: Connection[] = [];
  const owner: Owner = {
    route,
    hasRoom: () => connections.filter(({ isServed }) => isServed).length < MOST_REQUESTS,
    onClosed: (closed) => (connections = connections.filter((other) => other !== closed)),
  };

  function accept(): void {
    if (connections.length >= MOST_CONNECTIONS)
      connections.find(({ isServed }) => !isServed)!.close();
    try {
      connections.push(new Connection(listener.read(), owner));
    } catch {
      // There was no memory for it, and the client has been turned away.
    }
  }

  const listener = new Listener({
    port,
    onReadable(count) {
      while (count--) accept();
    },
  });
  return {
    close() {
      listener.close();
      for (const connection of connections) connection.close();
    },
  };
}
