import { chunks } from "./bytes.ts";
import { checkRange } from "./errors.ts";
import type { Adapter, Cost, Transfer } from "./hal.ts";
import { queueFor } from "./queue.ts";
import { adapterOver, type Line, type Pins, type Wire } from "./wire.ts";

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

/** About what a write and a change of D/C take on a small Linux board. */
const CALL_MICROSECONDS = 200;

function spiCost(hz: number): Cost {
  return (bytes) => CALL_MICROSECONDS + bytes * 8e6 / hz;
}

export function spiWire(options: SpiOptions): Wire {
  const { dc, hz = 8e6, maxWrite = 4096 } = options;
  checkRange("maxWrite", maxWrite, [1, Number.MAX_SAFE_INTEGER]);
  return {
    bus: "spi",
    cost: spiCost(hz),
    send: (transfers) =>
      queueFor(dc).run(async () => {
        for (const { kind, bytes } of transfers) {
          await dc.set(kind === "data");
          for (const chunk of chunks(bytes, maxWrite)) await options.write(chunk);
        }
      }),
  };
}

/** A Hal over anyone's 4-wire SPI bus. */
export function spiHal(options: SpiOptions): Adapter {
  return adapterOver(spiWire(options), options.pins);
}

/** Eight 9-bit words fill nine bytes. */
const GROUP = { words: 8, bytes: 9 };
/** Zero is a real command on these chips, so a group is filled with their no-operation. */
const NOP = 0xe3;

/** Packs transfers as 9-bit words, D/C first, for a controller that only shifts bytes. */
export function packNineBit(transfers: readonly Transfer[]): Uint8Array {
  const words = transfers.flatMap(({ kind, bytes }) => Array.from(bytes, (byte) => byte | (kind === "data" ? 256 : 0)));
  while (words.length % GROUP.words !== 0) words.push(NOP);
  const packed = new Uint8Array(words.length / GROUP.words * GROUP.bytes);
  words.forEach((word, index) => {
    const bit = index * 9;
    const aligned = word << (7 - bit % 8);
    packed[bit >> 3] |= aligned >> 8;
    packed[(bit >> 3) + 1] |= aligned;
  });
  return packed;
}

export function threeWire(spi: Pick<SpiOptions, "write" | "maxWrite">): Wire {
  const size = Math.max(1, Math.floor((spi.maxWrite ?? 4096) / GROUP.bytes)) * GROUP.bytes;
  return {
    bus: "spi3",
    cost: (bytes) => bytes,
    async send(transfers) {
      for (const chunk of chunks(packNineBit(transfers), size)) await spi.write(chunk);
    },
  };
}
