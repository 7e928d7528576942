import { fromBase64 } from "../../support/bytes.ts";
import data from "../fonts/6x10.ts";
import { cacheable, cellGlyph, type Font } from "./font.ts";

/** A fixed-width font as `scripts/build_fonts.ts` writes it. */
interface Packed {
  width: number;
  height: number;
  ascent: number;
  /** Base64 of records in rising order, each a big-endian 16-bit code point and then its rows. */
  glyphs: string;
}

/** Finds a record by halving, so that no index has to be built at start-up. */
function rowsOf(records: Uint8Array, size: number, codePoint: number): Uint8Array | undefined {
  let first = 0;
  let end = records.length / size;

  while (first < end) {
    const middle = (first + end) >> 1;
    const at = middle * size;
    const found = records[at] << 8 | records[at + 1];
    if (found === codePoint) return records.subarray(at + 2, at + size);

    if (found < codePoint) first = middle + 1;
    else end = middle;
  }
  return undefined;
}

function unpack(packed: Packed): Font {
  const size = 2 + Math.ceil(packed.width / 8) * packed.height;
  let records: Uint8Array | undefined;

  const font: Font = {
    ascent: packed.ascent,
    descent: packed.height - packed.ascent,
    glyph(codePoint) {
      records ??= fromBase64(packed.glyphs);
      const rows = rowsOf(records, size, codePoint);
      return rows && cellGlyph(rows, packed);
    },
  };
  return cacheable(font, { hasPlaceholders: true });
}

/** The 6x10 font: Latin with accents, Greek, Cyrillic, arrows, box drawing and common symbols. */
export const defaultFont: Font = unpack(data);

const LOADERS: Record<string, () => Promise<{ default: Packed }>> = {
  "4x6": () => import("../fonts/4x6.ts"),
  "5x7": () => import("../fonts/5x7.ts"),
  "5x8": () => import("../fonts/5x8.ts"),
  "6x10": () => Promise.resolve({ default: data }),
  "6x13": () => import("../fonts/6x13.ts"),
  "7x14": () => import("../fonts/7x14.ts"),
  "8x16": () => import("../fonts/8x16.ts"),
  "9x18": () => import("../fonts/9x18.ts"),
  "10x20": () => import("../fonts/10x20.ts"),
  "12x24": () => import("../fonts/12x24.ts"),
  "16x32": () => import("../fonts/16x32.ts"),
};

/** The names of the built-in fixed-width fonts, smallest first. */
export const fontNames: readonly string[] = Object.keys(LOADERS);

/** So that `largestFont` in a loop keeps each font's cache of glyphs. */
const unpacked = new Map([["6x10", defaultFont]]);

export async function builtinFont(name: string): Promise<Font> {
  const { default: packed } = await LOADERS[name]();
  if (!unpacked.has(name)) unpacked.set(name, unpack(packed));
  return unpacked.get(name)!;
}
