export { startPanel, type PanelOptions } from "faceplate/internal/panel/start";
export type { PanelCommand } from "faceplate/internal/panel/commands/commands";
export type { PanelHandle } from "faceplate/internal/panel/panel-handle";
export type { PanelSlide } from "faceplate/internal/panel/state/slides";
export type { PanelEvents } from "faceplate/internal/panel/events";
export type { PartName } from "faceplate/internal/panel/parts";
export type { PanelScreen } from "faceplate/internal/panel/state/scene";
export { checkConfig, type CheckedConfig } from "faceplate/internal/panel/config/check";
export type { PanelConfig, Screen } from "faceplate/internal/panel/config/types";
