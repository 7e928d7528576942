/** A block for each kind of row. */
import type { Bitmap, Box } from "../../../mod.ts";
import type { DrawnPart, Part } from "../parts.ts";
import { isTall } from "../room.ts";
import { extentOf } from "../text.ts";
import { bigBlock } from "./big.ts";
import { type Chart, drawChart } from "./chart.ts";
import { type Block, leastOf, stack } from "./column.ts";
import { type Figure, type Line, lineBlock, SPACE, type Style, widthsOf } from "./line.ts";
import { lines } from "./lines.ts";
import { drawPicture } from "./picture.ts";

type Draw = DrawnPart["draw"];

/** A row whose readings have been taken and checked. */
export interface Content extends Line, Chart {
  /** A row with a bar always has a value. */
  readonly bar?: number;
  readonly big?: Figure;
  readonly qr?: Bitmap;
  readonly image?: Bitmap;
  readonly draw?: Draw;
  /** Of its chart, picture or drawing. */
  readonly height?: number;
  /** Whether its chart stays on the line of its words, even if it could go under them. */
  readonly isTight?: boolean;
}

/** A style that knows the whole glass. */
export interface RowStyle extends Style {
  readonly glass: Box;
}

interface Span {
  readonly left: number;
  readonly width: number;
}

const LEAST_INLINE_BAR = 24;
const THIN_BAR = 3;
/** The height that a drawing asks for, and the least with which it stays under its words. */
const DRAWING = { wanted: 12, least: 8 };
/** On a panel that is wide and not tall, a figure stands beside its chart. */
const WIDE = 90;
/** Of the width, beside a drawing. */
const SHARE = { figure: 0.53, words: 0.7 };
const MOST_BESIDE = 40;

function drawn(least: number, most: number, draw: Draw): Block {
  return { least, most, place: (box) => [{ box, draw }] };
}

/** A block of some width, with a drawing at its right. */
function beside(left: Block, width: number, draw: Draw, least = left.least): Block {
  function place(box: Box): Part[] {
    const height = Math.min(box.height, left.most);
    const right = { ...box, x: box.x + width + SPACE, width: box.width - width - SPACE };
    return [...left.place({ x: box.x, y: box.y + (box.height - height >> 1), width, height }), { box: right, draw }];
  }
  return { ...left, least, most: Math.max(least, MOST_BESIDE), place };
}

/** Where drawings start and end within some lines, so that they line up. There is none if they would be too short. */
function spanIn(rows: readonly Content[], style: Style): Span | undefined {
  const all = rows.map((row) => widthsOf(row, style));
  const left = Math.max(...all.map(({ indent, labelWidth }) => indent + (labelWidth && labelWidth + SPACE)));
  const width = style.width - left - SPACE - Math.max(...all.map(({ valueWidth }) => valueWidth));
  return width >= LEAST_INLINE_BAR ? { left, width } : undefined;
}

function drawThinBar(canvas: Bitmap, share: number, { x, y, width, height }: Box): void {
  const top = y + (height - THIN_BAR >> 1);
  for (let along = 0; along < width; along += 2) canvas.setPixel(x + along, top + 1);
  canvas.rect(x, top, width * share, THIN_BAR, { fill: true });
}

/** A line with a drawing between its label and its value, from the top of its digits down. */
function inline(row: Content, { left, width }: Span, style: Style, draw: Draw): Block {
  const line = lineBlock(row, style);
  function place(box: Box): Part[] {
    const x = box.x + left;
    const texts = line.place(box).map((part) =>
      "isCut" in part ? { ...part, box: { ...part.box, width: x - part.box.x } } : part
    );
    const { baseline } = texts.find((part) => "text" in part)!;
    const y = Math.max(box.y, baseline - extentOf("0", style.font).above);
    return [...texts, { box: { x, y, width, height: box.y + line.least - y }, draw }];
  }
  return { ...line, place };
}

