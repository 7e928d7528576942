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

/** Lines to the panel's inputs besides RES#, such as D/C and CS#. None may be high while VDD is off. */
export interface Inputs {
  lower(): Promise<void>;
  /** Puts them back at rest. */
  restore(): Promise<void>;
}

/** `inputs` go low with VDD. */
export function withPins(adapter: Adapter, pins: Pins = {}, inputs?: Inputs): Adapter {
  const vdd = pins.vdd && inputs ? switchWithInputs(pins.vdd, () => [inputs]) : pins.vdd;
  return {
    ...adapter,
    setPin: async (pin, high) => await (pin === "vdd" ? vdd : pins[pin])?.set(high),
    vddState: () => Promise.resolve(pins.vdd ? "unknown" : "fixed"),
  };
}

/** A VDD switch that lowers the inputs of the panels behind it before it goes off, and restores them once it is on. */
export function switchWithInputs(vdd: Line, inputs: () => Iterable<Inputs>): Line {
  return {
    async set(high) {
      if (high) {
        await vdd.set(true);
        for (const each of inputs()) await each.restore();
        return;
      }

      for (const each of inputs()) await each.lower();
      await vdd.set(false);
    },
  };
}

/** The inputs of an SPI panel. Either may be missing. */
export function spiInputs({ cs, dc }: { cs?: Line; dc?: Line }): Inputs {
  return {
    async lower() {
      await dc?.set(false);
      await cs?.set(false);
    },
    restore: async () => await cs?.set(true),
  };
}
