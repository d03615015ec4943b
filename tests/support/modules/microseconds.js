import { boardModule } from "./board";
import Time from "./time";

Object.defineProperty(Time, "microseconds", {
  get() {
    boardModule("microseconds");
    return boardModule("time").default.microseconds;
  },
});
