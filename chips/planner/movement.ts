/** Notices that a picture has moved up or down, on a chip with 64 rows. */
import type { Changes } from "./cover.ts";
import type { Frame } from "./frame.ts";

/** How many of the changed columns are compared. The result is only a candidate, which a real plan then prices. */
const SAMPLES = 16;
/** A move must leave at most this share of the difference, which also lets most candidates be dropped early. */
const SHARE_LEFT = 0.75;

function bitCount(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Four pages of a column, as one word. */
function wordAt(bytes: Uint8Array, at: number, stride: number): number {
  let word = 0;
  for (let page = 0; page < 4 && at + page * stride < bytes.length; page++) {
    word |= bytes[at + page * stride] << 8 * page;
  }
  return word;
}

/**
 * The start line at which RAM looks most like the frame. It counts pixels, not bytes, so that it finds movement and is
 * not drawn to a start line that only happens to pack a new picture into fewer pages.
 */
export function likeliestStartLine(
  ram: Uint8Array,
  frame: Frame,
  now: { startLine: number; changes: Changes },
): number {
  const { bytes, width, height, left } = frame;
  const columns = now.changes.columns.length;
  const changed: number[] = [];
  const held: number[] = [];
  const wanted: number[] = [];

  for (let x = 0; x < width; x++) if (now.changes.columns[left + x] !== 0) changed.push(x);
  for (let at = 0; at < changed.length; at += Math.max(1, changed.length / SAMPLES)) {
    const x = changed[Math.floor(at)];
    held.push(wordAt(ram, left + x, columns), wordAt(ram, 4 * columns + left + x, columns));
    wanted.push(wordAt(bytes, x, width), wordAt(bytes, 4 * width + x, width));
  }

  const visible = (rows: number) => rows >= 32 ? -1 : ~(-1 << Math.max(0, rows));
  const upperRows = visible(height);
  const lowerRows = visible(height - 32);

  function differences(startLine: number, limit: number): number {
    const half = startLine >> 5;
    const shift = startLine & 31;
    let count = 0;

    for (let at = 0; at < held.length && count < limit; at += 2) {
      const first = held[at + half];
      const second = held[at + 1 - half];
      const upper = first >>> shift | second << 1 << 31 - shift;
      const lower = second >>> shift | first << 1 << 31 - shift;

      count += bitCount((upper ^ wanted[at]) & upperRows) + bitCount((lower ^ wanted[at + 1]) & lowerRows);
    }
    return count;
  }

  let best = now.startLine;
  let fewest = Math.ceil(differences(best, 64 * width) * SHARE_LEFT);

  for (let step = 1; step < 64; step++) {
    const startLine = (now.startLine + step) % 64;
    const count = differences(startLine, fewest);
    if (count < fewest) {
      best = startLine;
      fewest = count;
    }
  }
  return best;
}