function barBlocks(row: Content, span: Span | undefined, style: Style): Block[] {
  const share = row.bar!;
  if (span) {
    const height = extentOf("0", style.font).above;
    const draw: Draw = (canvas, box) => canvas.progressBar(share, { ...box, height: Math.min(height, box.height) });
    return [inline(row, span, style, draw)];
  }

  const draw: Draw = (canvas, box) => drawThinBar(canvas, share, box);
  const height = style.height - THIN_BAR - 1;
  if (height >= lineBlock(row, { ...style, font: style.fonts.small }).least) {
    return [...lines(row, { ...style, height }), { ...drawn(THIN_BAR, THIN_BAR, draw), isCramped: true }];
  }

  const width = Math.floor(SHARE.words * style.width);
  return [{ ...beside(stack(lines(row, { ...style, width })), width, draw), isCramped: true }];
}

function bigBlocks({ icon, label, value, big }: Content, style: RowStyle): Block[] {
  const caption = label || value ? lines({ icon, label, value }, style) : [];
  const room = { ...style, height: style.height - (caption.length && leastOf(caption) + 1) };
  const figure = bigBlock(big!, caption.length > 0 ? {} : { icon }, room);
  if (figure) return [...caption, figure];

  // Where it cannot be large, it is an ordinary value.
  const blocks = value ? [...caption, ...lines({ value: big }, style)] : lines({ icon, label, value: big }, style);
  return blocks.map((block) => ({ ...block, isCramped: true }));
}

/** All of a row but its chart, picture or drawing. */
function wordBlocks(row: Content, span: Span | undefined, style: RowStyle): Block[] {
  const { value, bar, big } = row;
  if (bar === undefined) return big ? bigBlocks(row, style) : lines(row, style);
  if (!big) return barBlocks(row, span, style);
  return [...bigBlocks({ ...row, value: undefined }, style), ...barBlocks({ value, bar }, span, style)];
}

function drawingOf(row: Content, { fonts }: Style): Draw | undefined {
  const { chart, image, draw } = row;
  if (chart) return (canvas, box) => drawChart(canvas, row, box, fonts);
  return image ? (canvas, box) => drawPicture(canvas, image, box) : draw;
}

/** A drawing goes under its words, or else between or beside them, but never on another screen. */
function withDrawing(row: Content, draw: Draw, span: Span | undefined, style: RowStyle): Block[] {
  const { icon, label, value, bar, big, chart, image } = row;
  const asked = row.height ?? image?.height;
  const least = asked === undefined ? undefined : Math.min(asked, style.height);

  const figureWidth = Math.floor(SHARE.figure * style.width);
  const fitsBeside = chart || (image && image.width <= style.width - figureWidth - SPACE);
  const figure = big && fitsBeside && !label && !value && bar === undefined && style.width >= WIDE &&
    !isTall(style.glass) &&
    bigBlock(big, { icon, isBeside: true }, { ...style, width: figureWidth });
  if (figure) return [beside(figure, figureWidth, draw, Math.max(figure.least, least ?? 0))];

  const words = wordBlocks(row, span, style);
  const spare = style.height - (words.length && leastOf(words) + 1);
  const isUnder = words.length === 0 || spare >= (least ?? DRAWING.least);
  const within = (value || label) && !big && bar === undefined && least === undefined && spanIn([row], style);
  if (within && (isUnder ? row.isTight && chart : value || chart)) return [inline(row, within, style, draw)];

  if (isUnder) {
    const block = drawn(least ?? Math.min(DRAWING.wanted, spare), least ?? Infinity, draw);
    return [...words, { ...block, isCut: least !== asked }];
  }

  const width = Math.floor((image ? SHARE.figure : SHARE.words) * style.width);
  const narrow = wordBlocks(row, undefined, { ...style, width });
  const groups = leastOf(narrow) <= style.height ? [stack(narrow)] : narrow;
  return groups.map((block) => beside(block, width, draw, Math.max(block.least, least ?? 0)));
}

/** A row's blocks stay together, unless the screen is too low for that. */
export function blocksOf(rows: readonly Content[], style: RowStyle): Block[] {
  const span = spanIn(rows.filter(({ bar }) => bar !== undefined), style);
  return rows.flatMap((row) => {
    const draw = drawingOf(row, style);
    const blocks = draw ? withDrawing(row, draw, span, style) : wordBlocks(row, span, style);
    // An empty text leaves a blank line.
    if (blocks.length === 0) return [lineBlock({}, style)];
    return leastOf(blocks) <= style.height ? [stack(blocks)] : blocks;
  });
}
