/** How a picture lies in RAM, which depends on the start line. */
import { allocateWords, copyOf } from "../../support/bytes.ts";
import type { ChipFacts } from "../chip.ts";
import type { Changes } from "./cover.ts";

/** A picture in the chip's own order: pages of column bytes, with bit 0 at the top. */
export interface RamImage {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The RAM column of its left edge and the row of its top, at start line 0. */
  readonly left: number;
  readonly top: number;
  /** Whether the RAM around it holds another program's picture, and so is never written. */
  readonly isPart?: boolean;
}

/** `ram` with the image laid over it, `startLine` lines further on and wrapping. What is hidden keeps what it holds. */
export function overlay(ram: Uint8Array, image: RamImage, chip: ChipFacts, startLine: number): Uint8Array {
  const { bytes, width, height } = image;
  const { columns, pages } = chip;
  const left = image.left + (chip.lines === "columns" ? startLine : 0);
  const top = image.top + (chip.lines === "rows" ? startLine : 0);
  const unwrapped = Math.min(width, columns - left);
  const shift = top % 8;
  const result = copyOf(ram);

  for (let page = 0; page * 8 < height; page++) {
    const mask = (0xff >> Math.max(0, page * 8 + 8 - height)) << shift;
    const upper = (page + (top >> 3)) % pages * columns;
    const lower = (page + (top >> 3) + 1) % pages * columns;
    const from = page * width;

    if (mask === 0xff) {
      result.set(bytes.subarray(from, from + unwrapped), upper + left);
      if (unwrapped < width) result.set(bytes.subarray(from + unwrapped, from + width), upper);
      continue;
    }

    // A page that is out of line, or not whole, is merged with the two that it lies over.
    for (let x = 0; x < width; x++) {
      const column = x < unwrapped ? left + x : x - unwrapped;
      const bits = bytes[from + x] << shift & mask;
      result[upper + column] = result[upper + column] & ~mask | bits;
      if (shift > 0) result[lower + column] = result[lower + column] & ~(mask >> 8) | bits >> 8;
    }
  }
  return result;
}

/** Every byte under an image that lies on whole pages, at start line 0. */
export function bytesUnder({ width, height, left, top }: RamImage, chip: ChipFacts): Changes {
  const pageCount = Math.ceil(height / 8);
  const pages = (1 << pageCount) - 1 << (top >> 3);
  const columns = allocateWords(chip.columns).fill(pages, left, left + width);
  return { columns, pages, first: left, last: left + width - 1, count: width * pageCount };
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
