/** Splits text into cells, each a character with its accents, and finds their glyphs. */
import type { Raster } from "../brush.ts";
import { boxGlyph, type Font, type Glyph, isSettled, rasterOf } from "./font.ts";

/** A glyph's picture, and its place from the pen on the baseline. */
export interface Stamp {
  readonly raster: Raster;
  readonly dx: number;
  readonly dy: number;
}

/** One character with its accents. */
export interface Cell {
  readonly text: string;
  readonly advance: number;
  /** The rows that it takes above and below the baseline. */
  readonly ascent: number;
  readonly descent: number;
  /** The character's picture, then those drawn over it. */
  readonly stamps: readonly Stamp[];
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

function makeCell(text: string, font: Font): Cell {
  const glyphs = [...text.normalize("NFC")].flatMap((letter) => glyphsOf(letter, font));
  const { advance } = glyphs[0];

  const stamps = glyphs.map((glyph, index) => {
    // An accent with no advance is placed from the end of its letter, and any other from the start.
    const pen = index > 0 && glyph.advance === 0 ? advance : 0;
    return { raster: rasterOf(glyph), dx: pen + glyph.left, dy: -glyph.top };
  });
  const ascent = glyphs.reduce((most, { top }) => Math.max(most, top), -Infinity);
  const descent = glyphs.reduce((most, { top, height }) => Math.max(most, height - top), -Infinity);
  return { text, advance, ascent, descent, stamps };
}

/** Below this, no character is a mark or composes with the one before it. */
export const FIRST_MARK = 0x300;
/** Text in which each code unit is one cell: no marks, tabs or soft hyphens. */
const PLAIN = /^[ -\xac\xae-\u02ff]*$/;
/** Far more than a screen holds. A cache that has grown to this starts again. */
const MAX_CACHED = 2048;

/** Terminals use 8, but a whole line here may have only 12 cells. */
export const TAB_STOP = 4;

/** Makes a font's cells, each only once. */
export class Typecase {
  readonly #plain: (Cell | undefined)[] = Array(FIRST_MARK);
  readonly #others = new Map<string, Cell>();

  constructor(readonly font: Font) {}

  cellOf(text: string): Cell {
    const code = text.charCodeAt(0);
    if (text.length === 1 && code < FIRST_MARK) return this.#plainCell(code);

    let cell = this.#others.get(text);
    if (!cell) {
      cell = makeCell(text, this.font);
      if (this.#others.size === MAX_CACHED) this.#others.clear();
      this.#others.set(text, cell);
    }
    return cell;
  }

  cellsOf(text: string): Cell[] {
    const cells: Cell[] = [];
    if (PLAIN.test(text)) {
      for (let at = 0; at < text.length; at++) cells.push(this.#plainCell(text.charCodeAt(at)));
      return cells;
    }

    const clusters = text.normalize("NFC").replace(INVISIBLE, "").match(/.[\p{Mn}\p{Me}]*/gsu) ?? [];
    for (const cluster of clusters) {
      if (cluster === "\t") cells.push(...Array(TAB_STOP - cells.length % TAB_STOP).fill(this.cellOf(" ")));
      else cells.push(this.cellOf(cluster));
    }
    return cells;
  }

  #plainCell(code: number): Cell {
    this.#plain[code] ??= makeCell(String.fromCharCode(code), this.font);
    return this.#plain[code];
  }
}

const typecases = new WeakMap<Font, Typecase>();

/** It lasts as long as a settled font does. For any other font it is new, and good for one drawing. */
export function typecaseOf(font: Font): Typecase {
  let typecase = typecases.get(font);
  if (!typecase) {
    typecase = new Typecase(font);
    if (isSettled(font)) typecases.set(font, typecase);
  }
  return typecase;
}

export function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, { advance }) => sum + advance, 0);
}

export function lineOf(cells: readonly Cell[], { ascent, descent }: Font): TextLine {
  let width = 0;
  for (const cell of cells) {
    width += cell.advance;
    ascent = Math.max(ascent, cell.ascent);
    descent = Math.max(descent, cell.descent);
  }
  return { cells, width, ascent, height: ascent + descent };
}
