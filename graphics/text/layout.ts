import type { Ink } from "../brush.ts";
import { type Size, whole } from "../pixels.ts";
import { builtinFont, defaultFont, fontNames } from "./builtin.ts";
import { type Cell, lineOf, type TextLine, typecaseOf, widthOf } from "./cells.ts";
import type { Font } from "./font.ts";

/** How text looks. */
export interface TextStyle {
  /** Default: the built-in 6x10. */
  font?: Font;
  /** A whole number by which to enlarge it. */
  scale?: number;
  /** Default "lit". */
  ink?: Ink;
}

/** How text looks and is laid out. */
export interface TextOptions extends TextStyle {
  /** Within `width` if there is one, and otherwise about x. Default "left". */
  align?: "left" | "center" | "right";
  /** Within `height` if there is one, and otherwise about y. Default "top". */
  verticalAlign?: "top" | "middle" | "bottom";
  /** The room across. Longer lines wrap between words. */
  width?: number;
  /** The room down. Lines after the first that do not fit are left out. */
  height?: number;
  /** False cuts long lines at `width` instead. */
  wrap?: boolean;
  /** Ends text that was cut with "…". */
  ellipsis?: boolean;
}

export function scaleOf({ scale = 1 }: TextStyle): number {
  if (Number.isInteger(scale) && scale >= 1) return scale;
  throw new RangeError(`A text's scale is ${scale}: it must be a whole number from 1 up`);
}

const isSpace = (cell?: Cell) => cell?.text === " ";

/** The index after the last cell from `start` on that fits. */
function fitting(cells: readonly Cell[], start: number, room: number): number {
  let end = start;
  while (end < cells.length && cells[end].advance <= room) {
    room -= cells[end].advance;
    end++;
  }
  return end;
}

function trimEnd(cells: readonly Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => !isSpace(cell)) + 1);
}

function* wrapped(cells: Cell[], room: number): Generator<Cell[]> {
  let start = 0;
  do {
    const limit = Math.max(start + 1, fitting(cells, start, room));
    if (limit >= cells.length) return yield cells.slice(start);

    let end = limit;
    while (end > start && !isSpace(cells[end]) && cells[end - 1].text !== "-") end--;

    // A word longer than the line breaks where it must.
    if (trimEnd(cells.slice(start, end)).length === 0) end = limit;
    yield trimEnd(cells.slice(start, end));
    start = end;
    while (isSpace(cells[start])) start++;
  } while (start < cells.length);
}

function withEllipsis(cells: readonly Cell[], room: number, font: Font): Cell[] {
  const dots = typecaseOf(font).cellsOf(font.glyph(0x2026) ? "…" : "...");
  return [...trimEnd(cells.slice(0, fitting(cells, 0, room - widthOf(dots)))), ...dots];
}

/** The lines of some text, before scaling. */
export function layOut(text: string, options: TextOptions): TextLine[] {
  const { font = defaultFont, wrap = true, ellipsis = false } = options;
  const room = (side?: number) => side === undefined ? Infinity : whole(side) / scaleOf(options);
  const across = room(options.width);
  let down = room(options.height);
  const cut = (cells: Cell[]) => {
    const end = fitting(cells, 0, across);
    if (end === cells.length) return cells;
    return ellipsis ? withEllipsis(cells, across, font) : cells.slice(0, end);
  };

  const typecase = typecaseOf(font);
  const lines: TextLine[] = [];
  for (const paragraph of String(text).split(/\r\n?|\n/)) {
    const cells = typecase.cellsOf(paragraph);
    for (const part of wrap && across < Infinity ? wrapped(cells, across) : [cut(cells)]) {
      const line = lineOf(part, font);
      down -= line.height;

      if (down < 0 && lines.length > 0) {
        if (ellipsis) lines.push(lineOf(withEllipsis(lines.pop()!.cells, across, font), font));
        return lines;
      }

      lines.push(line);
    }
  }
  return lines;
}

export function sizeOf(lines: readonly TextLine[], scale: number): Size {
  return {
    width: scale * lines.reduce((widest, { width }) => Math.max(widest, width), 0),
    height: scale * lines.reduce((sum, { height }) => sum + height, 0),
  };
}

/** The room that `Bitmap.text` takes with these options. */
export function measureText(text: string, options: TextOptions = {}): Size {
  return sizeOf(layOut(text, options), scaleOf(options));
}

/** The characters of `text` that `font` would draw as a box. */
export function missingFrom(font: Font, text: string): string[] {
  const drawable = text.normalize("NFC").replace(/[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/gu, "");
  return [...new Set(drawable)].filter((letter) => !font.glyph(letter.codePointAt(0)!));
}

/**
 * The largest font in which `text` fits a box with no word broken, or else the smallest. A font that lacks some of its
 * characters is passed over if another has more of them. It chooses among the built-in fonts unless given others.
 */
export async function largestFont(text: string, options: Size & { fonts?: readonly Font[] }): Promise<Font> {
  const { width, height } = options;
  const all = options.fonts?.length ? options.fonts : await Promise.all(fontNames.map(builtinFont));
  const fewestMissing = Math.min(...all.map((font) => missingFrom(font, text).length));
  const fonts = all.filter((font) => missingFrom(font, text).length === fewestMissing)
    .sort((a, b) => b.ascent + b.descent - a.ascent - a.descent);
  const fits = (font: Font) =>
    text.split(/[ \t]+/).every((word) => measureText(word, { font }).width <= width) &&
    measureText(text, { font, width }).height <= height;

  return fonts.find(fits) ?? fonts.at(-1)!;
}
