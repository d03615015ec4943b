// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- mcconfig takes it in no other way.
/// <reference path="./device.d.ts" />
export { startNetwork } from "faceplate/internal/network/network";
export { type FetchOptions, fetchText } from "faceplate/internal/network/http/fetch";
export { default as TCP } from "faceplate/native/socket/tcp";
