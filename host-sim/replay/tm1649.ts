import { Tm1649Display, Tm1649Touch } from "../chips/tm1649";
import { kindOf } from "../chips/tm1649-commands";
import { dots } from "./pictures";
import type { Subject } from "./subject";

function drawGrids(ram: number[]): string[] {
  const rows = Array.from({ length: 8 }, (_, grid) => {
    const segments = dots(ram[2 * grid] | (ram[2 * grid + 1] << 8), 15);
    return `GRID${grid + 1} ${segments.join("")}`;
  });
  return ["      SEG1      SEG15", ...rows];
}

export const tm1649: Subject = {
  buses: [
    [
      { option: "select", byDefault: "tm_stb", role: "select", idle: 1 },
      { option: "clock", byDefault: "tm_clk", role: "clock", idle: 1 },
      { option: "data", byDefault: "tm_dio", role: "data", idle: 1 },
    ],
    [
      { option: "touchClock", byDefault: "touch_clk", role: "clock", idle: 1 },
      { option: "touchData", byDefault: "touch_data", role: "data", idle: 1 },
    ],
  ],
  settings: [],
  build({ select, clock, data, touchClock, touchData }, context, { fromPowerUp }) {
    const display =
      select && new Tm1649Display({ strobe: select, clock: clock!, data: data! }, context);
    if (touchClock) new Tm1649Touch({ clock: touchClock, data: touchData! }, context);
    let control = fromPowerUp ? "display off" : "display on (assumed)";
    let lastTouch = "no frame";
    return {
      onTransfer({ bus, bytes, meaning }) {
        if (bus === "touch") lastTouch = meaning;
        else if (bytes.length && kindOf(bytes[0]) === "display") control = meaning;
      },
      chips: () => [display ? { ram: display.ram(), duty: display.duty() } : {}],
      picture: () => [
        ...(display ? [control === "display off" ? "display off; it holds:" : control] : []),
        ...(display ? drawGrids(display.ram()) : []),
        ...(touchClock ? [`last on the touch bus: ${lastTouch}`] : []),
      ],
    };
  },
};
