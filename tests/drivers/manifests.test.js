import { join } from "node:path";
import { readManifests } from "../../host-sim/project/manifest";

// The C half is compiled only by ESP-IDF. These are what its sources need, and the SDK's own
// manifests for those sources leave out.
function listed(folder, key) {
  const { sections } = readManifests(join(__dirname, "../..", folder, "manifest.json"), "esp32");
  return sections.flatMap(({ values }) => values[key] ?? []);
}

test("SPI gets modGPIO, which only some targets bring, for its select pin", () => {
  expect(listed("drivers/max7219", "include")).toContain(
    "$(MODDABLE)/modules/pins/digital/manifest.json",
  );
});

test.each([
  ["drivers/lm3914", "esp_adc"],
  ["panel", "esp_driver_uart"],
])("%s is linked against %s", (folder, idf) => {
  expect(listed(folder, "dependency")).toContainEqual({ idf });
});

test("the debugger reserves its pins, as it does in the simulator", () => {
  expect(listed("drivers/zlg7289", "defines")).toContainEqual({ ECMA419: { enabled: 1 } });
});
