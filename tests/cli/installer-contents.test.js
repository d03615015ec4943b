import { refuseSecretsInImage } from "../../cli/installer/secrets";
import { writeSite } from "../../cli/installer/site";
import { workplace } from "./workplace";

test("the shortest Wi-Fi password, of eight characters, is looked for in the image", () => {
  const config = { panel: { network: { password: "plumtree" } } };
  const { at } = workplace({ files: { "sign/manifest.local.json": { config } } });
  const build = { manifest: at("sign/manifest.json"), modules: new Map() };
  expect(() => refuseSecretsInImage(build, [Buffer.from("\0plumtree\0")], () => true)).toThrow(
    "the value of config.panel.network.password",
  );
});

test.each([
  [true, true, true],
  [true, false, false],
  [false, true, false],
])("with network %s and console %s, the page offers Wi-Fi: %s", (hasNetwork, hasConsole, does) => {
  const { at, read } = workplace();
  writeSite(at("site"), [{ chipFamily: "ESP32", parts: [], hasNetwork, hasConsole }]);
  expect(read("site/index.html").includes("Wi-Fi")).toBe(does);
});
