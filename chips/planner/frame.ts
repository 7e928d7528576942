/** How a picture lies in RAM, which depends on the start line. */
import { allocateWords, copyOf } from "../../support/bytes.ts";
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

    // A page that is out of line, or not whole, is merged with the two that it lies over.
    for (let x = 0; x < width; x++) {
      const bits = bytes[page * width + x] << shift & mask;
      result[upper + x] = result[upper + x] & ~mask | bits;
      if (shift > 0) result[lower + x] = result[lower + x] & ~(mask >> 8) | bits >> 8;
    }
  }
  return result;
}

/** Every byte counts as changed if `before` is unknown, and so does all of an `unknownColumn`. */
export function changesBetween(
  { ram: before, unknownColumn }: { ram?: Uint8Array; unknownColumn?: number },
  after: Uint8Array,
  chip: ChipFacts,
): Changes {
  const width = chip.columns;
  const columns = allocateWords(width);
  let pages = 0;
  let first = width;
  let last = -1;
  let count = 0;

  for (let column = 0; column < width; column++) {
    let changed = 0;
    for (let page = 0; page < chip.pages; page++) {
      const at = page * width + column;
      if (before !== undefined && before[at] === after[at] && column !== unknownColumn) continue;

      changed |= 1 << page;
      count++;
    }
    if (changed === 0) continue;

    columns[column] = changed;
    pages |= changed;
    first = Math.min(first, column);
    last = column;
  }
  return { columns, pages, first, last, count };
}
