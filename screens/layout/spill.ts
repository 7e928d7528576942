/** Shares rows out among screens, in the font that suits them. */
import type { Box, Font } from "../../mod.ts";
import type { Part } from "./parts.ts";
import { highest, isNarrow, isTall } from "./room.ts";
import { blocksOf, type Content } from "./rows/blocks.ts";
import { type Block, column, leastOf } from "./rows/column.ts";
import type { Fonts } from "./text.ts";

/** Rows that are shared out, but not yet placed. */
export interface Spill {
  /** Of screens. */
  readonly count: number;
  /** Of blocks. */
  readonly crampedCount: number;
  readonly cutCount: number;
  readonly hasFigure: boolean;
  readonly leastHeight: number;
  place(): Part[][];
}

const LEAST_LINE = 10;

/** The blocks in each box, if all of them fit one screen. A narrow band takes the plain line that is nearest to it. */
function fit(blocks: readonly Block[], boxes: readonly Box[]): Block[][] | undefined {
  const main = highest(boxes);
  const rest = [...blocks];
  const filled = boxes.map((box) => {
    if (box === main) return rest;

    const isAbove = box.y < main.y;
    const takesOne = rest.length > Number(!isAbove) && rest.at(isAbove ? 0 : -1)!.most <= box.height;
    return takesOne ? rest.splice(isAbove ? 0 : -1, 1) : [];
  });
  return rest.length <= 1 || leastOf(rest) <= main.height ? filled : undefined;
}

/** As few screens as it takes, and none with much less than the one before it. */
function share(blocks: readonly Block[], boxes: readonly Box[]): Block[][] {
  const screens: Block[][] = [];
  for (const block of blocks) {
    const last = screens.at(-1);
    if (last && fit([...last, block], boxes)) last.push(block);
    else screens.push([block]);
  }

  const takesOne = (screen: Block[], at: number) =>
    screens[at - 1]?.length > screen.length + 1 && fit([screens[at - 1].at(-1)!, ...screen], boxes);
  for (let at = screens.findLastIndex(takesOne); at > 0; at = screens.findLastIndex(takesOne)) {
    screens[at].unshift(screens[at - 1].pop()!);
  }
  return screens;
}

/** In the largest font that cuts no more and needs no more screens. Long text wraps if that takes no more either. */
export function spill(rows: readonly Content[], boxes: readonly Box[], fonts: Fonts, glass: Box): Spill {
  const { width, height } = highest(boxes);
  function inFont(font: Font, wraps: boolean): Spill {
    const blocks = blocksOf(rows, { fonts, font, width, height, glass, wraps });
    const screens = share(blocks, boxes);
    return {
      count: screens.length,
      crampedCount: blocks.filter(({ isCramped }) => isCramped).length,
      cutCount: blocks.filter(({ isCut }) => isCut).length,
      hasFigure: blocks.some(({ least, most }) => most > least),
      leastHeight: leastOf(blocks),
      place: () => screens.map((screen) => fit(screen, boxes)!.flatMap((taken, at) => column(taken, boxes[at]))),
    };
  }

  const isSmall = isNarrow(glass) || height < LEAST_LINE;
  const [least, ...larger] = isSmall ? [fonts.small] : fonts.body;
  const plain = inFont(least, false);
  const wrapped = plain.crampedCount > 0 ? inFont(least, true) : plain;
  const wraps = wrapped.count <= plain.count && wrapped.leastHeight > plain.leastHeight;
  let best = wraps ? wrapped : plain;

  // Beside a figure or a chart, text stays smaller.
  const steps = 1 + Number(isTall(glass)) - Number(best.hasFigure);
  for (const [step, font] of larger.slice(0, steps).entries()) {
    const next = inFont(font, wraps);
    if (next.crampedCount > (step === 0 && wraps && isTall(glass) ? best.crampedCount : 0)) break;
    if (next.count > best.count) break;
    best = next;
  }
  return best;
}
