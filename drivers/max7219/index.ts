export {
  MAX7219,
  type MAX7219Options,
  type MAX7219Settings,
} from "faceplate/internal/drivers/max7219/max7219";
export {
  checkPower,
  type PowerDesign,
  type PowerReport,
} from "faceplate/internal/drivers/max7219/power";
