import { spawnSync } from "node:child_process";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { writeProject } from "../support/project";

// What needs an SDK is proved by the check's own `self` part.
test.each([
  ["is not set", () => "", /^MODDABLE is not set/],
  ["is some other folder", () => writeProject({}), /not the folder of a Moddable SDK/],
  ["has no tools", () => writeProject({ "tools/mcconfig.js": "" }), /tools are not built.*make/],
])("check:sdk fails when MODDABLE %s", (_, folder, message) => {
  const { status, stderr } = spawnSync("npm", ["run", "-s", "check:sdk"], {
    cwd: PACKAGE_ROOT,
    env: { ...process.env, MODDABLE: folder() },
    encoding: "utf8",
  });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
