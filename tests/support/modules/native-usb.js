import { native } from "./native";

export default native("usb");
