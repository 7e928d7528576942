import type { Ink } from "../brush.ts";
import { type Size, whole } from "../pixels.ts";
import { builtinFont, defaultFont, fontNames } from "./builtin.ts";
import type { Cell } from "./cells.ts";
import { checkFont, type Font } from "./font.ts";
import { iconGlyph } from "./icons.ts";
import { fitting, leadingCells, lineOf, type TextLine, trimEnd, unbrokenLine, widthOf, wrapped } from "./lines.ts";
import { type GlyphCache, glyphCacheOf } from "./glyph_cache.ts";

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

/** Each paragraph, and whether only white space is left from its start on. */
function* paragraphsOf(text: string): Generator<{ paragraph: string; isTrailing: boolean }> {
  const inkEnd = text.trimEnd().length;
  const lineEnd = /\r\n?|\n/g;
  let start = 0;
  for (let found = lineEnd.exec(text); found; found = lineEnd.exec(text)) {
    yield { paragraph: text.slice(start, found.index), isTrailing: start >= inkEnd };
    start = lineEnd.lastIndex;
  }
  yield { paragraph: text.slice(start), isTrailing: start >= inkEnd };
}

function withEllipsis(cells: readonly Cell[], room: number, cache: GlyphCache, paragraph: string): TextLine {
  const { font } = cache;
  const dots = cache.cellsOf(font.glyph(0x2026) ? "…" : "...", cache.isRightToLeft(paragraph));
  return lineOf([...trimEnd(cells.slice(0, fitting(cells, 0, room - widthOf(dots)))), ...dots], font);
}

function* linesOf(paragraph: string, cache: GlyphCache, room: number, options: TextOptions): Generator<TextLine> {
  const { wrap = true, ellipsis } = options;
  if (room === Infinity) {
    yield unbrokenLine(paragraph, cache);
  } else if (wrap) {
    for (const cells of wrapped(paragraph, cache, room)) yield lineOf(cells, cache.font);
  } else {
    const cells = leadingCells(paragraph, cache, room);
    const end = fitting(cells, 0, room);
    const isCut = ellipsis && end < cells.length && end < leadingCells(paragraph.trimEnd(), cache, room).length;
    if (isCut) yield withEllipsis(cells, room, cache, paragraph);
    else yield lineOf(cells.slice(0, end), cache.font);
  }
}

/** The lines of some text, before scaling. Each is made only when it is asked for. */
export function* layOut(text: string, options: TextOptions): Generator<TextLine> {
  const { font = defaultFont, ellipsis = false } = options;
  const room = (side?: number) => side === undefined ? Infinity : whole(side) / scaleOf(options);
  const cache = glyphCacheOf(font);
  const across = room(options.width);
  let down = room(options.height);
  // A line is held back until it is known whether the next one fits.
  let held: TextLine | undefined;
  let heldParagraph = "";

  for (const { paragraph, isTrailing } of paragraphsOf(String(text))) {
    for (const line of linesOf(paragraph, cache, across, options)) {
      down -= line.height;
      if (held && down < 0) {
        const isCut = ellipsis && !isTrailing && !held.pieces;
        return yield isCut ? withEllipsis(held.cells, across, cache, heldParagraph) : held;
      }

      if (held) yield held;
      held = line;
      heldParagraph = paragraph;
    }
  }
  yield held!;
}

/** Longer texts are laid out a line at a time, so that memory follows the panel. */
const LONGEST_REMEMBERED = 128;

/** The same, but a short text is laid out only once. */
export function linesFor(text: string, options: TextOptions): Iterable<TextLine> {
  if (!(text?.length <= LONGEST_REMEMBERED)) return layOut(text, options);

  const { font = defaultFont, width, height, scale, wrap, ellipsis } = options;
  const style = `${width} ${height} ${scale} ${wrap} ${ellipsis}`;
  return glyphCacheOf(font).remember(style, text, () => [...layOut(text, options)]);
}

/** The room that `Bitmap.text` takes with these options. */
export function measureText(text: string, options: TextOptions = {}): Size {
  const scale = scaleOf(options);
  let width = 0;
  let height = 0;

  for (const line of linesFor(text, options)) {
    width = Math.max(width, line.width);
    height += line.height;
  }
  return { width: width * scale, height: height * scale };
}

function lettersOf(text: string): string[] {
  const unseen = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
  return [...new Set(text.normalize("NFC"))].filter((letter) => !unseen.test(letter));
}

function lacks(font: Font, letter: string): boolean {
  return !iconGlyph(letter.codePointAt(0)!, font) && !font.glyph(letter.codePointAt(0)!);
}

/** Those of `fonts` that have the most of a text's characters, tallest first. */
export function bestCovering(fonts: readonly Font[], text: string): Font[] {
  const letters = lettersOf(text);
  const missing = fonts.map((font) => letters.filter((letter) => lacks(font, letter)).length);
  return fonts.filter((_, index) => missing[index] === Math.min(...missing))
    .sort((a, b) => b.ascent + b.descent - a.ascent - a.descent);
}

/** Whether text stays within a box with no word broken. It stops at the first thing that does not. */
export function fitsBox(text: string, font: Font, { width, height }: Size): boolean {
  let down = height;
  for (const line of layOut(text, { font, width })) {
    down -= line.height;
    if (down < 0) return false;
  }

  for (const [word] of text.matchAll(/[^ \t]+/g)) {
    if (measureText(word, { font }).width > width) return false;
  }
  return true;
}

/**
 * The largest font in which `text` fits a box with no word broken, or else the smallest. A font that lacks some of its
 * characters is passed over if another has more of them. It chooses among the built-in fixed-width fonts unless given others.
 */
export async function largestFont(text: string, options: Size & { fonts?: readonly Font[] }): Promise<Font> {
  const all = options.fonts?.length ? options.fonts.map(checkFont) : await Promise.all(fontNames.map(builtinFont));
  const fonts = bestCovering(all, text);
  return fonts.find((font) => fitsBox(text, font, options)) ?? fonts.at(-1)!;
}
