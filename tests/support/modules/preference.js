import { forward } from "./board";

export default forward("preference", ["set", "get", "delete", "keys"]);
