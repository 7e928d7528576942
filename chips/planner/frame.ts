/** How a picture lies in RAM, which depends on the start line. */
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
  const result = ram.slice();
  const shift = startLine % 8;
  for (let page = 0; page * 8 < height; page++) {
    const mask = (0xff >> Math.max(0, page * 8 + 8 - height)) << shift;
    const upper = (page + (startLine >> 3)) % pages * columns + left;
    const lower = (page + (startLine >> 3) + 1) % pages * columns + left;
    for (let x = 0; x < width; x++) {
      const bits = bytes[page * width + x] << shift & mask;
      result[upper + x] = result[upper + x] & ~mask | bits;
      if (shift > 0) result[lower + x] = result[lower + x] & ~(mask >> 8) | bits >> 8;
    }
  }
  return result;
}

export function changesBetween(before: Uint8Array, after: Uint8Array, { columns, pages }: ChipFacts): Changes {
  const changes = new Uint16Array(columns);
  for (let page = 0, at = 0; page < pages; page++) {
    for (let column = 0; column < columns; column++, at++) {
      if (before[at] !== after[at]) changes[column] |= 1 << page;
    }
  }
  return changes;
}

function bitCount(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each of `width` columns as two words: rows 0 to 31, then 32 to 63. */
function columnWords(bytes: Uint8Array, stride: number, left: number, width: number): Int32Array {
  const words = new Int32Array(2 * width);
  for (let page = 0; page * stride < bytes.length; page++) {
    for (let x = 0; x < width; x++) words[2 * x + (page >> 2)] |= bytes[page * stride + left + x] << page % 4 * 8;
  }
  return words;
}

/**
 * The start line at which 64 rows of RAM look most like the frame. It counts pixels, not bytes, so that it finds
 * movement and is not drawn to a start line that only happens to pack a new picture into fewer pages.
 */
export function likeliestStartLine(ram: Uint8Array, frame: Frame, { columns }: ChipFacts, current: number): number {
  const held = columnWords(ram, columns, frame.left, frame.width);
  const wanted = columnWords(frame.bytes, frame.width, 0, frame.width);
  const visible = (rows: number) => rows >= 32 ? -1 : ~(-1 << Math.max(0, rows));
  const upperRows = visible(frame.height), lowerRows = visible(frame.height - 32);

  function differences(startLine: number, limit: number): number {
    const half = startLine >> 5, shift = startLine & 31;
    let count = 0;
    for (let at = 0; at < held.length && count < limit; at += 2) {
      const first = held[at + half], second = held[at + 1 - half];
      const upper = first >>> shift | second << 1 << 31 - shift, lower = second >>> shift | first << 1 << 31 - shift;
      count += bitCount((upper ^ wanted[at]) & upperRows) + bitCount((lower ^ wanted[at + 1]) & lowerRows);
    }
    return count;
  }

  // A move must explain a fair share of the change, which also lets most candidates be dropped early.
  let best = current, fewest = differences(current, Infinity) * 0.75;
  for (let step = 1; step < 64; step++) {
    const startLine = (current + step) % 64;
    const count = differences(startLine, fewest);
    if (count < fewest) [best, fewest] = [startLine, count];
  }
  return best;
}
