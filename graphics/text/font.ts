import type { Raster } from "../brush.ts";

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

/** A bitmap font. */
export interface Font {
  /** Rows above the baseline. */
  readonly ascent: number;
  /** Rows below it. */
  readonly descent: number;
  /** The glyph for a Unicode code point, if the font has one. */
  glyph(codePoint: number): Glyph | undefined;
}

const settledFonts = new WeakSet<Font>();

/** Marks a font whose glyphs never change, so that they may be cached. One that a user wrote is asked afresh. */
export function settled(font: Font): Font {
  settledFonts.add(font);
  return font;
}

export function isSettled(font: Font): boolean {
  return settledFonts.has(font);
}

/** A font that takes each character from the first of these that has it. A line grows to hold taller glyphs. */
export function chainFonts(first: Font, ...fallbacks: Font[]): Font {
  const chain: Font = {
    ascent: first.ascent,
    descent: first.descent,
    glyph: (codePoint) => fallbacks.reduce((found, font) => found ?? font.glyph(codePoint), first.glyph(codePoint)),
  };
  return isSettled(first) && fallbacks.every(isSettled) ? settled(chain) : chain;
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
