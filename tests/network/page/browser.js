import { readFileSync } from "node:fs";
import { written } from "../../../tools/soak/network-boot";
import { describeInChromium } from "../../host-sim/web/browser";
import { eventually } from "../../host-sim/web/project";
import { inspect, phoneFor } from "./phone";
import { boot, HOME, online, pressButton, TOKEN, until } from "./support";

const BOTH = ["light", "dark"];
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();
const field = (page, key) => page.locator(`[data-key="${key}"]:visible`);
const shows = (sim, rows) => eventually(() => expect(sim.view().matrix.rows).toEqual(rows));

/** The columns that have something lit, wherever they stand. */
const inkOf = (rows) =>
  String(
    [...rows[0]]
      .map((_, x) => rows.map((row) => row[x]).join(""))
      .filter((column) => column.includes("#")),
  );

/** Rows of `#` and `.`, from each drawing of dots that `selector` finds. */
function drawings(page, selector) {
  return page.locator(`${selector} svg`).evaluateAll((all) =>
    all.map((svg) => {
      const { width, height } = svg.viewBox.baseVal;
      const lit = svg.querySelector(".lit").getAttribute("d");
      const row = (y) =>
        Array.from({ length: width }, (_, x) => ".#"[+lit.includes(`M${x} ${y}h`)]);
      return Array.from({ length: height }, (_, y) => row(y).join(""));
    }),
  );
}

/** As an owner does: taps the one picture that the LEDs look like. */
async function tapLike(page, look) {
  const place = await eventually(async () => {
    const pictures = (await drawings(page, "#step")).map(String);
    expect(pictures).toContain(String(look()));
    return pictures.indexOf(String(look()));
  });
  await page.locator("#step button").nth(place).click();
}

