/** The contract between `open.ts` and the code for Linux or for one kind of USB bridge. */
import type { Line } from "./adapter.ts";
import type { I2cBus } from "./framing/i2c_bus.ts";
import type { Adapter, BusKind } from "./hal.ts";
import type { LineName, Wiring } from "./wiring.ts";

/** A wiring, with what is read from its `bus` and what the panel adds. */
export interface Request extends Wiring {
  readonly kind: BusKind;
  /** What is left of `bus`: a Linux device number, or a bridge's channel. */
  readonly unit: string;
  /** The chip's no-operation, if it has one. */
  readonly nop?: number;
}

/** Linux or a USB bridge, opened for one request. */
export interface Backend {
  /** A whole bus for I2C, since that has addresses; for any other, the adapter of the one panel. */
  readonly bus: I2cBus | Adapter;
  /** Reserves a line, which stays as it is until its first `set`. One line always gives one object. */
  line(name: LineName): Promise<Line>;
}

/** All that it takes goes on `stack`. */
export type OpenBackend = (request: Request, stack: AsyncDisposableStack) => Promise<Backend>;
