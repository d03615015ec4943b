export { buildWeb } from "./build";
export { serveWeb, type WebServer } from "./server";
export type { WebOptions } from "./workbench";
