/** Splits text into cells, each a character with its accents, and finds their glyphs. */
import { boxGlyph, type Font, type Glyph } from "./font.ts";

/** One character with its accents. */
export interface Cell {
  readonly text: string;
  readonly advance: number;
  /** The character's glyph, then those drawn over it. */
  readonly glyphs: readonly Glyph[];
}

/** A line of cells, with the rows that it needs around its baseline. */
export interface TextLine {
  readonly cells: readonly Cell[];
  readonly width: number;
  readonly ascent: number;
  readonly height: number;
}

/** Joiners, variation selectors and the like, which have no picture by definition. */
export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
export const MARK = /\p{Mn}|\p{Me}/u;

function glyphsOf(letter: string, font: Font): Glyph[] {
  const glyph = /\p{Cc}/u.test(letter) ? undefined : font.glyph(letter.codePointAt(0)!);
  if (glyph) return [glyph];

  if (/\p{Zs}/u.test(letter)) {
    const box = boxGlyph(font);
    return [font.glyph(0x20) ?? { ...box, height: 0, top: 0 }];
  }

  // A font may lack a letter but have its base and its accent.
  const [base, ...marks] = letter.normalize("NFD");
  const parts = [base, ...marks].map((part) => font.glyph(part.codePointAt(0)!));
  const buildable = marks.length > 0 && marks.every((mark) => MARK.test(mark)) && !parts.includes(undefined);
  return buildable ? parts as Glyph[] : [boxGlyph(font)];
}

export function cellOf(text: string, font: Font): Cell {
  const glyphs = [...text.normalize("NFC")].flatMap((letter) => glyphsOf(letter, font));
  return { text, advance: glyphs[0].advance, glyphs };
}

export function cellsOf(text: string, font: Font): Cell[] {
  const clusters = text.normalize("NFC").replace(INVISIBLE, "").match(/.[\p{Mn}\p{Me}]*/gsu) ?? [];
  const cells: Cell[] = [];
  const space = cellOf(" ", font);

  for (const cluster of clusters) {
    if (cluster === "\t") cells.push(...Array(TAB_STOP - cells.length % TAB_STOP).fill(space));
    else cells.push(cellOf(cluster, font));
  }
  return cells;
}

/** Terminals use 8, but a whole line here may have only 12 cells. */
export const TAB_STOP = 4;

export function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, { advance }) => sum + advance, 0);
}

export function lineOf(cells: readonly Cell[], { ascent, descent }: Font): TextLine {
  for (const glyph of cells.flatMap(({ glyphs }) => glyphs)) {
    ascent = Math.max(ascent, glyph.top);
    descent = Math.max(descent, glyph.height - glyph.top);
  }
  return { cells, width: widthOf(cells), ascent, height: ascent + descent };
}
