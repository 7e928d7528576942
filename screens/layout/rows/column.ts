/** Shares the height of a box among blocks. */
import type { Box } from "../../../mod.ts";
import type { Part } from "../parts.ts";

/** A row that knows its width, and waits to be given its height. */
export interface Block {
  readonly least: number;
  /** The height beyond which it gains nothing. */
  readonly most: number;
  /** Whether it had to cut, move or shrink something. */
  readonly isCramped?: boolean;
  /** Whether some of its text is out of sight, because it was cut or moves. */
  readonly isCut?: boolean;
  place(box: Box): Part[];
}

/** Rows between blocks: always, before any block grows, and at most on a low panel. */
const GAPS = { least: 1, wanted: 3, most: 6 };
/** On a high panel, a gap may be this share of the height. */
const MOST_GAP_SHARE = 1 / 8;

export const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

export function leastOf(blocks: readonly Block[]): number {
  return sum(blocks.map(({ least }) => least + GAPS.least)) - GAPS.least;
}

export function column(blocks: readonly Block[], box: Box): Part[] {
  const heights = blocks.map(({ least }) => least);
  const gapWithin = (most: number) =>
    Math.min(most, Math.floor((box.height - sum(heights)) / Math.max(1, blocks.length - 1)));
  let spare = box.height - sum(heights) - gapWithin(GAPS.wanted) * (blocks.length - 1);

  // Those that can use little take theirs first, and each leaves a share for the rest.
  const growing = [...blocks.keys()].filter((at) => blocks[at].most > blocks[at].least);
  growing.sort((a, b) => Math.sign(blocks[a].most - blocks[b].most) || 0);
  for (const [index, at] of growing.entries()) {
    const growth = Math.min(blocks[at].most - heights[at], Math.floor(spare / (growing.length - index)));
    heights[at] += growth;
    spare -= growth;
  }

  const gap = gapWithin(Math.max(GAPS.most, Math.floor(MOST_GAP_SHARE * box.height)));
  const left = box.height - sum(heights) - gap * (blocks.length - 1);
  let y = box.y + (left >> 1);

  return blocks.flatMap((block, at) => {
    const parts = block.place({ ...box, y, height: heights[at] });
    y += heights[at] + gap;
    return parts;
  });
}

/** Blocks that stay together on one screen. */
export function stack(blocks: readonly Block[]): Block {
  if (blocks.length === 1) return blocks[0];

  return {
    least: leastOf(blocks),
    most: sum(blocks.map(({ most }) => most + GAPS.least)) - GAPS.least,
    isCramped: blocks.some(({ isCramped }) => isCramped),
    isCut: blocks.some(({ isCut }) => isCut),
    place: (box) => column(blocks, box),
  };
}
