import type { DigitalClass } from "../../drivers/shared/io";
import { Resources } from "../../drivers/shared/resources";
import type { ConsoleConfig } from "../config/types";

export const FIFO_BYTES = 128;

/** A class that opens a UART. */
type SerialClass = new (options: never) => object;

/** The ECMA-419 classes that the console opens. */
export interface UartIO {
  /** `embedded:io/digital`, or a class like it. */
  Digital: DigitalClass;
  /** `embedded:io/serial`, or a class like it. */
  Serial: SerialClass;
}

export interface Uart {
  read(buffer: Uint8Array): number | undefined;
  write(buffer: Uint8Array): void;
  close(): void;
}

export function openUart(
  config: ConsoleConfig,
  io: UartIO,
  callbacks: { onReadable(): void; onWritable(room: number): void },
): Uart {
  // The UART sets no pull. With no adapter, the receive pin would float and take noise, or our own
  // output, for commands. The pull outlasts close().
  const resources = new Resources("the console");
  resources.input("receive", io.Digital, config.receive).close();
  const { port, transmit, receive, baud } = config;
  const options = { port, transmit, receive, baud, format: "buffer", ...callbacks };
  return resources.open(`UART ${port}`, io.Serial, options);
}
