/**
 * A PNG's pixels, made grey a row at a time. Deno's decoder holds the file three times over and the picture in full
 * colour, which for a photo is twice the memory.
 */
import { createInflate } from "node:zlib";
import { FileError } from "../../../../support/errors.ts";
import { damaged } from "../../../../support/files.ts";
import type { Size } from "../../../pixels.ts";
import { type Gray, luma, onBlack } from "../../gray.ts";

export interface Format {
  /** Bits to a sample. */
  readonly depth: number;
  /** PNG's colour type. */
  readonly kind: number;
  readonly isInterlaced: boolean;
  readonly palette?: Uint8Array;
  /** The palette's alphas, or else the one colour that is clear. */
  readonly clear?: Uint8Array;
}

const INDEXED = 3;
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Each pass's first column and row, and the steps to its next ones. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}

/** Both rows begin with a pixel of zeros, `step` bytes long, so that the first real one has a neighbour. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let at = step; at < length; at++) row[at] += row[at - step];
  } else if (filter === 2) {
    for (let at = step; at < length; at++) row[at] += above[at];
  } else if (filter === 3) {
    for (let at = step; at < length; at++) row[at] += row[at - step] + above[at] >> 1;
  } else if (filter === 4) {
    for (let at = step; at < length; at++) row[at] += paeth(row[at - step], above[at], above[at - step]);
  } else if (filter !== 0) {
    throw damaged("PNG", "a row has an unknown filter");
  }
}

function samplesOf(row: Uint8Array, depth: number): Uint8Array | Uint16Array {
  if (depth === 8) return row;

  const samples = new Uint16Array(row.length * 8 / depth);
  for (let at = 0; at < samples.length; at++) {
    const bit = at * depth;
    samples[at] = depth === 16
      ? row[2 * at] << 8 | row[2 * at + 1]
      : row[bit >> 3] >> 8 - depth - bit % 8 & 2 ** depth - 1;
  }
  return samples;
}

/** Gives a way to put a row's `count` pixels at every `step`th place from `start` on. */
function painterFor({ levels, alpha }: Gray, { depth, kind, palette, clear }: Format) {
  const channels = CHANNELS[kind];
  const isColour = channels >= 3;
  const toByte = Uint8Array.from({ length: 2 ** depth }, (_, sample) => Math.round(sample * 255 / (2 ** depth - 1)));
  const key = clear && kind !== INDEXED ? samplesOf(clear.subarray(0, clear.length & ~1), 16) : undefined;

  return (row: Uint8Array, count: number, start: number, step: number) => {
    const samples = samplesOf(row, depth);
    for (let x = 0; x < count; x++) {
      const at = x * channels;
      const first = samples[at];
      let level = isColour ? luma(toByte[first], toByte[samples[at + 1]], toByte[samples[at + 2]]) : toByte[first];
      let cover = channels % 2 === 0 ? toByte[samples[at + channels - 1]] : 255;

      if (kind === INDEXED) {
        if (3 * first + 2 >= palette!.length) throw damaged("PNG", "a colour is not in its palette");
        level = luma(palette![3 * first], palette![3 * first + 1], palette![3 * first + 2]);
        cover = clear?.[first] ?? 255;
      } else if (key?.[0] === first && (!isColour || (key[1] === samples[at + 1] && key[2] === samples[at + 2]))) {
        cover = 0;
      }

      levels[start + x * step] = cover === 255 ? level : onBlack(level, cover);
      if (alpha) alpha[start + x * step] = cover;
    }
  };
}

/** Yields each buffer that the inflated stream must fill next, and paints the rows as they come. */
function* rowsOf(gray: Gray, format: Format): Generator<Uint8Array, undefined> {
  const bits = CHANNELS[format.kind] * format.depth;
  const step = Math.ceil(bits / 8);
  const paint = painterFor(gray, format);
  const filter = new Uint8Array(1);

  for (const [left, top, across, down] of format.isInterlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const count = Math.ceil((gray.width - left) / across);
    let row = new Uint8Array(step + Math.ceil(Math.max(0, count) * bits / 8));
    let above = row.slice();

    for (let y = top; y < gray.height && count > 0; y += down) {
      yield filter;
      yield row.subarray(step);
      unfilter(filter[0], row, above, step);
      paint(row.subarray(step), count, y * gray.width + left, across);
      [row, above] = [above, row];
    }
  }
}

export async function decodeRows(parts: readonly Uint8Array[], { width, height }: Size, format: Format): Promise<Gray> {
  const { kind, depth, palette, clear } = format;
  if (!CHANNELS[kind] || ![1, 2, 4, 8, 16].includes(depth) || (kind === INDEXED && !palette)) {
    throw damaged("PNG", "its colours are of no known kind");
  }

  const alpha = clear || CHANNELS[kind] % 2 === 0 ? new Uint8Array(width * height) : undefined;
  const gray = { width, height, levels: new Uint8Array(width * height), alpha };
  const rows = rowsOf(gray, format);
  const inflater = createInflate({ chunkSize: 2 ** 16 });
  for (const part of parts) inflater.write(part);
  inflater.end();

  let unfilled = rows.next().value;
  try {
    for await (let bytes of inflater) {
      while (unfilled && bytes.length > 0) {
        const count = Math.min(unfilled.length, bytes.length);
        unfilled.set(bytes.subarray(0, count));
        bytes = bytes.subarray(count);
        unfilled = count === unfilled.length ? rows.next().value : unfilled.subarray(count);
      }
      if (!unfilled) return gray;
    }
  } catch (error) {
    throw error instanceof FileError ? error : damaged("PNG", error);
  }
  throw damaged("PNG", "rows are missing");
}
