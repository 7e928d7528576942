/** The forms that a title can take, and the room that each leaves for the rows. */
import type { Bitmap, Box, Font } from "../../mod.ts";
import type { Part, TextPart } from "./parts.ts";
import { highest, isLow, isNarrow, isStrip, isTall, type Room } from "./room.ts";
import { SPACE } from "./rows/line.ts";
import { extentOf, type Fonts, heightOf, widthOf } from "./text.ts";

/** Which of several pages this is. */
export interface Position {
  readonly index: number;
  readonly count: number;
}

export interface Titled {
  readonly parts: Part[];
  /** For the rows, from top to bottom. */
  readonly boxes: readonly Box[];
  /** Room for a chart, under a title that stands at the left. */
  readonly aside?: Box;
  readonly isCut?: boolean;
}

const DOT_PITCH = 5;
const MOST_DOTS = 8;
/** A panel of 64 rows keeps the rows that may be yellow for its title, whatever its colour. */
const USUAL = { height: 64, titleRows: 16 };
/** Of the width, what a title at the left takes at most, and what it takes at least above a chart. */
const SIDE_SHARE = { most: 0.5, chart: 0.32 };
const LEAST_ASIDE = 5;

function drawDots(canvas: Bitmap, { x, y }: Box, { index, count }: Position): void {
  for (let at = 0; at < count; at++) {
    if (at === index) canvas.rect(x + DOT_PITCH * at, y, 3, 3, { fill: true });
    else canvas.setPixel(x + DOT_PITCH * at + 1, y + 1);
  }
}

function rule(box: Box): Part[] {
  return box.width > 0 ? [{ box, draw: (canvas) => canvas.rect(box.x, box.y, box.width, box.height) }] : [];
}

/** Paths differ at their ends, so a path that is too wide loses its start. */
function withPathCut(title: string, font: Font, width: number): string {
  if (!title.startsWith("/") || widthOf(title, font) <= width) return title;

  const letters = [...title].slice(-width);
  while (letters.length > 1 && widthOf(`…${letters.join("")}`, font) > width) letters.shift();
  return `…${letters.join("")}`;
}

/** The title at the top left of a box, and the dots of its position at the right if they fit. */
function heading(whole: string, font: Font, room: Box, position?: Position): [TextPart, ...Part[]] {
  const { x, y } = room;
  // Where there is room for only a letter or two, it moves instead.
  const isCut = room.height < room.width || !isNarrow(room);
  const title = isCut ? withPathCut(whole, font, room.width) : whole;
  const { above, width } = extentOf(title, font);
  const baseline = y + Math.max(above, extentOf("0", font).above);
  const height = Math.min(heightOf(title, font), room.height);
  const text = { box: { x, y, width: Math.min(width, room.width), height }, text: title, font, baseline, isCut };

  const dots = position && position.count > 1 && position.count <= MOST_DOTS ? DOT_PITCH * position.count - 2 : 0;
  if (dots === 0 || width + SPACE + dots > room.width) return [text];

  const box = { x: x + room.width - dots, y: y + (baseline - y >> 1) - 1, width: dots, height: 3 };
  return [text, { box, draw: (canvas) => drawDots(canvas, box, position!) }];
}

function below(top: number, boxes: readonly Box[]): Box[] {
  const rest = boxes.map((box) => box.y >= top ? box : { ...box, y: top, height: box.y + box.height - top });
  return rest.filter(({ height }) => height > 0);
}

/** Over a rule, on a panel that has the height for that. */
export function fullTitle(title: string, { box, bands }: Room, fonts: Fonts, position?: Position): Titled {
  const margin = box.y;
  const isUsual = bands.length === 1 && box.height + 2 * margin === USUAL.height;
  const hasBand = isUsual || bands[0] !== highest(bands);
  const [usual, large] = fonts.bold;
  const isLarge = (hasBand || isTall(box)) && widthOf(title, large) <= box.width;
  const bold = isLarge ? large : usual;
  const parts = heading(title, isNarrow(box) ? fonts.small : bold, box, position);

  const ruleY = box.y + parts[0].box.height + 1;
  const line = rule({ ...box, y: ruleY, height: 1 });
  if (!hasBand) return { parts: [...parts, ...line], boxes: below(ruleY + (isTall(box) ? 4 : 2), bands) };

  const bandEnd = isUsual ? USUAL.titleRows - margin : bands[0].y + bands[0].height;
  const top = Math.max(bandEnd + 2 * margin, ruleY - 1);
  return { parts: ruleY < bandEnd ? [...parts, ...line] : parts, boxes: below(top, bands) };
}

/** On one line with its rule. */
export function lowTitle(title: string, font: Font, { box, bands }: Room, position?: Position): Titled {
  const [text, dots] = heading(title, font, box, position);
  const x = box.x + text.box.width + SPACE - 1;
  const end = dots ? dots.box.x - SPACE + 1 : box.x + box.width;
  const line = rule({ x, y: box.y + (text.baseline - box.y >> 1), width: end - x, height: 1 });

  const boxes = below(box.y + text.box.height + Number(!isStrip(box)), bands);
  return { parts: [text, ...line, ...dots ? [dots] : []], boxes, isCut: widthOf(title, font) > box.width };
}

/** At the left, so that the rows keep all of the height. */
export function sideTitle(title: string, { box, bands }: Room, fonts: Fonts, { hasChart = false } = {}): Titled {
  const most = Math.floor(SIDE_SHARE.most * box.width);
  const isBold = !isStrip(box) && widthOf(title, fonts.bold[0]) <= most - 2 * SPACE;
  const font = isBold ? fonts.bold[0] : fonts.small;
  const [text] = heading(title, font, { ...box, width: most });
  const width = Math.max(text.box.width, hasChart ? Math.floor(SIDE_SHARE.chart * box.width) : 0);

  const top = box.y + text.box.height;
  const aside = { x: box.x, y: top, width, height: box.y + box.height - top };
  const divider = hasChart || isStrip(box) ? [] : rule({ ...box, x: box.x + width + 2, width: 1 });
  const indent = width + SPACE + 2 * divider.length;
  return {
    parts: [text, ...divider],
    boxes: bands.map((band) => ({ ...band, x: band.x + indent, width: band.width - indent })),
    aside: hasChart && aside.height >= LEAST_ASIDE ? aside : undefined,
    isCut: widthOf(title, font) > most,
  };
}

interface TitleOptions {
  readonly position?: Position;
  /** What the first row has. A picture counts as a figure. */
  readonly hasFigure?: boolean;
  readonly hasChart?: boolean;
  /** The height of the highest line that has to go under it. */
  readonly lineHeight: number;
}

/** The forms that suit a room, best first. There is always one. */
export function titleForms(title: string, room: Room, fonts: Fonts, options: TitleOptions): Titled[] {
  const { position, lineHeight, hasFigure } = options;
  const { box } = room;
  if (!isLow(box)) return [fullTitle(title, room, fonts, position)];

  const onTop = (isStrip(box) ? [fonts.small, fonts.tiny] : [fonts.bold[0], fonts.small])
    .map((font) => lowTitle(title, font, room, position))
    .filter(({ boxes }) => boxes.some(({ height }) => height >= lineHeight));
  if (onTop.length > 0 && box.width < 2.5 * box.height) return onTop;

  const side = sideTitle(title, room, fonts, options);
  if (!isStrip(box)) return [...onTop, side];
  return hasFigure || onTop.length === 0 ? [side, ...onTop] : onTop;
}
