/** The flags of `faceplate sim`. */
export interface SimOptions {
  set?: string[];
  actual?: string[];
  platform?: string;
  scenario?: string;
  json?: boolean;
  vcd?: string;
  callCost?: number;
  mips?: number;
  seed?: number;
  engine: "node" | "xs";
  network?: boolean;
  serial?: number;
  web?: boolean;
  port?: number;
  webBuild?: string;
}
