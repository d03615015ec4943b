import { once } from "node:events";
import { createServer } from "node:net";
import axe from "axe-core";
import { afterThisTest } from "../../host-sim/web/project";
import { PHONE } from "../../host-sim/web/browser";

/**
 * Makes a browser a phone on the simulated air. All that it asks for goes through a proxy on
 * loopback, which knows only the panel. The simulator runs until the test ends.
 */
export async function phoneFor(sim, { isOnHotspot = false } = {}) {
  const sockets = new Set();
  const phone = { isOnHotspot, hosts: new Set() };
  const proxy = createServer((socket) => {
    sockets.add(socket.on("error", () => {}));
    socket.once("data", (first) => {
      const [, method, host, rest] =
        /^(\w+) http:\/\/([^/]+)(.*)$/s.exec(first.toString("latin1")) ?? [];
      if (host) phone.hosts.add(host);
      if (!host || !(phone.isOnHotspot || host === sim.network.lan.address))
        return socket.destroy();
      const peer = { onData: (bytes) => socket.write(bytes), onEnd: () => socket.destroySoon() };
      const connection = sim.network.connect(peer, 80, phone.isOnHotspot);
      connection.send(Buffer.from(`${method} ${rest}`, "latin1"));
      socket.on("data", (bytes) => connection.send(bytes)).on("close", () => connection.end());
    });
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const clock = setInterval(() => sim.advance(20), 5);
  afterThisTest(() => {
    clearInterval(clock);
    for (const socket of sockets) socket.destroy();
    proxy.close();
  });
  const server = `127.0.0.1:${proxy.address().port}`;
  phone.options = {
    ...PHONE,
    proxy: { server },
    locale: "en-GB",
    timezoneId: "Australia/Adelaide",
  };
  return phone;
}

/** It fits the phone, and axe finds no fault. With FACEPLATE_SCREENSHOTS, a folder gets pictures. */
export async function inspect(page, name, schemes = ["light"]) {
  const folder = process.env.FACEPLATE_SCREENSHOTS;
  if (await page.evaluate("!window.axe")) await page.evaluate(axe.source);
  for (const colorScheme of folder ? ["light", "dark"] : schemes) {
    await page.emulateMedia({ colorScheme });
    if (folder)
      await page.screenshot({ path: `${folder}/${name}-${colorScheme}.png`, fullPage: true });
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`)).toEqual([]);
  }
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.viewport.width);
}
