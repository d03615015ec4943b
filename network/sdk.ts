import SdkNet from "net";

export interface Closable {
  close(): void;
}

/** As much of the SDK's module as this folder uses. */
export const Net = SdkNet as unknown as { get(name: "DNS"): string[] | undefined };
