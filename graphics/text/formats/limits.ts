import { FileError } from "../../../support/errors.ts";
import { damaged } from "../../../support/files.ts";

export const MAX_GLYPH_SIDE = 1024;
/** Of an outline font, in pixels to the em. The default is Pillow's. */
export const FONT_SIZES = { least: 1, most: 512, usual: 10 };

/** Checks a size or an offset from a font file. */
export function checkMetric(format: string, value: number, least = -MAX_GLYPH_SIDE): number {
  if (!Number.isInteger(value) || value < least) throw damaged(format, "a size is missing or out of range");
  if (value <= MAX_GLYPH_SIDE) return value;
  throw new FileError("too-large", `its glyphs are over the limit of ${MAX_GLYPH_SIDE} pixels; use a smaller font`);
}
