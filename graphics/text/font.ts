import type { Raster } from "../brush.ts";
import { FileError } from "../../support/errors.ts";
import { damaged } from "../../support/files.ts";

/** The picture of one character. */
export interface Glyph {
  /** How far the pen moves on. */
  readonly advance: number;
  /** From the pen to the picture's left edge. */
  readonly left: number;
  /** From the baseline up to the picture's top edge. */
  readonly top: number;
  /** Of the picture. */
  readonly width: number;
  /** Of the picture. */
  readonly height: number;
  /** Row after row, each padded to whole bytes, with the top bit leftmost. */
  readonly rows: Uint8Array;
}

/** A font at one size. */
export interface Font {
  /** Rows above the baseline. */
  readonly ascent: number;
  /** Rows below it. */
  readonly descent: number;
  /** The glyph for a Unicode code point, if the font has one. */
  glyph(codePoint: number): Glyph | undefined;
}

/** A glyph that shaping chose and placed. Lengths are in pixels, with fractions. */
export interface ShapedGlyph {
  readonly raster: Raster;
  /** From the pen to the picture's left edge, and from the baseline down to its top. */
  readonly dx: number;
  readonly dy: number;
  readonly advance: number;
  /** The index in the text of the first character that it stands for. */
  readonly cluster: number;
}

/** What a scalable font can do besides. */
export interface Outline {
  /** Whether it can join letters and form conjuncts, which takes HarfBuzz. */
  readonly isComplete: boolean;
  readonly hasAscii: boolean;
  /** Text of one script and direction as glyphs, from left to right. */
  shape(text: string, rightToLeft: boolean): ShapedGlyph[];
  resized(size: number): Font;
}

/** What is known of the fonts that this library makes, and is no part of the public `Font`. */
export interface FontTraits {
  readonly outline?: Outline;
  /** It has letters that run from right to left. */
  readonly isBidirectional?: boolean;
  /** Its glyphs for control codes and the soft hyphen only stand in for them, and are not drawn. */
  readonly hasPlaceholders?: boolean;
  readonly warn?: (message: string) => void;
  /** Told of each character that is drawn as a box. */
  readonly onMissing?: (letter: string) => void;
}

const traits = new WeakMap<Font, FontTraits>();
const chains = new WeakMap<Font, readonly Font[]>();

/** Marks a font whose glyphs never change, so that they may be cached. One that a user wrote is asked afresh. */
export function cacheable(font: Font, known: FontTraits = {}): Font {
  traits.set(font, known);
  return font;
}

/** The fonts in a chain, or the font itself. */
export function partsOf(font: Font): readonly Font[] {
  return chains.get(font) ?? [font];
}

export function isCacheable(font: Font): boolean {
  return partsOf(font).every((part) => traits.has(part));
}

export function traitsOf(font: Font): FontTraits {
  return traits.get(font) ?? {};
}

export function checkFont(font: Font): Font {
  if (typeof font?.glyph === "function") return font;

  const given: unknown = font;
  if (typeof given === "string") {
    const name = JSON.stringify(given);
    throw new TypeError(`${name} is a font's name, not a Font: pass await loadFont(${name})`);
  }
  const what = given instanceof Promise ? "a promise of one" : String(given);
  throw new TypeError(`Expected a Font, but got ${what}: pass what "await loadFont(…)" gives`);
}

/** A font that takes each character from the first of these that has it. A line grows to hold taller glyphs. */
export function chainFonts(first: Font, ...fallbacks: Font[]): Font {
  const parts = [first, ...fallbacks].map(checkFont).flatMap(partsOf);
  const chain: Font = {
    ascent: first.ascent,
    descent: first.descent,
    glyph: (codePoint) => fallbacks.reduce((found, font) => found ?? font.glyph(codePoint), first.glyph(codePoint)),
  };
  chains.set(chain, parts);
  return chain;
}

/** A glyph's picture, stored as a bitmap is. */
export function rasterOf({ width, height, rows }: Glyph): Raster {
  const stride = Math.ceil(width / 8);
  const bytes = new Uint8Array(width * Math.ceil(height / 8));

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (rows[y * stride + (x >> 3)] & 0x80 >> (x & 7)) bytes[(y >> 3) * width + x] |= 1 << (y & 7);
    }
  }
  return { width, height, bytes };
}

/** A glyph with each pixel made `scale` pixels each way. */
export function enlarged(glyph: Glyph, scale: number): Glyph {
  const width = scale * glyph.width;
  const height = scale * glyph.height;
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);

  for (let y = 0; y < height; y++) {
    const from = Math.floor(y / scale) * Math.ceil(glyph.width / 8);
    for (let x = 0; x < width; x++) {
      const column = Math.floor(x / scale);
      if (glyph.rows[from + (column >> 3)] & 0x80 >> (column & 7)) rows[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return { advance: scale * glyph.advance, left: scale * glyph.left, top: scale * glyph.top, width, height, rows };
}

/** A glyph that fills a cell. */
export function cellGlyph(rows: Uint8Array, cell: { width: number; height: number; ascent: number }): Glyph {
  return { advance: cell.width, left: 0, top: cell.ascent, width: cell.width, height: cell.height, rows };
}

/** The last resort: an empty box of about the font's size. */
export function boxGlyph(font: Font): Glyph {
  const advance = Math.max(4, font.glyph(0x30)?.advance ?? Math.ceil(font.ascent * 0.7));
  const width = advance - 1;
  const height = Math.max(3, font.ascent - 1);
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (x === 0 || y === 0 || x === width - 1 || y === height - 1) rows[y * stride + (x >> 3)] |= 0x80 >> x % 8;
    }
  }
  return { advance, left: 0, top: height, width, height, rows };
}

export const MAX_GLYPH_SIDE = 1024;
/** Of an outline font, in pixels to the em. The default is Pillow's. */
export const FONT_SIZES = { least: 1, most: 512, usual: 10 };

/** Checks a size or an offset from a font file. */
export function checkMetric(format: string, value: number, least = -MAX_GLYPH_SIDE): number {
  if (!Number.isInteger(value) || value < least) throw damaged(format, "a size is missing or out of range");
  if (value <= MAX_GLYPH_SIDE) return value;
  throw new FileError("too-large", `its glyphs are over the limit of ${MAX_GLYPH_SIDE} pixels; use a smaller font`);
}
