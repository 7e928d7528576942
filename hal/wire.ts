import { pause } from "./clock.ts";
import type { Adapter, BusKind, Cost, Pin, Transfer } from "./hal.ts";

/** One output line. */
export interface Line {
  /** Resolves once the line is at this level. */
  set(high: boolean): Promise<void>;
}

/** The control lines that are wired. */
export type Pins = { readonly [pin in Pin]?: Line };

/** The part of an adapter that differs from bus to bus. */
export interface Wire {
  readonly bus: BusKind;
  readonly cost: Cost;
  /** Resolves once the last bit has left, so that a delay may start. */
  send(transfers: readonly Transfer[]): Promise<void>;
  readonly readStatus?: () => Promise<number>;
}

export function adapterOver(wire: Wire, pins: Pins = {}): Adapter {
  const write = async (kind: Transfer["kind"], bytes: Uint8Array) => {
    if (bytes.length > 0) await wire.send([{ kind, bytes }]);
  };
  return {
    busKind: wire.bus,
    cost: wire.cost,
    writeCommand: (bytes) => write("command", bytes),
    writeData: (bytes) => write("data", bytes),
    writeFrame: (transfers) => wire.send(transfers),
    setPin: async (pin, high) => await pins[pin]?.set(high),
    delay: (ms) => pause(ms),
    readStatus: wire.readStatus,
  };
}
