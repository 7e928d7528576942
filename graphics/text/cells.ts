/** A cell is a character with its accents. This finds its glyphs. */
import type { Raster } from "../brush.ts";
import { boxGlyph, type Font, type Glyph, partsOf, rasterOf, traitsOf } from "./font.ts";
import { iconGlyph } from "./icons.ts";

/** A glyph's picture, and its place from the pen on the baseline. */
export interface Stamp {
  readonly raster: Raster;
  readonly dx: number;
  readonly dy: number;
}

/** One character with its accents, or several that a font has joined into one. */
export interface Cell {
  readonly text: string;
  /** With an outline font it has a fraction. */
  readonly advance: number;
  /** The rows that it takes above and below the baseline. */
  readonly ascent: number;
  readonly descent: number;
  /** The character's picture, then those drawn over it. */
  readonly stamps: readonly Stamp[];
  /** Its depth in changes of direction. An odd one runs from right to left. */
  readonly level?: number;
  /** In a console, dark on lit. */
  readonly reverse?: boolean;
}

/** Joiners, variation selectors and the like, which have no picture by definition. */
export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
export const MARK = /\p{Mn}|\p{Me}/u;
export const CLUSTER = /.[\p{Mn}\p{Me}]*/gsu;
/** Below this, no character is a mark or composes with the one before it. */
export const FIRST_MARK = 0x300;
/** Terminals use 8, but a whole line here may have only 12 cells. */
export const TAB_STOP = 4;

/** Icon fonts put pictures at codes that are not printable in Unicode. */
function ownGlyph(font: Font, code: number): Glyph | undefined {
  return partsOf(font).find((part) => !traitsOf(part).hasPlaceholders && part.glyph(code))?.glyph(code);
}

export function withoutInvisibles(text: string, font: Font): string {
  return text.replace(INVISIBLE, (letter) => letter === "\xad" && ownGlyph(font, 0xad) ? letter : "");
}

function glyphsOf(letter: string, font: Font): Glyph[] {
  const code = letter.codePointAt(0)!;
  const glyph = /[\p{Cc}\xad]/u.test(letter) ? ownGlyph(font, code) : iconGlyph(code, font) ?? font.glyph(code);
  if (glyph) return [glyph];

  if (/\p{Zs}/u.test(letter)) {
    const box = boxGlyph(font);
    return [font.glyph(0x20) ?? { ...box, height: 0, top: 0 }];
  }

  // A font may lack a letter but have its base and its accent.
  const [base, ...marks] = letter.normalize("NFD");
  const parts = [base, ...marks].map((part) => font.glyph(part.codePointAt(0)!));
  if (marks.length > 0 && marks.every((mark) => MARK.test(mark)) && !parts.includes(undefined)) return parts as Glyph[];

  for (const part of partsOf(font)) traitsOf(part).onMissing?.(letter);
  return [boxGlyph(font)];
}

/** More than any letter carries. Later accents are dropped, to bound memory. */
const MAX_LETTERS = 32;

export function makeCell(text: string, font: Font): Cell {
  const letters = [...text.normalize("NFC")].slice(0, MAX_LETTERS);
  const glyphs = letters.flatMap((letter) => glyphsOf(letter, font));
  const { advance } = glyphs[0];

  const stamps = glyphs.map((glyph, index) => {
    // An accent with no advance is placed from the end of its letter, and any other from the start.
    const pen = index > 0 && glyph.advance === 0 ? advance : 0;
    return { raster: rasterOf(glyph), dx: pen + glyph.left, dy: -glyph.top };
  });

  // An outline font's accents may rise above its line, whose height stays as the font says.
  const source = partsOf(font).find((part) => part.glyph(letters[0].codePointAt(0)!));
  if (source && traitsOf(source).outline) {
    return { text, advance, ascent: source.ascent, descent: source.descent, stamps };
  }

  const ascent = glyphs.reduce((most, { top }) => Math.max(most, top), -Infinity);
  const descent = glyphs.reduce((most, { top, height }) => Math.max(most, height - top), -Infinity);
  return { text, advance, ascent, descent, stamps };
}
