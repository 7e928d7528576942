import { chunks } from "../../support/bytes.ts";
import { checkRange } from "../../support/checks.ts";
import { queueFor } from "../../support/queue.ts";
import { adapterFrom, type Line, type Pins, spiInputs, withPins } from "../adapter.ts";
import type { Adapter, Cost, Transfer } from "../hal.ts";

/** One chip select on anyone's SPI bus, in mode 0 with the top bit first. */
export interface SpiOptions {
  /** Sends bytes with chip select low, and resolves once the last has left. */
  write(bytes: Uint8Array): Promise<unknown> | unknown;
  /** The most bytes that `write` takes. Default 4096. */
  maxWrite?: number;
  /** The D/C line. Panels that share one must be given the same object. */
  dc: Line;
  /** The bus clock, which weighs bytes against calls. Default 8 MHz. */
  hz?: number;
  /** Reset and supply switches, where they are wired. */
  pins?: Pins;
}

/** An estimate for a write and a change of D/C on a small Linux board: two direct calls, and the controller's set-up. */
const CALL_MICROSECONDS = 20;

export function spiCost(hz: number): Cost {
  return (bytes) => CALL_MICROSECONDS + bytes * 8e6 / hz;
}

/** A Hal over anyone's 4-wire SPI bus. */
export function spiHal(options: SpiOptions): Adapter {
  const { dc, hz = 8e6, maxWrite = 4096 } = options;
  checkRange("maxWrite", maxWrite, [1, Number.MAX_SAFE_INTEGER]);

  async function send(transfers: readonly Transfer[]): Promise<void> {
    for (const { kind, bytes } of transfers) {
      await dc.set(kind === "data");
      for (const chunk of chunks(bytes, maxWrite)) await options.write(chunk);
    }
  }

  const adapter = adapterFrom({
    busKind: "spi",
    cost: spiCost(hz),
    writeFrame: (transfers) => queueFor(dc).run(() => send(transfers)),
  });
  const inTurn: Line = { set: (high) => queueFor(dc).run(() => dc.set(high)) };
  return withPins(adapter, options.pins, spiInputs({ dc: inTurn }));
}
