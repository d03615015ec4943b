import { Zone } from "faceplate/display";
import { openMatrix } from "faceplate/panel/matrix";
import config from "mc/config";

export default function main(): void {
  const { matrix, config: panel } = openMatrix(config.panel);
  const { scale } = panel.matrix;
  const sign = new Zone(matrix, { entry: "scroll left", exit: "scroll left", pauseMs: 0, scale });
  sign.show(panel.text || "Hello, world!", { repeat: Infinity });
}
