/** The simulator's web page and the panel's own, as Chromium shows them. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { type Browser, chromium } from "playwright-core";
import { simulate } from "../../host-sim";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { PAGE_PIECES } from "../../network/http/page";
import { command, type Pictures, SETTLE_MS } from "./board";

const SCREENS = {
  "web-desktop.jpg": { viewport: { width: 1280, height: 860 } },
  "web-phone.jpg": { viewport: { width: 390, height: 860 }, hasTouch: true, isMobile: true },
};
const JOIN_MS = 20_000;
const QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"];

function findChromium(): string {
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")])
    .find((path) => existsSync(path));
  if (!found) throw new Error("The web pictures need Chromium. Install it, and put it on PATH.");
  return found;
}

/** A simulated panel answers every request, so no socket is opened. */
async function drawPhonePage(browser: Browser): Promise<Buffer> {
  const token = "battery-staple";
  const manifest = join(PACKAGE_ROOT, "examples/wifi-panel");
  const board = simulate({ manifest, set: { "network.http.token": token } });
  board.advance(JOIN_MS);
  command(board, "set clock.timezone GMT0");
  command(board, "text ☀21°C");
  const html = gunzipSync(Buffer.concat(PAGE_PIECES.map((piece) => Buffer.from(piece, "base64"))));

  const page = await browser.newPage({ viewport: { width: 360, height: 560 } });
  await page.route("**", (route) => {
    const path = new URL(route.request().url()).pathname;
    if (path === "/") return route.fulfill({ contentType: "text/html", body: html });
    const response = board.network.request({ path, token });
    board.advance(SETTLE_MS);
    return route.fulfill({ status: response.status, body: response.body });
  });
  await page.goto(`http://panel.invalid/#token=${token}`);
  await page.getByLabel("Words", { exact: true }).first().fill("Tea is ready");
  await page.waitForResponse(/picture/);
  await page.waitForResponse(/picture/);
  return page.screenshot();
}

export async function drawWebPage(folder: string): Promise<Pictures> {
  const faceplate = join(PACKAGE_ROOT, "bin/faceplate.js");
  execFileSync(process.execPath, [faceplate, "sim", "--web-build", folder], { cwd: PACKAGE_ROOT });
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  try {
    const pictures: Pictures = { "phone-page.png": await drawPhonePage(browser) };
    for (const [name, screen] of Object.entries(SCREENS)) {
      const page = await browser.newPage({ ...screen, colorScheme: "dark" });
      page.setDefaultTimeout(120_000);
      await page.goto(pathToFileURL(join(folder, "index.html")).href);
      await page
        .getByRole("timer")
        .filter({ hasText: /^[1-9]/ })
        .waitFor();
      pictures[name] = await page.screenshot({ type: "jpeg", quality: 80 });
      await page.close();
    }
    return pictures;
  } finally {
    await browser.close();
  }
}
