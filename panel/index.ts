export { startPanel, type PanelOptions } from "faceplate/internal/panel/start";
export { checkConfig, type CheckedConfig } from "faceplate/internal/panel/config/check";
export type { PanelConfig } from "faceplate/internal/panel/config/types";
