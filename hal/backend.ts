/** The contract between `open.ts` and the code for Linux or for one kind of USB bridge. */
import type { Inputs, Line } from "./adapter.ts";
import type { I2cBus } from "./framing/i2c_bus.ts";
import type { Channel } from "./framing/multiplexer.ts";
import type { Adapter, BusKind, Turns } from "./hal.ts";
import type { LineName, Wiring } from "./wiring.ts";

/** How to wait for a panel that other programs use. */
export interface TurnOptions {
  /** Keeps the panel from its first turn until it is closed. */
  readonly exclusive?: boolean;
  /** Once this aborts, a turn that does not come soon is given up. */
  readonly signal?: AbortSignal;
  /** Told what a long wait is for. */
  onWait?(message: string): void;
}

/** A wiring, with what the panel and the caller add. */
export interface OpenOptions extends Wiring {
  /** The chip's no-operation, if it has one. */
  readonly nop?: number;
  readonly turnOptions?: TurnOptions;
  warn?(message: string): void;
}

/** The same, with what is read from its `bus` and its `mux`. */
export interface OpenRequest extends OpenOptions {
  readonly kind: BusKind;
  /** What is left of `bus`: a Linux device number, or a bridge's channel. */
  readonly unit: string;
  readonly channel?: Channel;
}

export interface BackendLine extends Line {
  /** Whether it is high now, which may be an earlier program's doing. */
  isHigh(): Promise<boolean>;
}

/** Linux or a USB bridge, opened for one request. */
export interface Backend {
  /** A whole bus for I2C, since that has addresses; for any other, the adapter of the one panel. */
  readonly bus: I2cBus | Adapter;
  /** The bus's lines that go to this panel. They are not driven until `restore`. */
  readonly inputs?: Inputs;
  /** Where other programs can have the same panel open. */
  readonly turns?: Turns;
  /** The clock that the bus really runs at, where that may not be the one that was asked for. */
  readonly hz?: number;
  /** Reserves a line, which stays as it is until its first `set`. One line always gives one object. */
  line(name: LineName): Promise<BackendLine>;
}

/** All that it takes goes on `stack`. */
export type OpenBackend = (request: OpenRequest, stack: AsyncDisposableStack) => Promise<Backend>;
