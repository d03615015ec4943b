declare module "promise-polyfill" {
  const Polyfill: PromiseConstructor & {
    _immediateFn(job: () => void): void;
    _unhandledRejectionFn(reason: unknown): void;
  };
  export default Polyfill;
}
