/** Notices that a picture has moved across a chip's lines, so that the start line can follow it. */
import { allocate } from "../../support/bytes.ts";
import type { ChipFacts } from "../chip.ts";
import type { Changes } from "./cover.ts";
import { overlay, type RamImage } from "./ram_image.ts";

/** How many of the changed columns, or pages, are compared. The result is only a candidate, which a real plan prices. */
const SAMPLE_COLUMNS = 16;
const SAMPLE_PAGES = 4;
/** A move must leave at most this share of the difference, which also lets most candidates be dropped early. */
const SHARE_LEFT = 0.75;

/** What RAM would hold with the picture at one start line. */
export interface Candidate {
  readonly startLine: number;
  readonly ram: Uint8Array;
  readonly changes: Changes;
}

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

/** Counts the sampled pixels in which RAM differs from the image at a start line. It may stop at `limit`. */
type Comparison = (startLine: number, limit: number) => number;

/** At most `count` of some numbers, evenly spread. */
function samplesOf(all: readonly number[], count: number): number[] {
  const samples: number[] = [];
  for (let at = 0; at < all.length; at += Math.max(1, all.length / count)) samples.push(all[Math.floor(at)]);
  return samples;
}

/** For a chip whose lines are its 64 rows. */
function rowComparison(ram: Uint8Array, { bytes, width, height, left }: RamImage, changes: Changes): Comparison {
  const columns = changes.columns.length;
  const changed: number[] = [];
  const held: number[] = [];
  const wanted: number[] = [];

  for (let x = 0; x < width; x++) if (changes.columns[left + x] !== 0) changed.push(x);
  for (const x of samplesOf(changed, SAMPLE_COLUMNS)) {
    held.push(wordAt(ram, left + x, columns), wordAt(ram, 4 * columns + left + x, columns));
    wanted.push(wordAt(bytes, x, width), wordAt(bytes, 4 * width + x, width));
  }

  const visible = (rows: number) => rows >= 32 ? -1 : ~(-1 << Math.max(0, rows));
  const upperRows = visible(height);
  const lowerRows = visible(height - 32);

  return (startLine, limit) => {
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
  };
}

/** For a chip whose lines are its columns. It compares the RAM that the image would give at the start line of `now`. */
function columnComparison(ram: Uint8Array, { width }: RamImage, now: Candidate): Comparison {
  const columns = now.changes.columns.length;
  const changed: number[] = [];
  for (let page = 0; now.changes.pages >> page !== 0; page++) if (now.changes.pages >> page & 1) changed.push(page);

  const pages = samplesOf(changed, SAMPLE_PAGES);
  const held: number[] = [];
  const wanted: number[] = [];
  const wordOf = (bytes: Uint8Array, column: number) =>
    pages.reduce((word, page) => word << 8 | bytes[page * columns + column], 0);
  for (let column = 0; column < columns; column++) held.push(wordOf(ram, column));
  for (let x = 0; x < width; x++) wanted.push(wordOf(now.ram, (now.startLine + x) % columns));

  return (startLine, limit) => {
    let count = 0;
    for (let x = 0; x < width && count < limit; x++) count += bitCount(held[(startLine + x) % columns] ^ wanted[x]);
    return count;
  };
}

/**
 * Whether a move keeps any lit pixel in view. If not, it only swaps the picture for one in hidden RAM. A blinking
 * picture would then never be written again, and so never recover from a lost byte.
 */
function carriesOver(ram: Uint8Array, image: RamImage, chip: ChipFacts, move: { from: number; to: number }): boolean {
  const blank = allocate(ram.length);
  const inView = overlay(blank, { ...image, bytes: allocate(image.bytes.length).fill(0xff) }, chip, move.from);
  return overlay(blank, image, chip, move.to).some((byte, at) => byte & inView[at] & ram[at]);
}

/**
 * The start line at which RAM looks most like the image. It counts pixels, not bytes, so that it finds movement and is
 * not drawn to a start line that only happens to pack a new picture into fewer pages.
 */
export function likeliestStartLine(ram: Uint8Array, image: RamImage, now: Candidate, chip: ChipFacts): number {
  const byRows = chip.lines === "rows";
  const lines = byRows ? 8 * chip.pages : chip.columns;
  const differences = byRows ? rowComparison(ram, image, now.changes) : columnComparison(ram, image, now);
  let best = now.startLine;
  let fewest = Math.ceil(differences(best, ram.length * 8) * SHARE_LEFT);

  for (let step = 1; step < lines; step++) {
    const startLine = (now.startLine + step) % lines;
    const count = differences(startLine, fewest);
    if (count < fewest) {
      best = startLine;
      fewest = count;
    }
  }
  const isMove = best !== now.startLine && carriesOver(ram, image, chip, { from: now.startLine, to: best });
  return isMove ? best : now.startLine;
}
