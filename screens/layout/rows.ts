/** A block for each kind of row. */
import type { Bitmap, Box } from "../../mod.ts";
import { bigBlock } from "./big.ts";
import { type Block, leastOf, stack } from "./column.ts";
import { type Figure, type Line, lineBlock, SPACE, type Style, widthsOf } from "./line.ts";
import type { DrawnPart, Part } from "./parts.ts";
import { extentOf } from "./text.ts";

/** A row whose readings have been taken and checked. */
export interface Content extends Line {
  /** A row with a bar always has a value. */
  readonly bar?: number;
  readonly big?: Figure;
  readonly chart?: readonly (number | null)[];
  readonly range?: readonly [low: number, high: number];
  readonly qr?: Bitmap;
  readonly draw?: DrawnPart["draw"];
}

interface Span {
  readonly left: number;
  readonly width: number;
}

const LEAST_INLINE_BAR = 24;
const THIN_BAR = 3;
const LEAST_DRAWING = 12;
/** A label gets a line of its own if it would be cut to fewer pixels than this. */
const ENOUGH_LABEL = 36;
/** On a panel that is wide and not high, a figure stands beside its chart, and has this share of it. */
const WIDE = 90;
const HIGH = 100;
const FIGURE_SHARE = 0.53;
const MOST_BESIDE_CHART = 40;

function drawn(least: number, most: number, draw: DrawnPart["draw"]): Block {
  return { least, most, place: (box) => [{ box, draw }] };
}

/** One line, or two where the label and the value do not fit side by side. */
function lines(line: Line, style: Style): Block[] {
  const { icon, label, value } = line;
  if (!icon && !label && !value) return [];

  const { labelRoom, labelWidth } = widthsOf(line, style);
  if (!label || !value || labelRoom >= Math.min(labelWidth, ENOUGH_LABEL)) {
    return [lineBlock(line, style)];
  }

  const two = [{ ...lineBlock({ icon, label }, style), isCramped: true }, lineBlock({ value }, style)];
  return leastOf(two) <= style.height ? two : [lineBlock(line, style)];
}

/** Where drawings start and end within some lines, so that they line up. There is none if they would be too short. */
function spanIn(rows: readonly Content[], style: Style): Span | undefined {
  const all = rows.map((row) => widthsOf(row, style));
  const left = Math.max(...all.map(({ indent, labelWidth }) => indent + (labelWidth && labelWidth + SPACE)));
  const width = style.width - left - SPACE - Math.max(...all.map(({ valueWidth }) => valueWidth));
  return width >= LEAST_INLINE_BAR ? { left, width } : undefined;
}

function drawThinBar(canvas: Bitmap, share: number, { x, y, width, height }: Box): void {
  for (let along = 0; along < width; along += 2) canvas.setPixel(x + along, y + (height >> 1));
  canvas.rect(x, y, width * share, height, { fill: true });
}

/** A line with a drawing between its label and its value, from the top of its digits down. */
function inline(row: Content, { left, width }: Span, style: Style, draw: DrawnPart["draw"]): Block {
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
  if (!span) {
    const bar = drawn(THIN_BAR, THIN_BAR, (canvas, box) => drawThinBar(canvas, share, box));
    return [...lines(row, { ...style, height: style.height - THIN_BAR - 1 }), { ...bar, isCramped: true }];
  }

  const height = extentOf("0", style.font).above;
  return [
    inline(
      row,
      span,
      style,
      (canvas, box) => canvas.progressBar(share, { ...box, height: Math.min(height, box.height) }),
    ),
  ];
}

function drawChart(canvas: Bitmap, { chart, range }: Content, { x, y, width, height }: Box): void {
  for (let along = 0; along < width; along += 3) canvas.setPixel(x + along, y + height - 1);
  canvas.sparkline(chart!, { x, y, width, height: height - 2, min: range?.[0], max: range?.[1] });
}

function bigBlocks({ icon, label, value, big }: Content, style: Style): Block[] {
  const caption = label || value ? lines({ icon, label, value }, style) : [];
  const room = { ...style, height: style.height - (caption.length && leastOf(caption) + 1) };
  const figure = bigBlock(big!, caption.length > 0 ? {} : { icon }, room);
  if (figure) return [...caption, figure];

  // Where it cannot be large, it is an ordinary value.
  return value ? [...caption, ...lines({ value: big }, style)] : lines({ icon, label, value: big }, style);
}

/** A figure with its history at its right. There is none where the panel is too narrow. */
function figureAndChart(row: Content, style: Style): Block | undefined {
  const { icon, big } = row;
  const width = Math.floor(FIGURE_SHARE * style.width);
  const figure = style.width >= WIDE && style.height < HIGH &&
    bigBlock(big!, { icon, isBeside: true }, { ...style, width });
  if (!figure) return undefined;

  const place = (box: Box): Part[] => {
    const right = { ...box, x: box.x + width + SPACE, width: box.width - width - SPACE };
    return [...figure.place({ ...box, width }), { box: right, draw: (canvas) => drawChart(canvas, row, right) }];
  };
  return { least: figure.least, most: MOST_BESIDE_CHART, place };
}

function blocksOfRow(row: Content, span: Span | undefined, style: Style): Block[] {
  const { label, value, bar, big, chart } = row;
  const sideBySide = big && chart && !label && !value && figureAndChart(row, style);
  if (sideBySide) return [sideBySide];

  const blocks: Block[] = [];
  if (big) blocks.push(...bigBlocks(bar === undefined ? row : { ...row, value: undefined }, style));
  if (bar !== undefined) blocks.push(...barBlocks(big ? { value: row.value, bar } : row, span, style));
  if (blocks.length === 0) blocks.push(...lines(row, style));

  const draw = chart ? (canvas: Bitmap, box: Box) => drawChart(canvas, row, box) : row.draw;
  // Where a chart has no room under its line, it may have some within it.
  const isTooLow = draw && row.value && !big && bar === undefined && leastOf(blocks) + LEAST_DRAWING >= style.height;
  const within = isTooLow ? spanIn([row], style) : undefined;
  if (within) return [inline(row, within, style, draw!)];

  if (draw) blocks.push(drawn(Math.min(LEAST_DRAWING, style.height), Infinity, draw));
  // An empty text leaves a blank line.
  return blocks.length > 0 ? blocks : [lineBlock({}, style)];
}

/** A row's blocks stay together, unless the screen is too low for that. */
export function blocksOf(rows: readonly Content[], style: Style): Block[] {
  const span = spanIn(rows.filter(({ bar }) => bar !== undefined), style);
  return rows.flatMap((row) => {
    const blocks = blocksOfRow(row, span, style);
    return leastOf(blocks) <= style.height ? [stack(blocks)] : blocks;
  });
}
