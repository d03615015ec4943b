/** `npm run page`: packs network/page/ into a module, so that no build needs a step for it. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { buildPage } from "./build";

const page = buildPage();
const packed = gzipSync(page, { level: 9 });
// Each is 1,440 bytes, which fit one TCP segment.
const pieces = packed.toString("base64").match(/.{1,1920}/g)!;

writeFileSync(
  join(PACKAGE_ROOT, "network/http/page.ts"),
  `// Written by \`npm run page\` from network/page/. Do not edit.

export const PAGE_TAG = '"${createHash("sha256").update(page).digest("hex").slice(0, 16)}"';
export const PAGE_BYTES = ${packed.length};
/** Gzip, in Base64. */
export const PAGE_PIECES: readonly string[] = Object.freeze([
${pieces.map((piece) => `  "${piece}",\n`).join("")}]);
`,
);
console.log(`The page is ${Buffer.byteLength(page)} bytes, and ${packed.length} packed.`);
