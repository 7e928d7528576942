/** Gathers cells into lines. Long text is taken a piece at a time, so that memory follows the panel and not the text. */
import type { Cell } from "./cells.ts";
import type { Font } from "./font.ts";
import { visualOrder } from "./scripts/bidi.ts";
import type { GlyphCache } from "./glyph_cache.ts";

/** A line of cells, with the rows that it needs around its baseline. */
export interface TextLine {
  /** In the order of reading. */
  readonly cells: readonly Cell[];
  /** From left to right. */
  readonly shown: readonly Cell[];
  readonly width: number;
  readonly ascent: number;
  readonly height: number;
  /** A very long line has no cells, but these, from left to right. Each is set again when it comes into view. */
  readonly pieces?: readonly { readonly width: number; set(): TextLine }[];
}

/** In code units. */
const MAX_PIECE = 1024;

export function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, { advance }) => sum + advance, 0);
}

export function lineOf(cells: readonly Cell[], { ascent, descent }: Font): TextLine {
  let width = 0;
  let isMixed = false;
  for (const cell of cells) {
    width += cell.advance;
    ascent = Math.max(ascent, cell.ascent);
    descent = Math.max(descent, cell.descent);
    if (cell.level) isMixed = true;
  }
  const shown = isMixed ? visualOrder(cells) : cells;
  return { cells, shown, width: Math.ceil(width), ascent, height: ascent + descent };
}

/** Parts a paragraph after a space where it can, and else between characters. There is always one piece. */
function* piecesOf(paragraph: string): Generator<string> {
  let start = 0;
  while (paragraph.length - start > MAX_PIECE) {
    const piece = paragraph.slice(start, start + MAX_PIECE);
    const length = piece.lastIndexOf(" ") + 1 || piece.search(/[^\p{M}\p{Cs}][\p{M}\p{Cs}]*$/u);
    const end = start + (length > 0 ? length : MAX_PIECE);
    yield paragraph.slice(start, end);
    start = end;
  }
  yield paragraph.slice(start);
}

/** A whole paragraph as one line. */
export function unbrokenLine(paragraph: string, cache: GlyphCache): TextLine {
  const { font } = cache;
  if (paragraph.length <= MAX_PIECE) return lineOf(cache.cellsOf(paragraph), font);

  const rightToLeft = cache.isRightToLeft(paragraph);
  const pieces = [];
  let { ascent, descent } = font;
  let width = 0;

  for (const piece of piecesOf(paragraph)) {
    const set = () => lineOf(cache.cellsOf(piece, rightToLeft), font);
    const line = set();
    pieces.push({ width: line.width, set });
    width += line.width;
    ascent = Math.max(ascent, line.ascent);
    descent = Math.max(descent, line.height - line.ascent);
  }

  if (rightToLeft) pieces.reverse();
  return { cells: [], shown: [], width, ascent, height: ascent + descent, pieces };
}

const isSpace = (cell?: Cell) => cell?.text === " ";

/** The index after the last cell from `start` on that fits. */
export function fitting(cells: readonly Cell[], start: number, room: number): number {
  let end = start;
  while (end < cells.length && cells[end].advance <= room) {
    room -= cells[end].advance;
    end++;
  }
  return end;
}

export function trimEnd(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => !isSpace(cell)) + 1);
}

/** The cells of each line of a paragraph that is broken between words. */
export function* wrapped(paragraph: string, cache: GlyphCache, room: number): Generator<readonly Cell[]> {
  const rightToLeft = cache.isRightToLeft(paragraph);
  let cells: readonly Cell[] = [];
  let hasBroken = false;

  for (const piece of piecesOf(paragraph)) {
    let start = 0;
    const isAtBreak = hasBroken && cells.length === 0;
    cells = cells.concat(cache.cellsOf(piece, rightToLeft));
    while (isAtBreak && isSpace(cells[start])) start++;

    while (true) {
      const limit = Math.max(start + 1, fitting(cells, start, room));
      if (limit >= cells.length) break;

      let end = limit;
      while (end > start && !isSpace(cells[end]) && cells[end - 1].text !== "-") end--;

      // A word longer than the line breaks where it must.
      if (trimEnd(cells.slice(start, end)).length === 0) end = limit;
      yield trimEnd(cells.slice(start, end));
      hasBroken = true;
      start = end;
      while (isSpace(cells[start])) start++;
    }
    cells = cells.slice(start);
  }

  if (cells.length > 0 || !hasBroken) yield cells;
}

/** Enough of a paragraph's cells to overfill `room`, or all of them. */
export function leadingCells(paragraph: string, cache: GlyphCache, room: number): readonly Cell[] {
  const rightToLeft = cache.isRightToLeft(paragraph);
  let cells: readonly Cell[] = [];

  for (const piece of piecesOf(paragraph)) {
    cells = cells.concat(cache.cellsOf(piece, rightToLeft));
    if (widthOf(cells) > room) break;
  }
  return cells;
}
