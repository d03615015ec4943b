export {
  ZLG7289,
  type ZLG7289Options,
  type ZLG7289Settings,
} from "faceplate/internal/drivers/zlg7289/zlg7289";
