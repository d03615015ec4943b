import { boardModule, forward } from "./board";

export default {
  ...forward("time", ["delta"]),
  get ticks() {
    return boardModule("time").default.ticks;
  },
};
