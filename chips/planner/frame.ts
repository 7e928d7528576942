/** How a picture lies in RAM, which depends on the start line. */
import { copyOf } from "../../support/bytes.ts";
import type { ChipFacts } from "../chip.ts";
import type { Changes } from "./cover.ts";

/** A picture in the chip's own order: pages of column bytes, with bit 0 at the top. */
export interface Frame {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The RAM column of its left edge. */
  readonly left: number;
}

/** `ram` with the frame laid over it from row `startLine` on, wrapping. Hidden rows keep what they hold. */
export function layOver(ram: Uint8Array, frame: Frame, { columns, pages }: ChipFacts, startLine: number): Uint8Array {
  const { bytes, width, height, left } = frame;
  const result = copyOf(ram);
  const shift = startLine % 8;

  for (let page = 0; page * 8 < height; page++) {
    const mask = (0xff >> Math.max(0, page * 8 + 8 - height)) << shift;
    const upper = (page + (startLine >> 3)) % pages * columns + left;
    const lower = (page + (startLine >> 3) + 1) % pages * columns + left;

    if (mask === 0xff) {
      result.set(bytes.subarray(page * width, (page + 1) * width), upper);
      continue;
    }

    for (let x = 0; x < width; x++) {
      const bits = bytes[page * width + x] << shift & mask;
      result[upper + x] = result[upper + x] & ~mask | bits;
      if (shift > 0) result[lower + x] = result[lower + x] & ~(mask >> 8) | bits >> 8;
    }
  }
  return result;
}

export function changesBetween(before: Uint8Array, after: Uint8Array, { columns, pages }: ChipFacts): Changes {
  const changes = Array<number>(columns).fill(0);
  for (let page = 0; page < pages; page++) {
    for (let column = 0; column < columns; column++) {
      const at = page * columns + column;
      if (before[at] !== after[at]) changes[column] |= 1 << page;
    }
  }
  return changes;
}
