import data from "../fonts/6x10.ts";
import { cellGlyph, type Font } from "./font.ts";

/** A fixed-width font as `scripts/build_fonts.ts` writes it. */
interface Packed {
  width: number;
  height: number;
  ascent: number;
  /** Base64 of records, each a big-endian 16-bit code point and then its rows. */
  glyphs: string;
}

function unpack(packed: Packed): Font {
  const size = Math.ceil(packed.width / 8) * packed.height;
  let index: Map<number, number> | undefined;
  let bytes: Uint8Array;

  return {
    ascent: packed.ascent,
    descent: packed.height - packed.ascent,
    glyph(codePoint) {
      if (!index) {
        bytes = Uint8Array.fromBase64(packed.glyphs);
        index = new Map();
        for (let at = 0; at < bytes.length; at += 2 + size) index.set(bytes[at] << 8 | bytes[at + 1], at + 2);
      }
      const at = index.get(codePoint);
      return at === undefined ? undefined : cellGlyph(bytes.subarray(at, at + size), packed);
    },
  };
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

/** The names of the built-in fonts, smallest first. */
export const fontNames: readonly string[] = Object.keys(LOADERS);

export async function builtinFont(name: string): Promise<Font> {
  return unpack((await LOADERS[name]()).default);
}
