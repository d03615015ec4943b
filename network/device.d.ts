/** The SDK's typings leave `network` out. They add their `device` later, so this one counts. */
// eslint-disable-next-line no-var -- It must be of the same kind as theirs.
declare var device: typeof import("embedded:provider/builtin").default & {
  /** Is there if the manifest includes the SDK's `manifest_httpclient.json`. */
  network: {
    http: {
      io: typeof import("embedded:network/http/client").default;
      dns: object;
      socket: object;
    };
  };
};
