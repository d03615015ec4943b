export {
  TM1649,
  type TM1649Options,
  type TM1649Settings,
} from "faceplate/internal/drivers/tm1649/tm1649";