describeInChromium("in Chromium, as a phone", (open) => {
  test("from empty flash, by the hotspot and the guide, to a clock with a slide", async () => {
    const sim = boot([], { actual: { matrix: { wiring: "generic", input: "top-left" } } });
    sim.network.addWiFi("<b>Next door</b>", "not ours at all");
    until(sim, () => sim.network.hotspot);
    sim.advance(5000);
    const phone = await phoneFor(sim, { isOnHotspot: true });
    const localStorage = [{ name: "token", value: "of-the-last-panel" }];
    const storageState = { origins: [{ origin: "http://198.51.100.1", localStorage }] };
    const page = await open("http://probe.example/generate_204", {
      ...phone.options,
      storageState,
    });

    await sees(page, "<b>Next door</b>");
    await page.getByRole("button", { name: HOME[0] }).click();
    await page.keyboard.type("otter 5 tea\n");
    await sees(page, /Cannot join Mill Lane; check its password/);
    await inspect(page, "wrong-password");
    await page.getByLabel("Password").fill(HOME[1]);
    await press(page, "Join");
    await sees(page, "The panel is on Mill Lane");
    phone.isOnHotspot = false;
    await inspect(page, "joined");
    await follow(page, "Open the panel");

    await sees(page, "What is connected?");
    expect(page.url()).toBe(`http://${sim.network.lan.address}/#guide`);
    await field(page, "matrix.columns").fill("5");
    await field(page, "matrix.select").fill("6");
    await press(page, "Next");
    await page.locator('[data-key="matrix.select"][aria-invalid]:focus').waitFor();
    await inspect(page, "guide-parts");
    await field(page, "matrix.select").fill("5");
    await press(page, "Next");

    await sees(page, "Which module looks like yours?");
    await inspect(page, "guide-wiring");
    await tapLike(page, () => sim.view().matrix.rows.map((row) => row.slice(0, 8)));
    await sees(page, "Which display looks like yours?");
    await inspect(page, "guide-order");
    await tapLike(page, () => sim.view().matrix.rows);
    await sees(page, "What time is it?");
    await inspect(page, "guide-zone");
    await press(page, "Use Australia/Adelaide");

    await page.getByLabel("Words of a slide").fill("Hello");
    await press(page, "Add slide");
    await shows(
      sim,
      written("Hello").map((row) => row.padEnd(40, ".")),
    );
    const timeZone = "Australia/Adelaide";
    for (const utc of ["2027-01-10T03:00:00Z", "2027-07-10T03:00:00Z"]) {
      sim.send(`time ${utc}`);
      const local = new Date(utc).toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" });
      until(sim, () => inkOf(sim.view().matrix.rows) === inkOf(written(local)));
    }
    await page.getByRole("img", { name: /clock/ }).waitFor();
    await inspect(page, "home", BOTH);
    expect([...phone.hosts]).toEqual(["probe.example", "198.51.100.1", sim.network.lan.address]);
  });

  test("a new phone gets in by the button, and works the panel", async () => {
    const sim = online(['keypad={"select":25,"clock":26,"data":27,"sense":34,"digits":4}']);
    const page = await open(`http://${sim.network.lan.address}/`, (await phoneFor(sim)).options);
    await page.getByLabel("Token").fill("not-it");
    await press(page, "Connect");
    await sees(page, "The token is wrong.");
    await inspect(page, "locked");
    await page.getByLabel("Code").fill(pressButton(sim));
    await page.keyboard.press("Enter");

    await page.getByLabel("Words", { exact: true }).fill("Tea");
    await page.keyboard.press("Enter");
    await shows(sim, written("Tea"));
    await eventually(async () =>
      expect((await drawings(page, "#picture"))[0]).toEqual(sim.view().matrix.rows),
    );
    await page.getByLabel("Brightness").press("End");
    await sees(page, /maxMilliamps holds the brightness/);
    await page.getByRole("switch", { name: "Display" }).press("Space");
    await shows(sim, Array(8).fill(".".repeat(32)));

    const markup = "<img src=x onerror=alert(1)>";
    await page.getByLabel("Words of a slide").fill(markup);
    await page.getByLabel("For how long").selectOption("For an hour");
    await press(page, "Add slide");
    await sees(page, /[56]\d min left/);
    await press(page, "5 min");
    await sees(page, /^[1-4]:\d\d$/);
    await press(page, "Alert");
    await page.getByRole("img", { name: "The display shows Tea" }).waitFor();
    await inspect(page, "busy");
    for (const name of ["Dismiss", "Stop", `Remove ${markup}`]) {
      await press(page, name);
      await page.getByRole("button", { name }).waitFor({ state: "hidden" });
    }
  });

  test("settings are drawn from their rules, say what is wrong, and come back from a backup", async () => {
    const sim = online(["network.mqtt.host=broker.lan"]);
    const page = await open(
      `http://${sim.network.lan.address}/#token=${TOKEN}`,
      (await phoneFor(sim)).options,
    );
    await follow(page, "Settings");
    await sees(page, "Parts and pins");
    await inspect(page, "settings");
    for (const summary of await page.locator("#sections summary").all())
      await summary.press("Enter");
    const enter = async (key, text, reply) => {
      await field(page, key).fill(text);
      await page.keyboard.press("Tab");
      await sees(page.locator(".field", { has: field(page, key) }), reply);
    };
    await enter("speed", "250", "Speed is 250; use a number from 1 to 100");
    await enter("slideSeconds", "2,5", "Saved.");
    await enter("matrix.rotations", "0 180", "Saved.");
    await enter("matrix.maxMilliamps", "", "Saved.");
    await enter("clock.timezone", "Asia/Kolkata ", "Saved.");
    await sees(
      page.locator("details", { has: field(page, "network.mqtt.host") }),
      "Connected to broker.lan",
    );
    await enter("network.http.token", "a-new-token-for-the-porch", "Saved.");

    await page.locator('.field:has([data-key="actions"])').getByRole("button").click();
    await sees(page, "A console line.");
    await page.keyboard.type("gpio 4");
    await page.keyboard.press("Tab");
    await page.keyboard.type("timer 3min");
    await inspect(page, "settings-open");
    await press(page, "Save and restart");
    await sees(page, "The panel is running with this wiring.");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press(page, "Save a backup"),
    ]);
    const backup = JSON.parse(readFileSync(await download.path(), "utf8"));
    expect(backup.wiring).toEqual({ actions: [{ on: "gpio 4", press: "timer 3min", hold: "" }] });
    expect(backup.settings).toEqual({
      slideSeconds: 2.5,
      "matrix.rotations": [0, 180],
      "matrix.maxMilliamps": false,
      "clock.timezone": "<+0530>-5:30",
    });

    backup.wiring = { matrix: { columns: 2 } };
    backup.settings = { text: "Zoë", screen: "text" };
    page.on("dialog", (dialog) => dialog.accept());
    const buffer = Buffer.from(`\uFEFF${JSON.stringify(backup)}`, "utf16le");
    await page
      .locator("#backup-file")
      .setInputFiles({ name: "b.json", mimeType: "text/plain", buffer });
    await sees(page, "Restored.");
    await page.getByRole("img", { name: "The display shows Zoë" }).waitFor();
    expect(sim.view().matrix.rows[0]).toHaveLength(16);
  });
});
