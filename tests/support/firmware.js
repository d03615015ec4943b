export { bootPanel } from "../../tools/soak/boot";
