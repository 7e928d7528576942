/** 3-wire SPI, which has no D/C line: each byte follows a ninth bit that says what it is. */
import { chunks } from "../../support/bytes.ts";
import { adapterFrom } from "../adapter.ts";
import type { Adapter, Transfer } from "../hal.ts";
import type { SpiOptions } from "./spi.ts";

/** Eight 9-bit words fill nine bytes. */
const GROUP = { words: 8, bytes: 9 };
const DATA_BIT = 0x100;
/** Zero is a real command on these chips, so a group is filled with their no-operation. */
const NOP = 0xe3;

function wordsOf({ kind, bytes }: Transfer): number[] {
  return Array.from(bytes, (byte) => kind === "data" ? DATA_BIT | byte : byte);
}

/** Packs transfers as 9-bit words, D/C first, for a controller that only shifts bytes. */
export function packNineBit(transfers: readonly Transfer[]): Uint8Array {
  const words = transfers.flatMap(wordsOf);
  while (words.length % GROUP.words !== 0) words.push(NOP);

  const packed = new Uint8Array(words.length / GROUP.words * GROUP.bytes);
  for (const [index, word] of words.entries()) {
    const bit = index * 9;
    const aligned = word << (7 - bit % 8);
    packed[bit >> 3] |= aligned >> 8;
    packed[(bit >> 3) + 1] |= aligned;
  }
  return packed;
}

export function threeWire(spi: Pick<SpiOptions, "write" | "maxWrite">): Adapter {
  const size = Math.max(1, Math.floor((spi.maxWrite ?? 4096) / GROUP.bytes)) * GROUP.bytes;

  return adapterFrom({
    busKind: "spi3",
    cost: (bytes) => bytes,
    async writeFrame(transfers) {
      for (const chunk of chunks(packNineBit(transfers), size)) await spi.write(chunk);
    },
  });
}
