/** Builds an `Adapter` from the two parts that differ between buses: how a frame is sent, and which lines are wired. */
import { pause } from "../support/clock.ts";
import type { Adapter, Pin, Transfer } from "./hal.ts";

/** One output line. */
export interface Line {
  /** Resolves once the line is at this level. */
  set(high: boolean): Promise<void>;
}

/** The control lines that are wired. */
export type Pins = { readonly [pin in Pin]?: Line };

/** `writeFrame` must resolve only once the last bit has left, so that a delay may start. No pin is wired yet. */
export function adapterFrom(
  bus: Required<Pick<Adapter, "busKind" | "cost" | "writeFrame">>,
): Adapter & typeof bus {
  async function write(kind: Transfer["kind"], bytes: Uint8Array): Promise<void> {
    if (bytes.length > 0) await bus.writeFrame([{ kind, bytes }]);
  }

  return {
    ...bus,
    writeCommand: (bytes) => write("command", bytes),
    writeData: (bytes) => write("data", bytes),
    setPin: () => Promise.resolve(),
    delay: (ms) => pause(ms),
  };
}

export function withPins(adapter: Adapter, pins: Pins = {}): Adapter {
  return { ...adapter, setPin: async (pin, high) => await pins[pin]?.set(high) };
}
