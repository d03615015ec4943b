import { forward } from "./board";

export default forward("timer", ["set", "repeat", "schedule", "clear", "delay"]);
