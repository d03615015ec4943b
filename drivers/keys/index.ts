export { Keys } from "faceplate/internal/drivers/keys/keys";
export type {
  KeyEvent,
  KeyMap,
  KeysOptions,
  KeysSettings,
} from "faceplate/internal/drivers/keys/keys";
