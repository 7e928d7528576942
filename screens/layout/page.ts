/** Lays a page out as one screen or several. It is a pure function of the page and the room. */
import type { Bitmap, Box, Font } from "../../mod.ts";
import { withAge } from "./age.ts";
import { type Block, column, leastOf } from "./column.ts";
import { lineBlock, SPACE } from "./line.ts";
import type { Part } from "./parts.ts";
import { blocksOf, type Content } from "./rows.ts";
import type { Fonts } from "./text.ts";
import { HIGH_ENOUGH, type Position, type Room, titled } from "./title.ts";

export interface PageContent {
  readonly title?: string;
  readonly rows: readonly Content[];
  readonly position?: Position;
  /** Of a page that is stale, such as "3 h". */
  readonly age?: string;
}

/** A narrower panel gets the small font. */
const LEAST_WIDTH = 44;
const LEAST_LINE = 10;
/** The height from which a panel may get each of the body's fonts. */
const FONT_FROM_HEIGHT = [0, 0, 90];
const AIR = 3;
const LEAST_CAPTION = 30;

/** For each screen, the blocks in each of its boxes. A screen takes `most` blocks at most. */
function fill(blocks: readonly Block[], boxes: readonly Box[], most: number): Block[][][] {
  const highest = Math.max(...boxes.map(({ height }) => height));
  const rest = [...blocks];
  const screens: Block[][][] = [];

  while (rest.length > 0) {
    let count = 0;
    screens.push(boxes.map(({ height }) => {
      const taken: Block[] = [];
      // A narrow band is for a plain line, and the highest box always takes one block.
      const fits = (block: Block) =>
        height < highest
          ? taken.length === 0 && block.most <= height
          : taken.length === 0 || leastOf([...taken, block]) <= height;
      for (; rest.length > 0 && count < most && fits(rest[0]); count++) taken.push(rest.shift()!);
      return taken;
    }));
  }
  return screens;
}

/** As few screens as it takes, with the rows shared evenly if that takes no more. */
function spill(rows: readonly Content[], boxes: readonly Box[], font: Font, fonts: Fonts) {
  const height = Math.max(...boxes.map((box) => box.height));
  const blocks = blocksOf(rows, { fonts, font, width: boxes[0].width, height });
  const fullest = fill(blocks, boxes, Infinity);
  const even = fullest.length > 1 ? fill(blocks, boxes, Math.ceil(blocks.length / fullest.length)) : fullest;

  const filled = even.length === fullest.length ? even : fullest;
  return {
    count: filled.length,
    crampedCount: blocks.filter(({ isCramped }) => isCramped).length,
    hasFigure: blocks.some(({ least, most }) => most > least),
    place: () => filled.map((screen) => screen.flatMap((taken, at) => column(taken, boxes[at]))),
  };
}

/** In the largest font that cuts no more and needs no more screens. Beside a figure or a chart, text stays small. */
function inBestFont(rows: readonly Content[], boxes: readonly Box[], fonts: Fonts, { box }: Room) {
  if (box.width < LEAST_WIDTH || box.height < LEAST_LINE) return spill(rows, boxes, fonts.small, fonts);

  let best = spill(rows, boxes, fonts.body[0], fonts);
  for (let index = 1; index < fonts.body.length; index++) {
    const from = FONT_FROM_HEIGHT[index + Number(best.hasFigure)] ?? Infinity;
    if (box.height < from) break;

    const larger = spill(rows, boxes, fonts.body[index], fonts);
    // On a high panel, a text that has to move anyway may as well be one size larger.
    const mostCramped = index === 1 && box.height >= FONT_FROM_HEIGHT.at(-1)! ? best.crampedCount : 0;
    if (larger.crampedCount > mostCramped || larger.count > best.count) break;
    best = larger;
  }
  return best;
}

function screensOfRows({ title, rows, position }: PageContent, room: Room, fonts: Fonts): Part[][] {
  const untitled = () => inBestFont(rows, room.bands, fonts, room);
  if (!title) return untitled().place();

  const { parts, body } = titled(title, room, fonts, position);
  if (body.height < LEAST_LINE) {
    return rows.length > 0 ? untitled().place() : screensOfRows({ rows: [{ label: title }] }, room, fonts);
  }

  // On a low panel, a title must cost no screen and still leave some air.
  const crowded = () => inBestFont(rows, [{ ...body, height: Math.max(LEAST_LINE, body.height - AIR) }], fonts, room);
  if (room.box.height < HIGH_ENOUGH && untitled().count < crowded().count) return untitled().place();

  const below = inBestFont(rows, [body], fonts, room);
  return below.count > 0 ? below.place().map((screen) => [...parts, ...screen]) : [parts];
}

/** A QR code needs every pixel that it can get, so it has a screen to itself. Its caption stands where there is room. */
function screenOfCode(code: Bitmap, caption: string | undefined, { box, bands }: Room, fonts: Fonts): Part[] {
  const band = bands.reduce((a, b) => b.height > a.height ? b : a);
  const width = box.width - code.width - SPACE;
  const hasCaption = caption && width >= LEAST_CAPTION;
  const x = hasCaption ? box.x : box.x + (box.width - code.width >> 1);
  const y = box.y + (box.height - code.height >> 1);

  const part = {
    box: { x, y, width: code.width, height: code.height },
    draw: (canvas: Bitmap) => canvas.blit(code, x, y),
  };
  if (!hasCaption) return [part];

  const line = lineBlock({ label: caption }, { fonts, font: fonts.bold[0], width, height: band.height });
  const top = Math.max(band.y, Math.min(box.y + (box.height - line.least >> 1), band.y + band.height - line.least));
  return [part, ...line.place({ x: x + code.width + SPACE, y: top, width, height: line.least })];
}

export function layOutPage(page: PageContent, room: Room, fonts: Fonts): Part[][] {
  if (page.age) {
    const { badge, room: rest } = withAge(page.age, room, fonts);
    // A code that was made for the whole glass may not fit beside the badge.
    const rows = page.rows.map((row) => row.qr && row.qr.width > rest.box.width ? { ...row, qr: undefined } : row);
    return layOutPage({ ...page, rows, age: undefined }, rest, fonts).map((parts) => [...parts, badge]);
  }

  const codes = page.rows.filter(({ qr }) => qr);
  const screensOfCodes = codes.map(({ qr, label }) => screenOfCode(qr!, label ?? page.title, room, fonts));
  // Whatever else a code's row holds is shown with the other rows.
  const rows = page.rows.filter(({ qr, value, big, chart }) => !qr || value || big || chart);

  const screens = rows.length > 0 || codes.length === 0 ? screensOfRows({ ...page, rows }, room, fonts) : [];
  return screens.length + codes.length > 0 ? [...screens, ...screensOfCodes] : [[]];
}
