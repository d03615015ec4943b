/** The GPIOs that a board's own hardware is wired to. */
import { targetOf } from "../host-sim/project/targets";
import { applyRule, type PinClaim } from "../panel/config/apply";
import { checkConfig } from "../panel/config/check";
import { SCHEMA } from "../panel/config/schema";

/** From the `config` and `defines` of each target's manifest in SDK 8.2.3. */
const TABLE = `
c3_32s_kit c3_32s_kit_2m: LED 19
c3_devkit_rust qtpyc3: LED 2
esp32_st7789: backlight 0, SPI display 12 14 26 27
esp32c3 esp32c3_cdc: LED 8
esp32s3 esp32s3_cdc esp32s3_usb: LED 48
ethernet_kit: Ethernet 5 18 23
feather_s3_tft: backlight 1 45, SPI display 7 35 36 39 40, LED 33 34, power 21
heltec_lora_32 heltec_wifi_kit_32: display 4 15 16
lilygo_t5s: sound 27 32 33
lilygo_t_camera_plus_s3: backlight 46, SPI display 21 33 35 36 45, sound 18 38-42, camera 1-15
lilygo_t_qt: backlight 10, SPI display 1-3 5 6
lilygo_tdisplay_s3: backlight 38, display 5-9 15 39-42 45-48
lilygo_ttgo: backlight 4, SPI display 5 16 18 19 23
lolin_c3mini lolin_c3pico: LED 7
m5atom_echo m5atom_lite_echo_base: LED 27, sound 19 22 23 33
m5atom_echo_s3r: sound 3 4 11 17 48
m5atom_lite m5atom_matrix: LED 27
m5atom_s3: backlight 16, SPI display 15 17 21 33 34
m5atom_s3_echo_base: backlight 16, SPI display 15 17 21 33 34, sound 5-8
m5atom_s3_lite: LED 35
m5atom_s3r: SPI display 14 15 21 42 48
m5atom_s3r_cam m5atom_s3r_m12: LED 47, camera 3 4 9-14 17 21 40 42 46 48, power 18
m5atom_s3r_echo_base: SPI display 14 15 21 42 48, sound 5-8
m5atom_u: LED 27, sound 0 5 19
m5dial: backlight 9, SPI display 4-8
m5stack: backlight 32, SPI display 14 18 23 27 33
m5stack_core2: SPI display 5 15 18 23, sound 0 2 12 34
m5stack_cores3: SPI display 3 11 12 35-37, sound 0 13 14 33 34, camera 2 15 16 38-42 45-48
m5stack_fire: backlight 32, SPI display 14 18 23 27 33, LED 15
m5stamp_s3 xiao_esp32s3: LED 21
m5stick_c m5stick_cplus: SPI display 5 13 15 18 23, sound 0 34
moddable_display_2 moddable_two moddable_two_io: backlight 18, SPI display 2 13-15, sound 32 33
moddable_display_6 moddable_six: backlight 14, display 6-13 18 21 47, LED 48, sound 2 3 45 46
moddable_two_io_v5: backlight 18, SPI display 2 13-15
moddable_zero: SPI display 2 13-15 18 23
oddwires: backlight 33, SPI display 5 16 18 23 27
qtpyc3_ili9341: SPI display 7 10 20 21, LED 2
qtpys3 qtpys3_cdc: LED 38 39
qtpys3_ili9341: SPI display 5 16 35 36, LED 38 39, sound 8 9 17
waveshare_amoled_206: SPI display 4-8 11 12, sound 16 40-42 45 46
wemos_oled_lolin32: display 4 5 16
wrover_kit: backlight 5, SPI display 18 19 21-23
ws_esp32s3_touch_1_69: backlight 15, SPI display 4-8, sound 33
wt32_eth01: Ethernet 16 18 23
xiao_esp32c3_ili9341: SPI display 8 10 20 21, LED 4 5
xiao_esp32s3_ili9341: SPI display 7 9 43 44, LED 21
xiao_esp32s3_sense: SPI display 7 9 43 44, LED 21, sound 2-4 41 42, camera 10-18 38-40 47 48`;

/** What each such GPIO is for. */
export function targetPins(platform: string): Map<number, string> {
  const rows = TABLE.trim()
    .split("\n")
    .map((row) => row.split(": "));
  const [, uses = ""] = rows.find(([names]) => names.split(" ").includes(targetOf(platform))) ?? [];
  const pins = new Map<number, string>();
  for (const [, use, spans] of uses.matchAll(/([a-z][a-z ]*) ([\d -]+)/gi))
    for (const [first, last = first] of spans.split(" ").map((it) => it.split("-").map(Number)))
      for (let pin = first; pin <= last; pin++) pins.set(pin, use);
  return pins;
}

/** What a valid `config.panel` takes that the target has a use for already. */
export function targetWarnings(panel: unknown, platform: string): string[] {
  const taken = targetPins(platform);
  const pins: PinClaim[] = [];
  applyRule(SCHEMA, panel ?? {}, "", { errors: [], pins });
  const warnings = pins
    .filter(({ pin }) => taken.has(pin))
    .map(
      ({ key, pin }) =>
        `${key} is ${pin}, which ${platform} uses for its ${taken.get(pin)}; prefer another`,
    );
  const { matrix } = checkConfig(panel).config;
  if (matrix && matrix.bus === "spi" && [...taken.values()].includes("SPI display"))
    warnings.push(
      `matrix.bus is "spi", but the SDK drives one SPI bus, and ${platform} has its display there; use "digital" if your code opens that screen`,
    );
  return warnings;
}
